import type { GlyphBitmap } from "../../core/glyphs/bitmap.ts";
import type { Capability, Offered } from "../../core/profile/profile.ts";

/** What a lock makes the module ignore. A new lock replaces the old one. */
export interface LockOptions {
  /** Changes of its address. */
  readonly address?: boolean;
  /** Backlight, contrast, brightness, outputs and whatever is saved. */
  readonly settings?: boolean;
  /** Every command but the locks. Needs `confirm`. */
  readonly commands?: boolean;
  /** New text. */
  readonly display?: boolean;
  /** Must be true to lock commands, which outlasts a power cycle and this program. */
  readonly confirm?: boolean;
}

/** Commands for text and the cursor. Rows and columns count from 0, row first. */
export interface MatrixOrbitalText {
  /** Sends text as it is, for the firmware to wrap and scroll. `\b`, `\f`, `\r` and `\n` pass. */
  write(text: string): Promise<void>;
  /** Clears the screen. */
  clear(): Promise<void>;
  /** Whether the screen moves up after its last cell. Switched off again before the next drawing. */
  autoScroll(on: boolean): Promise<void>;
  /** Whether text goes on in the next row. */
  lineWrap(on: boolean): Promise<void>;
  /** Places the module's cursor. */
  setCursor(row: number, col: number): Promise<void>;
  /** Moves it to the top left. */
  home(): Promise<void>;
  /** Moves it one cell back. */
  cursorBack(): Promise<void>;
  /** Moves it one cell on. */
  cursorForward(): Promise<void>;
  /** Shows or hides the underline cursor. */
  underlineCursor(on: boolean): Promise<void>;
  /** Shows or hides the blinking block. */
  blockCursor(on: boolean): Promise<void>;
}

/** Commands for custom characters, bars and digits. Each `init` overwrites all eight slots. */
export interface MatrixOrbitalGraphics {
  /** Fills a slot, 0 to 7. `romByte(slot)` shows it. */
  defineCharacter(slot: number, bitmap: GlyphBitmap): Promise<void>;
  /** Fills all slots from a bank. */
  loadBank(bank: number): Promise<void>;
  /** Loads the pieces of the medium digits. */
  initMediumDigits(): Promise<void>;
  /** Places a digit that is two rows high; `row` is the upper one. */
  mediumDigit(row: number, col: number, digit: number): Promise<void>;
  /** Loads the pieces of horizontal bars. */
  initHorizontalBar(): Promise<void>;
  /** Draws a bar from a cell, five pixels a column. Default direction: right. */
  horizontalBar(
    row: number,
    col: number,
    pixels: number,
    options?: { direction?: "right" | "left" },
  ): Promise<void>;
  /** Loads the pieces of vertical bars, five or two pixels wide. */
  initVerticalBar(width: "wide" | "narrow"): Promise<void>;
  /** Draws a bar up from the bottom, eight pixels a row. */
  verticalBar(col: number, pixels: number): Promise<void>;
}

/** Commands for settings, which are saved while `remember` is on. */
export interface MatrixOrbitalSettings {
  /** Lights the backlight for some minutes, or for good. */
  backlightOn(minutes?: number): Promise<void>;
  /** Switches the backlight off. */
  backlightOff(): Promise<void>;
  /** Sets the contrast. */
  contrast(level: number): Promise<void>;
  /** Sets the brightness. */
  brightness(level: number): Promise<void>;
  /** Switches an output, counted from 1. */
  output(output: number, on: boolean): Promise<void>;
  /** Whether native settings are saved from now on. Portable calls never are. */
  remember(on: boolean): Promise<void>;
}

