import type { RomTable } from "./rom_table.ts";
import type { Chip, FactoryState, Keypad, LightChip, Limits, Quirks, Timing } from "./parts.ts";

export type * from "./parts.ts";

/**
 * A command set. `"adafruit"` is that of Adafruit's USB + serial backpack, and `"plug-in"` stands
 * for any from `defineDevice`.
 */
export type Protocol =
  | "matrix-orbital"
  | "hd44780"
  | "adafruit"
  | "oled"
  | "crystalfontz"
  | "plug-in";

/** A way to reach a device. `gpio` and `backpack` are both `"parallel"`. */
export type Wire = "i2c" | "serial" | "parallel";

/** A character ROM: Japanese (`a00`), European (`a02`), Sitronix's European (`st0b`) or Russian. */
export type CharsetName = "a00" | "a02" | "st0b" | "cyrillic";

/** Something that only some models can do. */
export type Capability = MoiCapability | "color" | "keypad" | "largeDigits" | "leds" | "keyLight";

/** What an MOI can do, which most other Matrix Orbital modules can do too. */
export type MoiCapability =
  | "backlight"
  | "contrast"
  | "brightness"
  | "outputs"
  | "eeprom"
  | "banks"
  | "mediumDigits"
  | "lock"
  | "version";

/**
 * The capabilities whose calls a type offers. The whole of `Capability` stands for an MOI's,
 * because programs name it for that model, and no model has every capability.
 */
export type Offered<C extends Capability> = Capability extends C ? MoiCapability : C;

/** What `defineProfile` takes, and what a profile file holds. */
export interface ProfileSpec<
  P extends Protocol = Protocol,
  W extends Wire = Wire,
  C extends Capability = Capability,
> {
  /** The version of this format. */
  readonly formatVersion?: 1;
  /** The model's name, for messages. */
  readonly name: string;
  /** Its command set. */
  readonly protocol: P;
  /** Characters in a row. */
  readonly cols: number;
  /** Rows. */
  readonly rows: number;
  /** The DDRAM address at which each row starts. Default: the usual ones for the size. */
  readonly lineOffsets?: readonly number[];
  /** For a one-row panel built as two halves: the column that starts at 0x40. */
  readonly splitAt?: number;
  /** How many controllers share the rows. Default: 2 for more than 80 cells. */
  readonly controllers?: 1 | 2;
  /** Its character ROM. Default: `a00`. */
  readonly charset?: CharsetName;
  /** A character ROM that is not built in. It is used in place of `charset`. */
  readonly rom?: RomTable;
  /** The wires that it can be reached by. */
  readonly interfaces: readonly W[];
  /** Its 7-bit address as delivered. Default: 0x28. */
  readonly i2cAddress?: number;
  /** The baud rates that it can be set to. */
  readonly baudRates?: readonly number[];
  /** Its baud rate as delivered. Default: 19200. */
  readonly baudRate?: number;
  /** What it can do beyond text. */
  readonly capabilities?: readonly C[];
  /** Ranges that differ from the defaults. */
  readonly limits?: Partial<Limits>;
  /** Delays that differ from the defaults. */
  readonly timing?: Partial<Timing>;
  /** Firmware behaviour that differs from the defaults. */
  readonly quirks?: Partial<Quirks>;
  /** Factory state that differs from the defaults. */
  readonly factory?: Partial<FactoryState>;
  /** Its keypad, which the capability `"keypad"` needs. */
  readonly keypad?: Pick<Keypad, "keys"> & Partial<Keypad>;
  /** Its controller, if that is a relative of the HD44780. */
  readonly chip?: Pick<Chip, "type"> & Partial<Chip>;
  /** The backlight chips that its board may have. The first that answers is used. */
  readonly lights?: readonly LightChip[];
  /** The fields that only its own driver understands. */
  readonly options?: object;
}

/** A checked, frozen description of a model, with every default filled in. */
export interface Profile<
  P extends Protocol = Protocol,
  W extends Wire = Wire,
  C extends Capability = Capability,
> extends
  Required<
    Omit<ProfileSpec<P, W, C>, "splitAt" | "rom" | "keypad" | "chip" | "lights" | "options">
  > {
  /** The fields that only its own driver understands. */
  readonly options?: object;
  /** For a one-row panel built as two halves: the column that starts at 0x40. */
  readonly splitAt?: number;
  /** Its character ROM, if that is not the one that `charset` names. */
  readonly rom?: RomTable;
  /** The ranges that calls accept. */
  readonly limits: Limits;
  /** The delays that it needs. */
  readonly timing: Timing;
  /** How its firmware behaves. */
  readonly quirks: Quirks;
  /** How it starts. */
  readonly factory: FactoryState;
  /** Its keypad, if it has one. */
  readonly keypad?: Keypad;
  /** Its controller, if that is a relative of the HD44780. */
  readonly chip?: Chip;
  /** The backlight chips that its board may have. The first that answers is used. */
  readonly lights?: readonly LightChip[];
}

/** Every character ROM. */
export const CHARSETS: readonly CharsetName[] = ["a00", "a02", "st0b", "cyrillic"];

/** The byte or bit that a key of a keypad is known by. */
export function keyCode(code: string | number): number {
  return typeof code === "string" ? code.charCodeAt(0) : code;
}

/** Whether a panel is on Adafruit's RGB plate, which alone gives a parallel one colours or keys. */
export function isOnPlate({ interfaces, capabilities }: Profile): boolean {
  return interfaces.includes("parallel") &&
    (capabilities.includes("color") || capabilities.includes("keypad"));
}
