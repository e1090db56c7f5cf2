import type { Emulator } from "../../core/contracts/emulator.ts";
import type { OpenOptions } from "../../core/display/options.ts";
import type { Profile, Wire } from "../../core/profile/profile.ts";
import { mirror } from "../../transports/preview/mirror.ts";
import { SimulatedTransport } from "../../transports/simulation/transport.ts";
import type { Display } from "../display_types.ts";
import { openDisplay } from "../open_display.ts";

/** A display on its emulator, with the comparisons that the checks make. Each throws on a failure. */
export class Bench {
  readonly profile: Profile;
  readonly wire: SimulatedTransport;
  lcd!: Display<Profile>;
  /** What went to `onError`. */
  readonly errors: Error[] = [];

  constructor(profile: Profile, wire: Wire) {
    this.profile = profile;
    const options = { timers: "manual", wire: wire === "parallel" ? undefined : wire } as const;
    this.wire = new SimulatedTransport(options);
  }

  get device(): Emulator {
    return this.wire.emulator;
  }

  /** Opens the display, or closes it and opens it again, as a second program would. */
  async open(options?: OpenOptions): Promise<void> {
    await this.lcd?.close().catch(() => {});
    this.wire.clearFaults();
    const onError = (error: Error): void => void this.errors.push(error);
    this.lcd = await openDisplay(this.profile, this.wire, { onError, ...options });
  }

  /** A frame in which every cell differs from its neighbours, and from the frame before. */
  frame(count: number): string[] {
    const { cols, rows } = this.profile;
    const letter = (index: number): string => String.fromCharCode(65 + (index + count) % 26);
    return Array.from(
      { length: rows },
      (_, row) => Array.from({ length: cols }, (_, col) => letter(row * 7 + col)).join(""),
    );
  }

  /** The same with a glyph that alternates, so that sending it takes every kind of command. */
  glyphFrame(count: number): string[] {
    return this.frame(count).map((row) => `${"ŁŚ"[count % 2]}${row.slice(1)}`);
  }

  /** The emulator must show, dot for dot, what the display wants to show. */
  expectScreen(when: string): void {
    const wanted = mirror(this.lcd);
    for (let row = 0; row < this.profile.rows; row++) {
      for (let col = 0; col < this.profile.cols; col++) {
        if (this.device.bitmap(row, col).join() === wanted.bitmap(row, col).join()) continue;
        const [found, right] = [this.device, wanted].map((each) =>
          JSON.stringify(each.lines()[row])
        );
        throw new Error(`${when}, row ${row} shows ${found} for ${right}; see column ${col}`);
      }
    }
  }

  /** Nothing may have gone to `onError` or broken a rule of the device. */
  expectNoHarm(): void {
    if (this.errors.length > 0) throw this.errors[0];
    expectSame("the emulator's violations", this.device.violations.slice(0, 3), []);
  }

  /** The device may save new glyphs and settings, but nothing that it has been sent already. */
  expectNoWearSince(writes: number, cause: string): void {
    const count = this.device.eepromWrites - writes;
    if (count === 0) return;
    throw new Error(
      `${cause} wrote the EEPROM ${count} times. The driver should remember what the device has ` +
        "saved, and not send that again",
    );
  }
}

/** Throws unless two values are alike as JSON. */
export function expectSame(what: string, found: unknown, wanted: unknown): void {
  const [foundText, wantedText] = [found, wanted].map((value) => JSON.stringify(value));
  if (foundText !== wantedText) throw new Error(`${what} must be ${wantedText}, not ${foundText}`);
}
