import type { GlyphBitmap } from "../../core/glyphs/bitmap.ts";

/** `lcd.native` of Adafruit's USB + serial backpack. Each `save` writes its EEPROM. */
export interface AdafruitNative {
  /** Clears the screen. */
  clear(): Promise<void>;
  /** Moves the backpack's cursor to the top left. */
  home(): Promise<void>;
  /** Fills a slot, 0 to 7. `romByte(slot)` shows it. */
  defineCharacter(slot: number, bitmap: GlyphBitmap): Promise<void>;
  /** Saves whether the screen moves up after its last cell. While it does, that cell stays blank. */
  saveAutoScroll(on: boolean): Promise<void>;
  /** Saves the profile's size as the panel's. Switch the backpack off and on afterwards. */
  saveSize(): Promise<void>;
  /** Saves the text that is shown at power-up, as `show` takes it. */
  saveStartupScreen(rows: string | readonly string[]): Promise<void>;
  /** Sends whole commands as they are, after which the next frame repaints the screen. */
  raw(bytes: Uint8Array | readonly number[]): Promise<void>;
}
