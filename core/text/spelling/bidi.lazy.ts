import bidiModule, { type Bidi } from "bidi-js";

// The package is CommonJS, but its types describe an ES module.
const bidi = (bidiModule as unknown as () => Bidi)();

/** Some rules of the algorithm take quadratic time, so a long line is resolved in pieces. */
const PIECE = 192;

/** How much of its neighbours each piece is given, so that the seams cannot be seen. */
const OVERLAP = 32;

/**
 * The sign of a number or of an amount of money. It follows a blank, an opening bracket or a
 * separator, with at most a quote or a symbol between. Elsewhere it is a hyphen or marks a range.
 */
const SIGN =
  /(?<=(?:^|[\s\p{Ps}:=<>,;/\u200e\u200f])["'“‘!\p{S}]?)[-+\u2013\u2212](?=\p{Sc}?\.?\d)/gu;

/**
 * Orders one line by the Unicode Bidirectional Algorithm. Each code unit of `units` stands for one
 * cluster. `order` lists their indices from left to right, and `mirrored` has the brackets that
 * face the other way.
 */
export function visualOrder(units: string): { order: number[]; mirrored: Map<number, string> } {
  // The algorithm would put the sign of a number on its right.
  const text = units.replace(SIGN, "0");
  const level = startsRightToLeft(text) ? 1 : 0;
  const levels = new Uint8Array(text.length);
  for (let start = 0; start < text.length; start += PIECE) {
    const from = Math.max(0, start - OVERLAP);
    const piece = text.slice(from, start + PIECE + OVERLAP);
    const resolved = bidi.getEmbeddingLevels(piece, level ? "rtl" : "ltr").levels;
    levels.set(resolved.subarray(start - from, start - from + PIECE), start);
  }
  const paragraphs = [{ start: 0, end: text.length - 1, level }];
  return {
    order: bidi.getReorderedIndices(text, { levels, paragraphs }),
    mirrored: bidi.getMirroredCharactersMap(text, levels),
  };
}

/** Whether the first unit that has a direction runs from right to left. */
export function startsRightToLeft(units: string): boolean {
  for (const unit of units) {
    const type = bidi.getBidiCharTypeName(unit);
    if (type === "L" || type === "R" || type === "AL") return type !== "L";
  }
  return false;
}
