// Written from the plate's pin table, apart from the transport's, so that they share no mistake.
import { codeOfKey } from "../../glass/key_codes.ts";
import { EmulatedPanel } from "./panel.ts";

/** An MCP23017's registers for port A, in bank 0. Port B's each follow at the next address. */
const DIRECTION = 0x00;
const POLARITY = 0x02;
const CONFIG = 0x0a;
const PULL_UP = 0x0c;
const PORT = 0x12;
const LATCH = 0x14;
const REGISTERS = 0x16;

/** With this bit of `CONFIG`, the pointer alternates between ports A and B in place of advancing. */
const ALTERNATE = 0x20;
/** With this bit, port A's registers are at 00 to 0A and port B's at 10 to 1A. */
const BANK_1 = 0x80;
const BUTTONS = 0x1f;

function registersAtPowerUp(): Uint8Array {
  return new Uint8Array(REGISTERS).fill(0xff, DIRECTION, DIRECTION + 2);
}

/** Adafruit's RGB plate: an MCP23017 in front of a panel, three LEDs and five buttons. */
export class EmulatedPlate extends EmulatedPanel {
  #registers = registersAtPowerUp();
  #pointer = 0;
  #buttonsDown = 0;

  override get backlight(): boolean {
    return this.color.some((level) => level > 0);
  }

  override get color(): readonly [number, number, number] {
    // An LED is lit while its pin is an output that is low.
    const [a, b] = [0, 1].map((port) =>
      ~(this.#registers[LATCH + port] | this.#registers[DIRECTION + port])
    );
    return [a & 0x40 ? 255 : 0, a & 0x80 ? 255 : 0, b & 0x01 ? 255 : 0];
  }

  override powerCycle(): void {
    this.#registers = registersAtPowerUp();
    this.#drivePanel();
    super.powerCycle();
  }

  override pressKey(key: string): void {
    this.#buttonsDown |= 1 << codeOfKey("pressKey", this.profile, key);
  }

  override releaseKey(key: string): void {
    this.#buttonsDown &= ~(1 << codeOfKey("releaseKey", this.profile, key));
  }

  override i2cRead(address: number, count: number): Uint8Array | undefined {
    if (address !== this.profile.i2cAddress) return undefined;
    this.passBusTime(1 + count);
    return Uint8Array.from({ length: count }, () => this.#read(this.#advance()));
  }

  protected override takeTransaction(address: number, bytes: readonly number[]): boolean {
    if (address !== this.profile.i2cAddress) return false;
    for (const [index, byte] of bytes.entries()) {
      this.passBusTime(1);
      if (index === 0) this.#pointer = byte;
      else this.#write(this.#advance(), byte);
    }
    return true;
  }

  /** Moves the pointer on, and returns the register that it was at, by its address in bank 0. */
  #advance(): number {
    const [address, config] = [this.#pointer, this.#registers[CONFIG]];
    if (config & BANK_1) {
      if (!(config & ALTERNATE)) this.#pointer++;
      return (address & 0xf) * 2 + (address >> 4 & 1);
    }
    this.#pointer = config & ALTERNATE ? address ^ 1 : (address + 1) % REGISTERS;
    return address;
  }

  #write(register: number, byte: number): void {
    if (register >> 1 === CONFIG >> 1) this.#registers.fill(byte, CONFIG, CONFIG + 2);
    else this.#registers[register >> 1 === PORT >> 1 ? register + 2 : register] = byte;
    if (~this.#registers[DIRECTION] & BUTTONS) this.note("A button's pin was made an output");
    this.#drivePanel();
  }

  #read(register: number): number {
    if (register !== PORT) {
      return this.#registers[register === PORT + 1 ? LATCH + 1 : register] ?? 0;
    }
    if (~this.#registers[PULL_UP] & BUTTONS) this.note("The buttons were read without pull-ups");
    const levels = ~this.#buttonsDown ^ this.#registers[POLARITY];
    return this.#registers[LATCH] & ~BUTTONS | levels & BUTTONS;
  }

  #drivePanel(): void {
    const port = this.#registers[LATCH + 1] & ~this.#registers[DIRECTION + 1];
    const bit = (index: number): number => port >> index & 1;
    this.setPins({
      rs: bit(7) === 1,
      rw: bit(6) === 1,
      enable: bit(5),
      data: bit(1) << 7 | bit(2) << 6 | bit(3) << 5 | bit(4) << 4 | 0x0f,
    });
  }
}
