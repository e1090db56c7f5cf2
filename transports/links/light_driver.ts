import type { LcdError } from "../../core/errors.ts";
import type { LightChip, RegisterWrite } from "../../core/profile/profile.ts";
import type { I2cDevice } from "./i2c_device.ts";
import type { Timebase } from "./timebase.ts";

/** One refusal may be noise, so a chip counts as absent only after this many. */
const PROBES = 3;

/** What a backlight is to look like. */
export interface LightState {
  readonly isOn: boolean;
  readonly color: readonly number[];
  readonly brightness: number;
}

/** Finds out which of a board's possible backlight chips is fitted, and drives it. */
export class LightDriver {
  readonly #device: I2cDevice;
  readonly #candidates: readonly LightChip[];
  readonly #time: Timebase;
  #state:
    | { readonly name: "unknown" | "absent" }
    | { readonly name: "found" | "ready"; readonly chip: LightChip } = { name: "unknown" };

  constructor(device: I2cDevice, candidates: readonly LightChip[], time: Timebase) {
    this.#device = device;
    this.#candidates = candidates;
    this.#time = time;
  }

  /** True once no chip has answered. */
  get isAbsent(): boolean {
    return this.#state.name === "absent";
  }

  /** False once the chip that was found has shown to have one colour. */
  get hasColors(): boolean {
    return !("chip" in this.#state) || this.#state.chip.channels.length === 3;
  }

  /** Says that the chip may have lost power, so that the next `show` sets it up again. */
  reset(): void {
    const state = this.#state;
    this.#state = "chip" in state ? { name: "found", chip: state.chip } : { name: "unknown" };
  }

  async show(wanted: LightState): Promise<void> {
    if (this.#state.name === "unknown") await this.#search(wanted);
    else if (this.#state.name === "found") await this.#setUp(this.#state.chip, wanted);
    if (this.#state.name !== "ready") return;
    const { chip } = this.#state;
    const values = valuesOf(chip, wanted);
    const writes = chip.channels.map((register, at): RegisterWrite => [register, values[at]]);
    if (chip.power) writes.push(powerWrite(chip, wanted));
    for (const write of [...writes, ...chip.apply ?? []]) await this.#write(chip, write);
  }

  async #search(wanted: LightState): Promise<void> {
    for (let round = 0; round < PROBES; round++) {
      for (const chip of this.#candidates) {
        try {
          await this.#device.claim(chip.address);
          return await this.#setUp(chip, wanted);
        } catch (error) {
          // An address that a driver or another program holds belongs to some other device.
          if (!["NO_ACK", "BUSY"].includes((error as LcdError).code)) throw error;
        }
      }
    }
    this.#state = { name: "absent" };
  }

  async #setUp(chip: LightChip, wanted: LightState): Promise<void> {
    // A chip with no set-up is probed by writing its first channel.
    const steps = chip.setUp?.length
      ? chip.setUp
      : [[chip.channels[0], valuesOf(chip, wanted)[0]] as const];
    for (const [index, step] of steps.entries()) {
      const isReset = index === 0 && chip.resetsFirst && steps.length > 1;
      // A reset puts the light out for a moment, so a refresh does without it.
      if (isReset && this.#state.name === "found") continue;
      const write = step[0] === chip.power?.register ? powerWrite(chip, wanted) : step;
      await this.#write(chip, write).catch((error: LcdError) => {
        // Some chips reset before they have acknowledged. The next step shows if one is there.
        if (!isReset || error.code !== "NO_ACK") throw error;
      });
      await this.#time.waitUntil(this.#time.now() + (chip.setUpGapUs ?? 0) / 1000);
    }
    this.#state = { name: "ready", chip };
  }

  #write({ address }: LightChip, write: RegisterWrite): Promise<void> {
    return this.#device.write(Uint8Array.from(write), address);
  }
}

function valuesOf(
  { channels, full = 255 }: LightChip,
  { isOn, color, brightness }: LightState,
): number[] {
  const levels = channels.length === 3 ? color : [255];
  return levels.map((level) => isOn ? Math.round(full * level * brightness / 255 ** 2) : 0);
}

function powerWrite(chip: LightChip, wanted: LightState): RegisterWrite {
  const { register, on, off } = chip.power!;
  return [register, valuesOf(chip, wanted).some((value) => value > 0) ? on : off];
}
