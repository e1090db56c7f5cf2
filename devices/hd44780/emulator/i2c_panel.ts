import { hex } from "../../../core/errors.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import type { EmulatorOptions } from "../../../core/contracts/emulator.ts";
import { EmulatedLightChip } from "./light_chip.ts";
import { EmulatedPanel } from "./panel.ts";

/** The bits of a control byte. */
const ONE_BYTE_ONLY = 0x80;
const DATA = 0x40;

/** An AiP31068 or an ST7032 on I²C, with the first of the profile's backlight chips. */
export class EmulatedI2cPanel extends EmulatedPanel {
  #light?: EmulatedLightChip;

  constructor(profile: Profile, options: EmulatorOptions) {
    super(profile, options);
    this.#powerLight();
  }

  override get backlight(): boolean {
    return this.#light?.levels.some((level) => level > 0) ?? true;
  }

  override get color(): readonly [number, number, number] | undefined {
    const [red, green, blue] = this.#light?.levels ?? [];
    return blue === undefined ? undefined : [red, green, blue];
  }

  override get brightness(): number | undefined {
    return this.#light && Math.max(...this.#light.levels);
  }

  override powerCycle(): void {
    super.powerCycle();
    this.#powerLight();
  }

  override i2cRead(address: number): Uint8Array | undefined {
    if (address === this.profile.i2cAddress) this.note("It was read, which can hang the bus");
    return undefined;
  }

  protected override takeTransaction(address: number, bytes: readonly number[]): boolean {
    const { i2cAddress, lights, chip } = this.profile;
    if (address === lights?.[0]?.address) {
      this.passBusTime(bytes.length);
      this.#light!.write(bytes);
      return true;
    }
    if (address !== i2cAddress) return false;
    if (bytes.length > chip!.burst) this.note(`A burst had more than ${chip!.burst} bytes`);
    let control: number | undefined;
    for (const byte of bytes) {
      this.passBusTime(1);
      if (control === undefined) {
        if (byte & ~(ONE_BYTE_ONLY | DATA)) this.note(`${hex(byte)} is no control byte`);
        control = byte;
        continue;
      }
      this.takeByte((control & DATA) !== 0, byte);
      if (control & ONE_BYTE_ONLY) control = undefined;
    }
    return true;
  }

  #powerLight(): void {
    const [chip] = this.profile.lights ?? [];
    this.#light = chip && new EmulatedLightChip(chip, (violation) => this.note(violation));
  }
}
