import { scanGraphemes } from "./spelling/graphemes.ts";

const PLAIN = /^[ -~\n\t]*$/;

/** Whether text has only printable ASCII, line feeds and tabs, so that each unit is a grapheme. */
export function isPlain(text: string): boolean {
  return PLAIN.test(text);
}

/** Whether something that `scan` reports moves the cursor in place of taking a cell. */
export function isControl(grapheme: string): boolean {
  return grapheme < " ";
}

/**
 * Visits each grapheme that takes cells, in composed form, and the controls `\n` (for any line
 * break), `\r`, `\t` and `\b`. Terminal escapes and everything invisible are left out, except that
 * the marks of direction go to `visitMark`.
 */
export function scan(
  text: string,
  visit: (grapheme: string) => void,
  visitMark?: (mark: string) => void,
): void {
  if (!isPlain(text)) return scanGraphemes(text, visit, visitMark);
  for (let at = 0; at < text.length; at++) visit(text[at]);
}
