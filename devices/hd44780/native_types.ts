import type { GlyphBitmap } from "../../core/glyphs/bitmap.ts";

/** `lcd.native` of an HD44780. Reads need the transport's `rw` option. */
export interface Hd44780Native {
  /** Fills DDRAM with spaces and goes home. */
  clear(): Promise<void>;
  /** Sets the address to 0 and undoes any display shift. */
  home(): Promise<void>;
  /** Which way the address moves after each byte, and whether the display shifts with it. */
  entryMode(options: { direction?: "right" | "left"; shift?: boolean }): Promise<void>;
  /** Switches the display and its cursors. What is left out stays as it is. */
  displayControl(
    options: { display?: boolean; underline?: boolean; block?: boolean },
  ): Promise<void>;
  /** Moves the cursor one cell. */
  shiftCursor(direction: "right" | "left"): Promise<void>;
  /** Moves the whole picture one cell. */
  shiftDisplay(direction: "right" | "left"): Promise<void>;
  /** Sets the number of lines and the font. The bus width follows the wiring. */
  functionSet(options: { lines?: 1 | 2; font?: "5x8" | "5x10" }): Promise<void>;
  /** Sends later data to CGRAM, from an address of 0 to 63. */
  setCgramAddress(address: number): Promise<void>;
  /** Sends later data to DDRAM. `controller` is 1 for the lower half of a 40x4. */
  setDdramAddress(address: number, options?: { controller?: number }): Promise<void>;
  /** Writes bytes, or text as ROM characters, at the address counter. */
  writeData(data: string | Uint8Array | readonly number[]): Promise<void>;
  /** Fills a slot, 0 to 7. `romByte(slot)` shows it. */
  defineCharacter(slot: number, bitmap: GlyphBitmap): Promise<void>;
  /** Reads the busy flag and the address counter. */
  readStatus(): Promise<{ busy: boolean; address: number }>;
  /** Reads bytes at the address counter, which must just have been set. */
  readData(count: number): Promise<Uint8Array>;
  /** Sets a DDRAM address and reads from it. */
  readDdram(address: number, count: number, options?: { controller?: number }): Promise<Uint8Array>;
  /** Sets a CGRAM address and reads from it. */
  readCgram(address: number, count: number): Promise<Uint8Array>;
}
