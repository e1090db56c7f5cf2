// Graphemes come from a regular expression: Intl.Segmenter takes quadratic time on Node 20.
const MARKS = String.raw`[\p{M}\p{Emoji_Modifier}\u1160-\u11ff\u{e0020}-\u{e007f}]`;
const GRAPHEME = new RegExp(
  [
    String.raw`\r\n|\p{Cc}`,
    String.raw`\p{Regional_Indicator}{2}`,
    String.raw`[\uff66-\uff9d][\uff9e\uff9f]`,
    String.raw`\p{Extended_Pictographic}(?:${MARKS}|\u200d\p{Extended_Pictographic}){0,40}`,
    String.raw`[^]${MARKS}{0,40}`,
  ].join("|"),
  "gu",
);

const ESCAPES = new RegExp(
  [
    String.raw`(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]`,
    String.raw`\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)`,
    String.raw`\x1b[()][0-~]`,
  ].join("|"),
  "g",
);

// Normalising sorts each run of marks in quadratic time, so runs are cut first.
const ENDLESS_MARKS = /(\p{M}{30})\p{M}+/gu;
const PLAIN = /^[ -~]*$/;
const TAKES_NO_CELL = /^[\p{Cc}\p{Cf}\p{M}\p{Default_Ignorable_Code_Point}]/u;
const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;
const LINE_BREAKS = new Set(["\n", "\r\n", "\u0085", "\u2028", "\u2029"]);

/** Whether something that `scan` reports moves the cursor in place of taking a cell. */
export function isControl(grapheme: string): boolean {
  return grapheme < " ";
}

/**
 * Visits each grapheme that takes cells, in composed form, and the controls `\n` (for any line
 * break), `\r`, `\t` and `\b`. Terminal escapes and everything invisible are left out.
 */
export function scan(text: string, visit: (grapheme: string) => void): void {
  if (PLAIN.test(text)) {
    for (let at = 0; at < text.length; at++) visit(text[at]);
    return;
  }
  const clean = text.replace(ENDLESS_MARKS, "$1").normalize("NFC").replace(ESCAPES, "");
  for (let at = 0; at < clean.length;) {
    GRAPHEME.lastIndex = at;
    const grapheme = GRAPHEME.exec(clean)![0];
    at += grapheme.length;
    if (LINE_BREAKS.has(grapheme)) visit("\n");
    else if (grapheme === "\r" || grapheme === "\t" || grapheme === "\b") visit(grapheme);
    else if (TAKES_NO_CELL.test(grapheme)) continue;
    else visit(grapheme.length === 1 ? grapheme : grapheme.replace(IGNORABLE, ""));
  }
}
