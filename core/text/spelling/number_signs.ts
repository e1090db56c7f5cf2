// Spells powers, indices and fractions so that they stay apart from the number that they follow.
import type { Characters, Cluster } from "./characters.ts";

const RAISED = /^[⁰¹²³⁴-⁻ⁱⁿ]$/;
const LOWERED = /^[₀-₋]$/;

/** Digits that are no part of an ordinary number, such as those of `⅓` and `②`. */
const OTHER_DIGITS = /^\p{No}/u;
const NUMBER = /^\p{N}/u;

/** Whether a grapheme needs `spellNumberSign`. */
export function isNumberSign(grapheme: string): boolean {
  return grapheme > "~" && [RAISED, LOWERED, OTHER_DIGITS].some((kind) => kind.test(grapheme));
}

/**
 * The cells of a sign that stands beside a number: `10⁻⁶` gives `10^-6`, `101₂` gives `101_2`, and
 * `33⅓` gives `33 1/3`. Undefined where the sign reads well by itself, as in `m²` or `H₂O`.
 */
export function spellNumberSign(
  graphemes: readonly string[],
  at: number,
  characters: Characters,
): Cluster | undefined {
  const sign = graphemes[at];
  const kind = [RAISED, LOWERED].find((each) => each.test(sign));
  let [start, end] = [at, at + 1];
  // No power is longer than this, and a huge text of them must not take quadratic time.
  while (at - start < 8 && kind?.test(graphemes[start - 1] ?? "")) start--;
  while (end - at < 8 && kind?.test(graphemes[end] ?? "")) end++;
  const isShown = (each: string): boolean =>
    characters.romCode(each) !== undefined || characters.hasPicture(each);
  const followsNumber = NUMBER.test(graphemes[start - 1] ?? "");
  const leadsNumber = /^\p{Nd}/u.test(graphemes[end] ?? "");
  if (!followsNumber && !leadsNumber || graphemes.slice(start, end).every(isShown)) return;

  const usual = kind ? sign.normalize("NFKC") : String.fromCharCode(...characters.codesOf(sign));
  const mark = kind === RAISED ? "^" : kind === LOWERED ? "_" : " ";
  const before = followsNumber && at === start ? mark : "";
  return characters.spelt(sign, before + usual + (leadsNumber && at === end - 1 ? " " : ""));
}
