import { hex } from "../../../core/errors.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { checkInteger } from "../../../core/validate.ts";
import { noKeypad } from "../../glass/key_codes.ts";
import { Glass } from "../../glass/glass.ts";
import type {
  CursorState,
  EmulatorOptions,
  Hd44780Emulator,
  Pins,
} from "../../../core/contracts/emulator.ts";
import type { Controller } from "./controller.ts";
import { controllerFor } from "./relatives.ts";

const ENABLE_HIGH_US = 0.45;
const ENABLE_CYCLE_US = 1.2;

/** Data lines that nobody drives are pulled up. */
const FLOATING = 0xff;

/** An I²C byte is eight bits and an acknowledgement. */
const CLOCKS_PER_BYTE = 9;

/** A panel with an HD44780 or a relative, driven pin by pin. */
export class EmulatedPanel extends Glass implements Hd44780Emulator {
  readonly protocol = "hd44780";
  readonly outputs: readonly boolean[] = [];
  readonly eepromWrites = 0;
  readonly #busByteUs: number;
  #chips: Controller[];
  #pins: Pins = { rs: false, enable: 0, data: 0 };
  #isLit = true;
  #busUs = 0;

  constructor(profile: Profile, options: EmulatorOptions) {
    super(profile, options);
    this.#busByteUs = CLOCKS_PER_BYTE * 1e6 / (options.busHz ?? 100_000);
    this.#chips = this.#newChips();
  }

  get backlight(): boolean {
    // An OLED has no light but its dots.
    return this.profile.chip?.type === "ws0010" ? this.#chips[0].shows : this.#isLit;
  }

  get color(): Hd44780Emulator["color"] {
    return undefined;
  }

  get brightness(): number | undefined {
    return undefined;
  }

  get contrast(): number | undefined {
    return this.#chips[0].contrast;
  }

  get busy(): boolean {
    return this.#chips.some((chip) => this.isBefore(chip.busyUntil));
  }

  get modes(): Hd44780Emulator["modes"] {
    const { bits, lines, tallFont, display, increment, autoShift, shift } = this.#chips[0];
    return { bits, lines, tallFont, display, increment, autoShift, shift };
  }

  get output(): number | undefined {
    const chip = this.#pins.rw && this.#chips.find((_, index) => this.#pins.enable >> index & 1);
    if (!chip) return undefined;
    return chip.firstNibble === undefined ? chip.outgoing : chip.outgoing << 4 & 0xf0;
  }