/** Commands that write EEPROM, which lasts about 100,000 writes. */
export interface MatrixOrbitalStorage {
  /** Sets and saves the contrast. */
  saveContrast(level: number): Promise<void>;
  /** Sets and saves the brightness. */
  saveBrightness(level: number): Promise<void>;
  /** Saves the state that an output starts in. */
  saveStartupOutput(output: number, on: boolean): Promise<void>;
  /** Saves the text that is shown at power-up, as `show` takes it. */
  saveStartupScreen(rows: string | readonly string[]): Promise<void>;
  /** Saves a custom character of the start-up screen. */
  saveStartupCharacter(slot: number, bitmap: GlyphBitmap): Promise<void>;
  /** Saves a custom character in a bank. */
  saveCharacter(bank: number, slot: number, bitmap: GlyphBitmap): Promise<void>;
  /** Saves exactly 16 bytes of your own. */
  writeCustomerData(bytes: Uint8Array | readonly number[]): Promise<void>;
  /** Moves the module to a 7-bit I²C address for good. The open display follows it. */
  setAddress(address: number): Promise<void>;
  /** Sets the data lock. */
  lock(options: LockOptions): Promise<void>;
  /** Sets and saves the data lock. */
  saveLock(options: LockOptions): Promise<void>;
  /** Lifts every lock, and shows what was drawn meanwhile. */
  unlock(): Promise<void>;
}

/** Queries. One that gets no reply rejects with `TIMEOUT`. */
export interface MatrixOrbitalQueries {
  /** The 16 bytes of customer data. */
  readCustomerData(): Promise<Uint8Array>;
  /** The firmware's version: 0x19 is 1.9. */
  readVersion(): Promise<number>;
  /** The model's id, which says nothing about its size. */
  readModuleType(): Promise<number>;
}

/** Every Matrix Orbital command. */
export interface MatrixOrbitalCommands
  extends
    MatrixOrbitalText,
    MatrixOrbitalGraphics,
    MatrixOrbitalSettings,
    MatrixOrbitalStorage,
    MatrixOrbitalQueries {}

/** The commands that each capability stands for. */
export interface CommandsByCapability {
  /** The backlight. */
  backlight: "backlightOn" | "backlightOff";
  /** The contrast. */
  contrast: "contrast" | "saveContrast";
  /** The brightness. */
  brightness: "brightness" | "saveBrightness";
  /** The outputs. */
  outputs: "output" | "saveStartupOutput";
  /** Whatever is saved. */
  eeprom:
    | "remember"
    | "saveContrast"
    | "saveBrightness"
    | "saveStartupOutput"
    | "saveStartupScreen"
    | "writeCustomerData"
    | "readCustomerData"
    | "setAddress";
  /** Banks of custom characters. */
  banks: "loadBank" | "saveCharacter" | "saveStartupCharacter";
  /** Medium digits. */
  mediumDigits: "initMediumDigits" | "mediumDigit";
  /** The data lock. */
  lock: "lock" | "saveLock" | "unlock";
  /** The firmware's version. */
  version: "readVersion";
}

/** The commands of later models, which an MOI lacks. */
export interface MatrixOrbitalExtras {
  /** Loads the pieces of the large digits. */
  initLargeDigits(): Promise<void>;
  /** Places a digit that is three columns wide and four rows high; `col` is its left one. */
  largeDigit(col: number, digit: number): Promise<void>;
  /** Sets a two-colour LED, counted from 1, through its two outputs. */
  led(led: number, color: "off" | "red" | "green" | "yellow"): Promise<void>;
  /** Sets the brightness of the keys' light, from 0, which is off, to 255. */
  keyLight(level: number): Promise<void>;
}

/** The capability that each of those needs. */
export interface ExtrasByCapability {
  /** Large digits. */
  largeDigits: "initLargeDigits" | "largeDigit";
  /** Two-colour LEDs. */
  leds: "led";
  /** Lit keys. */
  keyLight: "keyLight";
}

/** The way to a command that the SDK does not know. */
export interface RawCommand {
  /** Sends whole commands as they are. The screen counts as unknown, so the next frame repaints it. */
  raw(bytes: Uint8Array | readonly number[]): Promise<void>;
}

/** `lcd.native` of a Matrix Orbital module with the capabilities `C`. */
export type MatrixOrbitalNative<C extends Capability = Capability> =
  & Omit<MatrixOrbitalCommands, CommandsByCapability[Exclude<keyof CommandsByCapability, C>]>
  & Omit<MatrixOrbitalExtras, ExtrasByCapability[Exclude<keyof ExtrasByCapability, Offered<C>>]>
  & RawCommand;
