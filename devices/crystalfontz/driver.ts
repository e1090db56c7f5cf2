// The driver of the CFA533, CFA631, CFA633 and CFA635. It uses the public contract of plug-ins alone.
import type { CursorState } from "../../core/contracts/emulator.ts";
import { hex, LcdError, printable } from "../../core/errors.ts";
import type { DeviceDriver, DriverContext, KeyChange } from "../../core/plug_in/types.ts";
import { checkInteger, checkOneOf } from "../../core/validate.ts";
import { Keys } from "./keys.ts";
import { PacketLine } from "./line.ts";
import { encode, hidesCommand, Op } from "./packets.ts";
import { RestartWatch, Status } from "./restart_watch.ts";
import type { CrystalfontzLeds, CrystalfontzNative, CrystalfontzOptions } from "./types.ts";

const SPACE = 0x20;
const FULL = 100;

/** The LEDs' pins: green from the top, and then red. Pins 0 to 4 may switch the host's power. */
const LED_PINS = [0x0b, 0x09, 0x07, 0x05, 0x0c, 0x0a, 0x08, 0x06];

/** Makes the driver of one module. */
export function driver(context: DriverContext): DeviceDriver {
  return new CrystalfontzDriver(context as DriverContext<CrystalfontzOptions>);
}

class CrystalfontzDriver implements DeviceDriver {
  /** A packet of text has six bytes beside the text. */
  readonly jumpCost: number;
  readonly native: DeviceDriver["native"];
  readonly #profile: DriverContext<CrystalfontzOptions>["profile"];
  readonly #keys: Keys;
  readonly #line: PacketLine;
  readonly #watch: RestartWatch;
  /** The level of each LED's pin that the program has set. */
  readonly #leds = new Map<number, number>();
  #wholeRows: boolean;
  #brightness?: number;
  #isLit = false;
  #cursor?: { readonly style: number; readonly place: readonly number[] };

