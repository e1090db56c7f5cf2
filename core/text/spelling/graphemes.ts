// Graphemes come from a regular expression: Intl.Segmenter takes quadratic time on Node 20.
const MARKS = String.raw`[\p{M}\p{Emoji_Modifier}\u1160-\u11ff\u{e0020}-\u{e007f}]`;
const GRAPHEME = [
  String.raw`\r\n|\p{Cc}`,
  String.raw`\p{Regional_Indicator}{2}`,
  String.raw`[\uff66-\uff9d][\uff9e\uff9f]`,
  String.raw`\p{Extended_Pictographic}(?:${MARKS}|\u200d\p{Extended_Pictographic}){0,40}`,
  String.raw`[^]${MARKS}{0,40}`,
].join("|");

const ESCAPES = new RegExp(
  [
    String.raw`(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]`,
    String.raw`\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)`,
    String.raw`\x1b[()][0-~]`,
  ].join("|"),
  "g",
);

/** Unicode classes take time to compile, even in a literal, so these wait for their first use. */
function compilePatterns() {
  return {
    grapheme: new RegExp(GRAPHEME, "gu"),
    // Normalising sorts each run of marks in quadratic time, so runs are cut first.
    endlessMarks: new RegExp(String.raw`(\p{M}{30})\p{M}+`, "gu"),
    takesNoCell: new RegExp(String.raw`^[\p{Cc}\p{Cf}\p{M}\p{Default_Ignorable_Code_Point}]`, "u"),
    ignorable: new RegExp(String.raw`\p{Default_Ignorable_Code_Point}`, "gu"),
  };
}
let patterns: ReturnType<typeof compilePatterns> | undefined;

const LINE_BREAKS = new Set(["\n", "\r\n", "\u0085", "\u2028", "\u2029"]);

/** The invisible marks that say which way the text beside them runs. */
export const DIRECTION_MARKS: ReadonlySet<string> = new Set(["\u200e", "\u200f", "\u061c"]);

/**
 * Visits each grapheme that takes cells, in composed form, and the controls `\n` (for any line
 * break), `\r`, `\t` and `\b`. Terminal escapes and everything invisible are left out, except that
 * direction marks go to `visitMark`.
 */
export function scanGraphemes(
  text: string,
  visit: (grapheme: string) => void,
  visitMark?: (mark: string) => void,
): void {
  const { grapheme: next, endlessMarks, takesNoCell, ignorable } = patterns ??= compilePatterns();
  const clean = text.replace(endlessMarks, "$1").normalize("NFC").replace(ESCAPES, "");
  for (let at = 0; at < clean.length;) {
    next.lastIndex = at;
    const grapheme = next.exec(clean)![0];
    at += grapheme.length;
    if (LINE_BREAKS.has(grapheme)) visit("\n");
    else if (grapheme === "\r" || grapheme === "\t" || grapheme === "\b") visit(grapheme);
    else if (DIRECTION_MARKS.has(grapheme)) visitMark?.(grapheme);
    else if (takesNoCell.test(grapheme)) continue;
    else visit(grapheme.length === 1 ? grapheme : grapheme.replace(ignorable, ""));
  }
}
