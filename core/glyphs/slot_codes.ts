// How many glyph slots a device has, and which character code shows each of them.
import { SLOTS } from "./bitmap.ts";

/** The slots from this one on have codes above 255, which no byte of a ROM can be taken for. */
const FIRST_WIDE_SLOT = 32;

/** From 0 to 32 for a device with a ROM, and `Infinity` for a device of dots. */
export function slotCountOf(profile: { readonly limits?: { readonly glyphs?: number } }): number {
  return profile.limits?.glyphs ?? SLOTS;
}

/** The character code that shows a slot. */
export function codeOf(slot: number): number {
  return slot < FIRST_WIDE_SLOT ? slot : 256 + slot;
}

/**
 * The slot that a character code shows on a device with `count` slots, or undefined for a byte of
 * the ROM. With eight slots or fewer, the codes 8 to 15 repeat 0 to 7, as they do on an HD44780.
 */
export function slotOf(code: number, count: number): number | undefined {
  if (code < 0 || count === 0) return;
  if (count <= SLOTS) return code < 2 * SLOTS ? code % SLOTS : undefined;
  if (code > 255) return code - 256;
  return code < Math.min(count, FIRST_WIDE_SLOT) ? code : undefined;
}