  get cursor(): CursorState {
    const chip = this.#chips.find(({ underline, block }) => underline || block) ?? this.#chips[0];
    const style = { underline: chip.shows && chip.underline, block: chip.shows && chip.block };
    for (let row = 0; row < this.profile.rows; row++) {
      if (chip.inCgram || this.#chipOf(row) !== chip) continue;
      for (let col = 0; col < this.profile.cols; col++) {
        if (this.#addressAt(row, col) === chip.address) return { row, col, ...style };
      }
    }
    return { row: -1, col: -1, ...style };
  }

  powerCycle(): void {
    this.#chips = this.#newChips();
    for (const chip of this.#chips) chip.busyUntil = this.now() + chip.powerUpUs;
  }

  pressKey(_key: string): void {
    throw noKeypad("pressKey", this.profile);
  }

  releaseKey(_key: string): void {
    throw noKeypad("releaseKey", this.profile);
  }

  i2cWrite(address: number, bytes: Iterable<number>): boolean {
    const checked = Array.from(bytes, (byte) => checkInteger("i2cWrite: each byte", byte, 0, 255));
    this.passBusTime(1);
    return this.takeTransaction(address, checked);
  }

  i2cRead(_address: number, _count: number): Uint8Array | undefined {
    return undefined;
  }

  setPins(pins: Pins): void {
    const before = this.#pins;
    this.#pins = pins;
    this.#isLit = pins.light ?? this.#isLit;
    const selectionMoved = pins.rs !== before.rs || !pins.rw !== !before.rw;
    if (selectionMoved && (pins.enable || before.enable)) {
      this.note("RS or R/W changed while E was high, or together with it");
    }
    if (pins.rw && pins.data !== undefined) {
      this.note("R/W was high while the host drove the data lines");
    }
    if (pins.rw && pins.enable === 3) this.note("Both controllers were read at once");
    for (let index = 0; index < this.#chips.length; index++) {
      const edge = (pins.enable >> index & 1) - (before.enable >> index & 1);
      if (edge > 0) this.#rise(this.#chips[index], pins);
      if (edge < 0) this.#fall(this.#chips[index], before, pins);
    }
  }

  /** A bare panel is not on I²C, so nothing acknowledges. */
  protected takeTransaction(_address: number, _bytes: readonly number[]): boolean {
    return false;
  }

  /** Takes a whole byte, as a controller that is on I²C itself does. */
  protected takeByte(rs: boolean, byte: number): void {
    const [chip] = this.#chips;
    if (this.busy) this.note(`${hex(byte)} was dropped: the controller was busy`);
    else this.#work(chip, { rs }, byte);
  }

  protected passBusTime(bytes: number): void {
    this.#busUs += bytes * this.#busByteUs;
  }

  protected override now(): number {
    return super.now() + this.#busUs;
  }

  protected codeAt(row: number, col: number): number {
    const chip = this.#chipOf(row);
    const address = this.#addressAt(row, col);
    return chip.shows && address !== undefined ? chip.ddram[address] : 0x20;
  }

  protected slotRows(slot: number, row: number): Iterable<number> {
    return this.#chipOf(row).cgram.subarray(slot * 8, slot * 8 + 8).map((bits) => bits & 0x1f);
  }

  #newChips(): Controller[] {
    return Array.from({ length: this.profile.controllers }, () =>
      controllerFor({
        profile: this.profile,
        now: () => this.now(),
        isBefore: (timeUs) => this.isBefore(timeUs),
        note: (violation) => this.note(violation),
      }));
  }

  #chipOf(row: number): Controller {
    return this.#chips[this.#chips.length === 2 && row >= 2 ? 1 : 0];
  }

  #addressAt(row: number, col: number): number | undefined {
    const { lineOffsets, splitAt = Infinity, rows } = this.profile;
    const wired = col >= splitAt ? 0x40 + col - splitAt : lineOffsets[row] + col;
    return this.#chipOf(row).shownAddress(wired, wired >= 0x40 && (rows > 1 || col >= splitAt));
  }

  #rise(chip: Controller, { rs, rw }: Pins): void {
    if (this.isBefore(chip.roseAt + ENABLE_CYCLE_US)) this.note("E rose twice within 1200 ns");
    chip.roseAt = this.now();
    if (!rw || chip.firstNibble !== undefined) return;
    if (rs && !chip.readIsValid) this.note("Data was read without setting the address first");
    chip.outgoing = rs ? chip.peek() : chip.address | (this.isBefore(chip.busyUntil) ? 0x80 : 0);
  }

  #fall(chip: Controller, before: Pins, after: Pins): void {
    if (this.isBefore(chip.roseAt + ENABLE_HIGH_US)) this.note("E was high for less than 450 ns");
    if (!before.rw && before.data !== after.data) this.note("The data lines changed as E fell");
    const lines = before.data ?? FLOATING;
    const readsStatus = before.rw && !before.rs;
    if (!readsStatus && this.isBefore(chip.busyUntil)) {
      return this.note(`${hex(lines)} on the data lines was dropped: the controller was busy`);
    }
    const byte = chip.takePulse(before.rs, lines);
    if (byte !== undefined && !readsStatus) this.#work(chip, before, byte);
  }

  #work(chip: Controller, { rs, rw }: Pick<Pins, "rs" | "rw">, byte: number): void {
    if (rs && !chip.addressExists) this.note(`DDRAM has no address ${hex(chip.address)}`);
    const takesUs = rw ? chip.finishRead() : rs ? chip.write(byte) : chip.execute(byte);
    chip.busyUntil = this.now() + takesUs * this.slowness;
  }
}
