// Tells a row that the program has rewritten from one in which only live values have changed.
import { lazyPattern } from "../lazy_pattern.ts";
import type { Page } from "../words/find_words.ts";

const nonLetters = /* @__PURE__ */ lazyPattern("\\P{L}+", "gu");

/** The partly filled cell at the end of a horizontal bar. */
export const BAR_END = /^[▉-▏]$/;

/** What a row says. Its numbers, icons, bars and scrolling text are left out, as they are live. */
export interface RowText {
  readonly letters: string;
  /** How many digits it has. */
  readonly digits: number;
  readonly gauges: number;
  readonly scrolls: boolean;
  /** It has a sparkline or big digits. */
  readonly hasBlocks: boolean;
  /** It said something else in the last frame. */
  readonly isRewritten: boolean;
  /** Since it was last rewritten: whether it has wanted a picture, and had blocks. */
  readonly hadPictures: boolean;
  readonly hadBlocks: boolean;
  /** The most `bar()` strings that it has had since then. One at zero is blank, but still there. */
  readonly bars: number;
}

/** Reads each row of a page, and compares it with that row of the last frame. */
export function readRows({ cells, cols, glyphs }: Page, last: readonly RowText[] = []): RowText[] {
  return Array.from({ length: cells.length / cols }, (_, row) => {
    const before: RowText | undefined = last[row];
    let [keys, pieces, gauges, scrolls, hasPictures] = ["", "", 0, false, false];
    for (let at = row * cols; at < (row + 1) * cols; at++) {
      const cell = cells[at];
      scrolls ||= cell?.motion !== undefined;
      if (!cell?.key || cell.motion) continue;
      if (cell.widget) pieces += cell.key;
      else keys += cell.key;
      if (cell.startsGauge) gauges++;
      hasPictures ||= cell.bitmap !== undefined || glyphs.has(cell.key);
    }
    const text = {
      letters: keys.replace(nonLetters(), ""),
      digits: keys.replace(/\D+/g, "").length,
    };
    const isSame = before?.gauges === gauges && before.scrolls === scrolls &&
      (isCutFrom(text, before) || isCutFrom(before, text));
    const same = isSame ? before : undefined;
    const ends = pieces.replace(/[^▉-▏]+/g, "").length;
    // Full blocks alone are a sparkline at its top, if one was there before.
    const hasBlocks = /[^█-▏]/.test(pieces) ||
      pieces !== "" && gauges + ends === 0 && before?.hasBlocks === true;
    return {
      letters: text.letters,
      digits: text.digits,
      gauges,
      scrolls,
      hasBlocks,
      isRewritten: !same,
      hadPictures: same?.hadPictures || hasPictures,
      hadBlocks: same?.hadBlocks || hasBlocks,
      bars: Math.max(ends - gauges, same?.hasBlocks === hasBlocks ? same.bars : 0),
    };
  });
}

/** What has happened to a screen since its last frame. */
export interface Changes {
  /** Something that had pictures has gone for good. */
  readonly isFreed: boolean;
  /** A sparkline or big digits have come. */
  readonly hasNewBlocks: boolean;
  /** A widget has grown out of blanks for the first time, as `bar(0)` and `sparkline([])` do. */
  readonly grown?: "bar" | "blocks";
}

/** Compares the rows of two frames. */
export function changesOf(rows: readonly RowText[], last?: readonly RowText[]): Changes {
  if (!last) return { isFreed: true, hasNewBlocks: true };
  const some = (test: (now: RowText, before: RowText) => boolean): boolean =>
    rows.some((row, at) => test(row, last[at]));
  const hasBarGrown = some((now, before) => !now.isRewritten && now.bars > before.bars);
  const haveBlocksGrown = !some((now) => now.isRewritten) &&
    some((now, before) => now.hasBlocks && !before.hadBlocks);
  return {
    isFreed: some((now, before) =>
      now.isRewritten && before.hadPictures || before.hasBlocks && !now.hasBlocks
    ),
    hasNewBlocks: some((now, before) => now.hasBlocks && (now.isRewritten || !before.hasBlocks)),
    grown: hasBarGrown ? "bar" : haveBlocksGrown ? "blocks" : undefined,
  };
}

type Text = Pick<RowText, "letters" | "digits">;

/** Whether two rows say the same, but for letters that a longer number pushes past an edge. */
function isCutFrom(short: Text, long: Text): boolean {
  if (short.letters === long.letters) return true;
  if (long.digits === 0 || short.digits <= long.digits) return false;
  let next = 0;
  return [...short.letters].every((letter) => (next = long.letters.indexOf(letter, next) + 1) > 0);
}
