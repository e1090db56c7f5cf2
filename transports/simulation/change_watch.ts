import type { Link } from "../../core/contracts/transport.ts";
import { invalid } from "../../core/validate.ts";
import type { Emulator } from "../../core/contracts/emulator.ts";

/** The calls of a link that can change what a device shows. */
const CHANGING_CALLS = [
  "write",
  "writeMessage",
  "setBacklight",
  "setColor",
  "setBrightness",
  "check",
];

type Calls = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** Tells listeners when an emulated device looks different. It costs nothing while there is none. */
export class ChangeWatch {
  readonly #device: () => Emulator | undefined;
  readonly #listeners = new Set<{ readonly call: () => void }>();
  #lastLook = "";

  constructor(device: () => Emulator | undefined) {
    this.#device = device;
  }

  add(listener: () => void): () => void {
    if (typeof listener !== "function") throw invalid("onChange: listener", "a function", listener);
    if (this.#listeners.size === 0) this.#lastLook = appearanceOf(this.#device());
    const entry = { call: listener };
    this.#listeners.add(entry);
    return () => void this.#listeners.delete(entry);
  }

  /** Makes the link look at the device at the end of each call, before that call settles. */
  watch(link: Link): Link {
    const calls = link as unknown as Calls;
    for (const name of CHANGING_CALLS) {
      const original = calls[name]?.bind(link);
      if (!original) continue;
      calls[name] = (...args) => {
        if (this.#listeners.size === 0) return original(...args);
        return (async () => await original(...args))().finally(() => this.look());
      };
    }
    return link;
  }

  look(): void {
    if (this.#listeners.size === 0) return;
    const appearance = appearanceOf(this.#device());
    if (appearance === this.#lastLook) return;
    this.#lastLook = appearance;
    for (const { call } of [...this.#listeners]) {
      try {
        call();
      } catch (error) {
        // A listener's mistake is the program's, and must not pass for a fault of the wire.
        Promise.reject(error);
      }
    }
  }
}

function appearanceOf(device: Emulator | undefined): string {
  if (!device) return "";
  const { cursor, backlight, color, contrast, brightness, outputs, leds } = device;
  const cells = device.dots ??
    device.codes().map((codes, row) =>
      codes.map((code, col) => code < 16 ? device.bitmap(row, col) : code)
    );
  const shownCursor = (cursor.underline || cursor.block) && cursor;
  return JSON.stringify([
    cells,
    shownCursor,
    backlight,
    color,
    contrast,
    brightness,
    outputs,
    leds,
  ]);
}
