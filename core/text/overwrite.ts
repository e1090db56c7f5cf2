// Text from a terminal program moves back and writes over itself, as in "10%\r20%". Every call
// reads that as a terminal does: CR goes to the start of the row, backspace goes one character
// back, what follows overwrites, and ESC[K erases.
import { scan } from "./scan.ts";

/** What an erase-line escape blanks: from the cursor on, up to and with the cursor, or the row. */
export type Erasure = "after" | "before" | "row";

const TAB_WIDTH = 4;
const ERASURES: readonly Erasure[] = ["after", "before", "row"];

/** A CR at the end of a line has nothing to overwrite, so it stays for the caller to ignore. */
// deno-lint-ignore no-control-regex
const MOVES_BACK = /\r[^\r\n]|[\b]|\x1b\[[012]?[KG]/;
/** ESC[K erases. ESC[G is how Node's readline, and so most spinners, go to the start of the row. */
// deno-lint-ignore no-control-regex
const ESCAPE = /\x1b\[(?:([012]?)K|[01]?G)/g;

/** How many blanks a tab at `col` stands for. */
export function tabWidth(col: number): number {
  return TAB_WIDTH - col % TAB_WIDTH;
}

/** Visits the stretches of a text and the erasures between them. */
export function splitAtErasures(
  text: string,
  visitText: (text: string) => void,
  erase: (erasure: Erasure) => void,
): void {
  let start = 0;
  for (const { 0: escape, 1: mode, index } of text.includes("\x1b") ? text.matchAll(ESCAPE) : []) {
    visitText(text.slice(start, index));
    if (mode === undefined) visitText("\r");
    else erase(ERASURES[Number(mode)]);
    start = index + escape.length;
  }
  visitText(text.slice(start));
}

/** What is left of a text on a single row, where line breaks between words are a space. */
export function overwriteRow(text: string): string {
  if (!MOVES_BACK.test(text)) return text;
  const row: string[] = [];
  let [col, owesSpace, marks] = [0, false, ""];
  const put = (grapheme: string): void => {
    while (row.length < col) row.push(" ");
    row[col++] = marks + grapheme;
    marks = "";
  };
  const visit = (grapheme: string): void => {
    if (grapheme === "\n") owesSpace = col > 0;
    else if (grapheme === "\r") [col, owesSpace] = [0, false];
    else if (grapheme === "\b") col = Math.max(0, col - 1);
    else {
      if (owesSpace) put(" ");
      owesSpace = false;
      if (grapheme !== "\t") put(grapheme);
      else for (let blanks = tabWidth(col); blanks > 0; blanks--) put(" ");
    }
  };
  splitAtErasures(text, (stretch) => scan(stretch, visit, (mark) => marks += mark), (erasure) => {
    if (erasure === "before") row.fill(" ", 0, col + 1);
    else row.length = erasure === "row" ? 0 : Math.min(row.length, col);
  });
  return row.join("") + marks;
}

/** What is left of each line of a text. */
export function overwriteLines(text: string): string {
  return MOVES_BACK.test(text) ? text.replace(/[^\n\u0085\u2028\u2029]+/g, overwriteRow) : text;
}
