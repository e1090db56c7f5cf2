// A Crystalfontz module as its manuals describe it. It shares no code with the driver.
import type { CursorState, EmulatorClass } from "../../core/contracts/emulator.ts";
import { hex } from "../../core/errors.ts";
import type { DeviceEmulator, EmulatorContext, KeyChange } from "../../core/plug_in/types.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { plugInEmulator } from "../glass/plug_in.ts";
import { framed, PacketReader } from "./emulator_framing.ts";
import type { CrystalfontzOptions } from "./types.ts";

/** For the code of each press: the code of the release, and the key's bit. */
const KEYS: Readonly<Record<number, readonly [release: number, bit: number]>> = {
  0x01: [0x07, 0x01],
  0x02: [0x08, 0x20],
  0x03: [0x09, 0x08],
  0x04: [0x0a, 0x10],
  0x05: [0x0b, 0x02],
  0x06: [0x0c, 0x04],
  0x0d: [0x11, 0x01],
  0x0e: [0x12, 0x02],
  0x0f: [0x13, 0x04],
  0x10: [0x14, 0x08],
};

/** The commands that reach beyond the display, with what each does. */
const HARMFUL: Readonly<Record<number, string>> = {
  0x11: "sets the fans' power",
  0x16: "goes straight to the controller",
  0x1c: "sets up the host's power switch",
  0x1d: "starts the host's watchdog",
};

/** The LEDs' pins, from the top. Each red one is the next pin up. */
const GREEN_PINS = [11, 9, 7, 5];
/** What nobody reads is lost, as in a serial port. */
const MAX_UNREAD = 4096;

/** All that the command 04 saves. */
interface State {
  cells: number[];
  glyphs: number[];
  cursor: { row: number; col: number; style: number };
  contrast: number;
  light: number;
  masks: number[];
  pins: number[];
  showsLegends: boolean;
}

/** The data of an answer. `true` stands for none, and `false` for a refusal. */
type Answer = readonly number[] | boolean;

/** The emulator of a Crystalfontz module's profile. */
export function crystalfontzEmulator(profile: Profile): EmulatorClass {
  return plugInEmulator(
    profile,
    (context) => new EmulatedModule(context as EmulatorContext<CrystalfontzOptions>),
  );
}

class EmulatedModule implements DeviceEmulator {
  eepromWrites = 0;
  readonly #context: EmulatorContext<CrystalfontzOptions>;
  readonly #flash: { state?: State; userArea?: readonly number[] };
  readonly #reader: PacketReader;
  readonly #allKeys: number;
  readonly #keys = { down: 0, pressed: 0, released: 0 };
  #state: State;
  #unread: number[] = [];

  constructor(context: EmulatorContext<CrystalfontzOptions>) {
    const { cols, options } = context.profile;
    this.#context = context;
    this.#flash = context.saved;
    this.#reader = new PacketReader(cols > 16 ? 22 : 18);
    this.#allKeys = options.keyLayout === "corners" ? 0x0f : 0x3f;
    // A preview begins blank. The welcome shows after a restart.
    const isFirst = !this.#flash.state;
    this.#state = structuredClone(this.#flash.state ??= this.#factoryState());
    if (isFirst) this.#state.cells.fill(0x20);
  }

  get backlight(): boolean {
    return this.#state.light > 0;
  }

  get brightness(): number {
    return this.#state.light;
  }

  get contrast(): number {
    return this.#state.contrast;
  }

  get cursor(): CursorState {
    const { row, col, style } = this.#state.cursor;
    return { row, col, underline: style === 2 || style === 3, block: style > 0 && style !== 2 };
  }

  get leds(): [red: number, green: number][] {
    const { profile: { capabilities } } = this.#context;
    const { pins } = this.#state;
    const hasLeds = capabilities.includes("leds") || capabilities.includes("outputs");
    return hasLeds ? GREEN_PINS.map((pin) => [pins[pin + 1] / 100, pins[pin] / 100]) : [];
  }

  get outputs(): boolean[] {
    return [1, 0].flatMap((color) => this.leds.map((levels) => levels[color] > 0));
  }

  codeAt(row: number, col: number): number {
    const { cols } = this.#context.profile;
    const isLegend = this.#state.showsLegends && col >= cols - 3;
    return isLegend ? 0x1f : this.#state.cells[row * cols + col];
  }

  cellAt(row: number, col: number): number | number[] {
    const code = this.codeAt(row, col);
    if (code > 7) return code;
    return this.#state.glyphs.slice(code * 8, code * 8 + 8).map((bits) => bits & 0x1f);
  }

  feed(bytes: Uint8Array): void {
    for (const [type, ...data] of this.#reader.take(bytes)) {
      const answer = this.#obey(type, data);
      if (answer) this.#say(0x40 | type, answer === true ? [] : answer);
      else {
        this.#context.report(`It refused the command ${hex(type)} with the data [${data}]`);
        this.#say(0xc0 | type, []);
      }
    }
  }

  read(count: number): number[] {
    return this.#unread.splice(0, count);
  }