  constructor(context: DriverContext<CrystalfontzOptions>) {
    const { options, cols, capabilities } = this.#profile = context.profile;
    this.#keys = new Keys(options);
    this.#line = new PacketLine(context, this.#keys);
    this.#watch = new RestartWatch(context.profile, this.#line);
    this.#wholeRows = options.wholeRows;
    this.jumpCost = options.wholeRows ? cols : 6;
    this.native = {
      identify: () => this.#version(),
      saveStartupState: () => this.#command(Op.saveState),
      ...capabilities.includes("leds") && { led: this.#led.bind(this) },
    } satisfies CrystalfontzNative & Partial<CrystalfontzLeds>;
  }

  async setUp({ clear }: { clear: boolean }): Promise<void> {
    const { cols, rows, options, capabilities } = this.#profile;
    this.#watch.forget();
    this.#cursor = undefined;
    this.#isLit = !capabilities.includes("backlight");
    await this.#line.getInStep();
    // Firmware that refuses one of these has nothing to switch off.
    for (let slot = 0; slot < options.liveSlots; slot++) {
      await this.#line.ask(Op.liveReadOut, [slot, 0]);
    }
    if (options.hasLegends) await this.#line.ask(Op.legends, [0]);
    const { mask } = this.#keys;
    await this.#command(Op.keyMasks, [mask, mask]);
    this.#watch.status[Status.pressMask] = this.#watch.status[Status.releaseMask] = mask;
    await this.#pollKeys();
    this.#brightness ??= await this.#presentBrightness();
    for (const [pin, level] of this.#leds) await this.#command(Op.pin, [pin, level]);
    if (!clear) return;
    await this.#command(Op.clear);
    for (let row = 0; row < rows; row++) this.#watch.noteText(row, 0, new Array(cols).fill(SPACE));
  }

  async write(row: number, col: number, codes: readonly number[]): Promise<void> {
    const { cols, rows } = this.#profile;
    this.#watch.noteText(row, col, codes);
    if (!this.#wholeRows) {
      const data = [col, row, ...codes];
      if (codes.length > 1 && hidesCommand(encode(Op.text, data))) {
        await this.write(row, col, codes.slice(0, 1));
        return this.write(row, col + 1, codes.slice(1));
      }
      if (await this.#line.ask(Op.text, data)) return;
      if (cols !== 16 || rows !== 2) throw await this.#refusal(Op.text);
    }
    const whole = Array.from({ length: cols }, (_, at) => this.#watch.codeAt(row, at) ?? SPACE);
    await this.#command(Op.firstRow + row, whole);
    this.#wholeRows = true;
  }

  defineGlyph(slot: number, rows: readonly number[]): Promise<void> {
    return this.#command(Op.glyph, [slot, ...rows]);
  }

  async cursor({ row, col, underline, block }: CursorState): Promise<void> {
    const { bothCursors } = this.#profile.options;
    const style = block ? underline ? bothCursors : 1 : underline ? 2 : 0;
    if (style > 0) await this.#command(Op.cursorPlace, [col, row]);
    if (style !== this.#cursor?.style) await this.#command(Op.cursorStyle, [style]);
    this.#cursor = { style, place: [col, row] };
  }

  async contrast(level: number): Promise<void> {
    await this.#command(Op.contrast, [level]);
    this.#watch.status[Status.contrast] = level;
  }

  /** The module has no switch for its light, only a level. */
  async backlight(on: boolean): Promise<void> {
    const level = on ? this.#brightness! : 0;
    this.#isLit = on;
    await this.#command(Op.backlight, [level]);
    this.#watch.status[Status.backlight] = level;
  }

  async brightness(level: number): Promise<void> {
    this.#brightness = level;
    if (this.#isLit) await this.backlight(true);
  }

  output(output: number, on: boolean): Promise<void> {
    return this.#setPin(LED_PINS[output - 1], on ? FULL : 0);
  }

  async readKeys(): Promise<KeyChange[]> {
    await this.#line.listen();
    if (this.#keys.needsPoll) await this.#pollKeys();
    return this.#keys.take();
  }

  async needsSetUp(): Promise<boolean> {
    if (await this.#watch.hasRestarted()) return true;
    // A read of the display's memory may move the cursor, as text does.
    if (this.#cursor?.style) await this.#command(Op.cursorPlace, this.#cursor.place);
    // The report of a release may have been lost without a trace.
    if (this.#keys.isAnyDown) await this.#pollKeys();
    return false;
  }

  /** `Keys` hears the answer, in order with the reports. */
  async #pollKeys(): Promise<void> {
    this.#keys.needsPoll = false;
    await this.#line.ask(Op.readKeys);
  }

  /** The light keeps the level that was saved, or that an earlier program set, unless that is 0. */
  async #presentBrightness(): Promise<number> {
    const status = this.#profile.options.hasStatus ? await this.#line.ask(Op.status) : undefined;
    const level = status?.length === Status.length ? status[Status.backlight] : 0;
    return level > 0 && level < FULL ? level : FULL;
  }

  async #led(led: number, color: string, level: number = FULL): Promise<void> {
    checkInteger("native.led: led", led, 1, 4);
    checkOneOf("native.led: color", color, ["off", "red", "green", "yellow"]);
    checkInteger("native.led: level", level, 0, FULL);
    await this.#setPin(LED_PINS[led - 1], color === "green" || color === "yellow" ? level : 0);
    await this.#setPin(LED_PINS[led + 3], color === "red" || color === "yellow" ? level : 0);
  }

  async #setPin(pin: number, level: number): Promise<void> {
    await this.#command(Op.pin, [pin, level]);
    this.#leds.set(pin, level);
  }

  async #version(): Promise<string> {
    return printable(String.fromCharCode(...await this.#line.ask(Op.version) ?? []));
  }

  async #command(type: number, data?: readonly number[]): Promise<void> {
    if (!await this.#line.ask(type, data)) throw await this.#refusal(type);
  }

  /** The likeliest cause of a refusal is a profile for another model. */
  async #refusal(type: number): Promise<LcdError> {
    const message = `The module refused the command ${hex(type)} of a ${this.#profile.name}. ` +
      `It says that it is "${await this.#version()}"; check the model (--device)`;
    return new LcdError("UNSUPPORTED", message);
  }
}
