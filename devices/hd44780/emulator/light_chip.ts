import { hex } from "../../../core/errors.ts";
import type { LightChip } from "../../../core/profile/profile.ts";

/** Whether a write resets an SN3193, or an SGM31323. No other known chip has such a register. */
function isReset(register: number, value: number): boolean {
  return register === 0x2f || register === 0x00 && value === 0x07;
}

/** A backlight chip as a set of registers, just powered up, when it is dark. */
export class EmulatedLightChip {
  readonly #chip: LightChip;
  readonly #note: (violation: string) => void;
  readonly #registers = new Map<number, number>();
  #applied: readonly number[];

  constructor(chip: LightChip, note: (violation: string) => void) {
    this.#chip = chip;
    this.#note = (violation) => note(`The light at ${hex(chip.address)}: ${violation}`);
    this.#applied = chip.channels.map(() => 0);
  }

  /** How brightly each channel shines, from 0 to 255. */
  get levels(): number[] {
    const { power, full = 255 } = this.#chip;
    const isOn = this.#isSetUp && (!power || this.#registers.get(power.register) === power.on);
    // A chip with a switch needs one because it still glows at 0.
    const least = power && this.#applied.every((value) => value === 0) ? 1 : 0;
    return this.#applied.map((value) =>
      isOn ? Math.min(255, Math.max(least, Math.round(value * 255 / full))) : 0
    );
  }

  /** Takes the bytes of one transaction. */
  write(bytes: readonly number[]): void {
    if (bytes.length < 2) return;
    const { channels, setUp = [], apply = [], power } = this.#chip;
    const [register, value] = bytes;
    const known = [...channels, ...[...setUp, ...apply].map(([each]) => each), power?.register];
    if (bytes.length > 2) this.#note("more than one value followed a register");
    if (!known.includes(register)) return this.#note(`it has no register ${hex(register)}`);
    if (setUp[0]?.[0] === register && isReset(register, value)) {
      this.#registers.clear();
      this.#applied = channels.map(() => 0);
    }
    this.#registers.set(register, value);
    if (apply.length === 0 || register === apply.at(-1)![0]) {
      this.#applied = channels.map((channel) => this.#registers.get(channel) ?? 0);
    }
  }

  /** Other drivers write other values than ours, so any value will do. A reset is optional. */
  get #isSetUp(): boolean {
    return (this.#chip.setUp ?? []).every(([register, value]) =>
      isReset(register, value) || this.#registers.has(register)
    );
  }
}
