// Some clients compare replies with LCDd's, so its wording is kept wherever it has the same case.

export const SUCCESS = "success";

export function huh(reason: string): string {
  return `huh? ${reason}`;
}

/** The start of a client's word in quotes, for an error. */
export function quoted(word: string): string {
  return `"${word.slice(0, 40)}"`;
}

/** The refusal of something that would pass a limit. */
export function tooMany(things: string, limit: number): string {
  return huh(`Too many ${things}: the limit is ${limit}`);
}

/** Escapes the controls that a client's own words bring into a reply, so that it stays one line. */
export function asOneLine(reply: string): string {
  return reply.replace(
    /[^ -~\x80-\xff]/g,
    (char) => char === "\x7f" ? "\\u007f" : JSON.stringify(char).slice(1, -1),
  );
}
