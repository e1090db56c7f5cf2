import type {
  CursorState,
  EmulatorClass,
  EmulatorOptions,
  MatrixOrbitalEmulator,
} from "../../core/contracts/emulator.ts";
import { asLcdError, LcdError } from "../../core/errors.ts";
import { type Bitmap, rowsOf, toBitmap } from "../../core/glyphs/bitmap.ts";
import { slotCountOf } from "../../core/glyphs/slot_codes.ts";
import { DRAWN_ROM, romPicture } from "../../core/plug_in/dots.ts";
import type { DeviceCode, DeviceEmulator, EmulatorContext } from "../../core/plug_in/types.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { toRom } from "../../core/profile/rom_table.ts";
import { checkBytes, checkFunction, invalid } from "../../core/validate.ts";
import { Glass } from "./glass.ts";
import { codeOfKey } from "./key_codes.ts";

type MakeModel = NonNullable<DeviceCode["emulator"]>;

const NO_CURSOR: CursorState = { row: -1, col: -1, underline: false, block: false };
const DRAWN = /* @__PURE__ */ toRom(DRAWN_ROM);

let codesByPicture: Map<Bitmap, number> | undefined;

/** The byte of each picture that the SDK draws for a device of dots. The lowest byte wins. */
function drawnCodes(): Map<Bitmap, number> {
  return codesByPicture ??= new Map(
    [...DRAWN.keys()].reverse().map((code) => [toBitmap(romPicture(code)), code]),
  );
}

/** The emulator of devices whose model `make` gives, as a plug-in's `emulator` does. */
export function plugInEmulator({ name }: Profile, make: MakeModel | undefined): EmulatorClass {
  if (!make) {
    const message = `${name} has no emulator, which memory(), the previews and checkDevice need. ` +
      "Give defineDevice one, or name the wire that the display is on";
    throw new LcdError("UNSUPPORTED", message);
  }
  return class extends EmulatedPlugIn {
    constructor(profile: Profile, options: EmulatorOptions) {
      super(profile, options, make!);
    }
  };
}

/** Gives a plug-in's model of its device all that the other emulators have. */
export class EmulatedPlugIn extends Glass implements MatrixOrbitalEmulator {
  // Programs tell by this value that an emulator is fed with bytes.
  readonly protocol = "matrix-orbital";
  readonly modes: MatrixOrbitalEmulator["modes"] = {
    wrap: false,
    scroll: false,
    remember: false,
    lock: 0,
  };
  readonly busy = false;
  /** What the plug-in's `emulator` gave, since the last time that it got power. */
  model: DeviceEmulator;
  readonly #make: MakeModel;
  readonly #takesMessages: boolean;
  readonly #saved = {};
  #earlierEepromWrites = 0;

  constructor(profile: Profile, options: EmulatorOptions, make: MakeModel) {
    super(profile, options);
    this.#make = make;
    this.#takesMessages = (options.wire ?? profile.interfaces[0]) === "i2c";
    this.model = this.#powerUp();
  }

  get address(): number {
    return this.profile.i2cAddress;
  }

  get backlight(): boolean {
    return this.model.backlight ?? true;
  }

  get dots(): readonly string[] | undefined {
    return this.model.dots?.();
  }

  get contrast(): number | undefined {
    return this.model.contrast;
  }

  get brightness(): number | undefined {
    return this.model.brightness;
  }

  get color(): DeviceEmulator["color"] {
    return this.model.color && [...this.model.color];
  }

  get outputs(): readonly boolean[] {
    return [...this.model.outputs ?? []];
  }

  get leds(): DeviceEmulator["leds"] {
    return this.model.leds;
  }

  get cursor(): CursorState {
    return { ...this.model.cursor ?? this.#findDrawnCursor() ?? NO_CURSOR };
  }

  get eepromWrites(): number {
    return this.#earlierEepromWrites + (this.model.eepromWrites ?? 0);
  }

  feed(given: Iterable<number>): void {
    const bytes = Uint8Array.from(checkBytes("feed: bytes", [...given], 0, Infinity));
    try {
      if (this.#takesMessages) this.model.feed(bytes);
      else for (const byte of bytes) this.model.feed(Uint8Array.of(byte));
    } catch (error) {
      // The transport would otherwise blame the cable.
      throw asLcdError(error, "INVALID_ARGUMENT", `The emulator of ${this.profile.name} failed`);
    }
  }

  takeReply(count: number = Infinity): Uint8Array {
    return Uint8Array.from(this.model.read?.(count) ?? []);
  }

  powerCycle(): void {
    this.#earlierEepromWrites = this.eepromWrites;
    this.model = this.#powerUp();
  }

  pressKey(key: string): void {
    this.#setKey("pressKey", key, true);
  }

  releaseKey(key: string): void {
    this.#setKey("releaseKey", key, false);
  }

  protected codeAt(row: number, col: number): number {
    const shown = this.model.codeAt?.(row, col) ?? this.model.cellAt(row, col);
    return typeof shown === "number" ? shown : drawnCodes().get(toBitmap(shown)) ?? 0;
  }

  protected slotRows(): Iterable<number> {
    return [];
  }

  protected override glyphAt(row: number, col: number): Iterable<number> | undefined {
    const shown = this.model.cellAt(row, col);
    if (typeof shown === "number") return undefined;
    if (typeof shown === "object" && shown?.length === 8) return shown;
    throw invalid(
      `The emulator of ${this.profile.name}: cellAt(${row}, ${col})`,
      "a byte or 8 rows",
      shown,
    );
  }

  protected override nameOf(bitmap: Bitmap): string | undefined {
    return this.#plainNameOf(bitmap) ?? this.#beneathCursor(bitmap)?.name;
  }

  #plainNameOf(bitmap: Bitmap): string | undefined {
    return super.nameOf(bitmap) ?? DRAWN.get(drawnCodes().get(bitmap) ?? 0);
  }

  /** On a device of dots the cursor is part of a cell's picture. This takes the two apart. */
  #beneathCursor(bitmap: Bitmap): { name: string; underline: boolean; block: boolean } | undefined {
    if (slotCountOf(this.profile) !== Infinity || this.#plainNameOf(bitmap)) return;
    const rows = rowsOf(bitmap);
    const underlined = rows[7] === 0x1f && this.#plainNameOf(toBitmap(rows.slice(0, 7)));
    const name = underlined || this.#plainNameOf(toBitmap(rows.map((bits) => bits ^ 0x1f)));
    return name ? { name, underline: !!underlined, block: !underlined } : undefined;
  }

  #findDrawnCursor(): CursorState | undefined {
    for (let row = 0; row < this.profile.rows; row++) {
      for (let col = 0; col < this.profile.cols; col++) {
        const glyph = this.glyphAt(row, col);
        const found = glyph && this.#beneathCursor(toBitmap(glyph));
        if (found) return { row, col, underline: found.underline, block: found.block };
      }
    }
  }

  #setKey(call: string, key: string, isDown: boolean): void {
    const code = codeOfKey(call, this.profile, key);
    if (this.model.setKey) return this.model.setKey({ code, isDown });
    throw new LcdError(
      "UNSUPPORTED",
      `${call}: the emulator of ${this.profile.name} has no setKey()`,
    );
  }

  #powerUp(): DeviceEmulator {
    const model = this.#make({
      profile: this.profile as EmulatorContext["profile"],
      saved: this.#saved,
      report: (violation) => this.note(violation),
      now: () => this.now() / 1000,
    });
    for (const method of ["feed", "cellAt"] as const) {
      checkFunction(`The emulator of ${this.profile.name}: ${method}`, model?.[method]);
    }
    return model;
  }
}
