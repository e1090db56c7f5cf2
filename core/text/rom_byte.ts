import { checkInteger } from "../validate.ts";
import { FIRST_RAW_BYTE } from "./spelling/raw_bytes.ts";

/**
 * A character that stands for one byte of the display's ROM, for use inside any text.
 * 0 to 7 show the glyph slots. A byte that the device would take for a command shows as `?`.
 */
export function romByte(code: number): string {
  return String.fromCodePoint(FIRST_RAW_BYTE + checkInteger("romByte: code", code, 0, 255));
}