  setKey({ code, isDown }: KeyChange): void {
    const [release, bit] = KEYS[code];
    if (isDown === Boolean(this.#keys.down & bit)) return;
    this.#keys.down ^= bit;
    this.#keys[isDown ? "pressed" : "released"] |= bit;
    if (this.#state.masks[isDown ? 0 : 1] & bit) this.#say(0x80, [isDown ? code : release]);
  }

  #say(type: number, data: readonly number[]): void {
    if (this.#unread.length < MAX_UNREAD) {
      this.#unread.push(...framed([type, data.length, ...data]));
    }
  }

  #obey(type: number, data: number[]): Answer {
    const { name, cols, rows, limits, options } = this.#context.profile;
    const [state, [first, second]] = [this.#state, data];
    /** Whether the data has one byte for each limit, and none is above its own. */
    const fits = (...most: number[]): boolean =>
      data.length === most.length && data.every((byte, at) => byte <= most[at]);
    /** Makes a change if the data is right. */
    const when = (isRight: boolean, change: () => unknown): boolean => {
      if (isRight) change();
      return isRight;
    };
    switch (type) {
      case 0x00:
        return data.length <= 16 && data;
      case 0x01:
        return fits() && codesOf(`${name.slice(0, 12)}:h1.1,v1.6`);
      case 0x02:
        return when(data.length === 16, () => this.#save({ userArea: data }));
      case 0x03:
        return fits() && (this.#flash.userArea ?? new Array(16).fill(0));
      case 0x04:
        return when(fits(), () => this.#save({ state: structuredClone(state) }));
      case 0x05:
        return this.#reset(data.join());
      case 0x06:
        return when(fits(), () => {
          state.cells.fill(0x20);
          state.cursor.row = state.cursor.col = 0;
        });
      case 0x07:
      case 0x08:
        return when(cols === 16 && data.length === 16, () => this.#print(type - 7, 0, data));
      case 0x09:
        return when(
          data.length === 9 && first < 8,
          () => state.glyphs.splice(first * 8, 8, ...data.slice(1)),
        );
      case 0x0a:
        return fits(255) && first >= 0x40 &&
          [first, ...Array.from({ length: 8 }, (_, offset) => this.#memoryAt(first + offset))];
      case 0x0b:
        return when(
          fits(cols - 1, rows - 1),
          () => Object.assign(state.cursor, { col: first, row: second }),
        );
      case 0x0c:
        return when(fits(4), () => state.cursor.style = first);
      case 0x0d:
        return when(fits(limits.contrast) || fits(255, 255), () => state.contrast = first);
      case 0x0e:
        return when(fits(100) || fits(100, 100), () => state.light = first);
      case 0x15:
        return fits(options.liveSlots - 1, 0);
      case 0x17:
        return when(fits(this.#allKeys, this.#allKeys), () => state.masks = data);
      case 0x18: {
        const { down, pressed, released } = this.#keys;
        return when(fits(), () => this.#keys.pressed = this.#keys.released = 0) &&
          [down, pressed, released];
      }
      case 0x1e:
        return fits() &&
          [0, 0, 0, 0, 0, ...state.masks, 0, 0, 0, 0, 0, 0, state.contrast, state.light];
      case 0x1f:
        return when(
          !options.wholeRows && data.length > 2 && second < rows && first + data.length - 2 <= cols,
          () => this.#print(second, first, data.slice(2)),
        );
      case 0x20:
        return when(
          options.hasLegends && (fits(0) || first === 1 && data.length === 5),
          () => state.showsLegends = first === 1,
        );
      case 0x21:
        return fits(1);
      case 0x22:
        if (first <= 4) return this.#harm(type, "sets a pin that may switch the host's power");
        return when(this.leds.length > 0 && fits(12, 100), () => state.pins[first] = second);
      default:
        return type in HARMFUL && this.#harm(type, HARMFUL[type]);
    }
  }

  /** Text may move the cursor on a real module, so here it does. */
  #print(row: number, col: number, codes: readonly number[]): void {
    const { cols } = this.#context.profile;
    this.#state.cells.splice(row * cols + col, codes.length, ...codes);
    Object.assign(this.#state.cursor, { row, col: Math.min(col + codes.length, cols - 1) });
  }

  #memoryAt(address: number): number {
    const { cols, rows } = this.#context.profile;
    if (address < 0x80) return this.#state.glyphs[address - 0x40];
    const stride = cols > 16 ? 0x20 : 0x40;
    const [row, col] = [Math.floor((address - 0x80) / stride), address % stride];
    return row < rows && col < cols ? this.#state.cells[row * cols + col] : 0x20;
  }

  #save(changes: object): void {
    Object.assign(this.#flash, changes);
    this.eepromWrites++;
  }

  #reset(key: string): boolean {
    if (key === "12,28,97") return this.#harm(0x05, "resets the host");
    if (key === "3,11,95") return this.#harm(0x05, "switches the host off");
    if (key === "8,18,99") this.#state = structuredClone(this.#flash.state!);
    return key === "8,18,99";
  }

  #harm(type: number, what: string): true {
    this.#context.report(`The command ${hex(type)} ${what}`);
    return true;
  }

  #factoryState(): State {
    const { name, cols, rows } = this.#context.profile;
    const welcome = "Crystalfontz".padEnd(cols) + name;
    return {
      cells: codesOf(welcome.padEnd(cols * rows).slice(0, cols * rows)),
      glyphs: new Array(64).fill(0),
      cursor: { row: 0, col: 0, style: 0 },
      contrast: cols > 16 ? 120 : 16,
      light: 100,
      masks: [this.#allKeys, this.#allKeys],
      pins: new Array(13).fill(0),
      showsLegends: false,
    };
  }
}

function codesOf(text: string): number[] {
  return text.split("").map((char) => char.charCodeAt(0) & 0xff);
}
