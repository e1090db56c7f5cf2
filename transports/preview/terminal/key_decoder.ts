// deno-lint-ignore-file no-control-regex
const ESCAPE = "\x1b";

/** The keys by the last letter of their escape sequences. M is Enter on the numeric pad. */
const SEQUENCES: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  M: "enter",
};

const CONTROLS: Readonly<Record<string, string>> = {
  "\r": "enter",
  "\r\n": "enter",
  "\n": "enter",
  [ESCAPE]: "back",
};

/** An escape sequence, a line end of two characters, or any one character. */
const TOKEN = /\x1b(?:\[[ -?]*[@-~]|O[@-~])|\r\n|./gsu;

/** The start of an escape sequence, at the end of what has arrived. */
const UNFINISHED = /\x1b(?:\[[ -?]{0,32}|O)?$/;

/** What is passed on as it is: a visible character, or Ctrl-C, Ctrl-Z or Ctrl-\. */
const LITERAL = /^[\P{C}\x03\x1a\x1c]$/u;

/** Turns what a terminal sends into names of keys. A sequence may arrive in pieces. */
export class KeyDecoder {
  readonly #backspace: string;
  #unfinished = "";

  /** `backspace` is the name for that key, by which a caller can tell it from Escape. */
  constructor(backspace = "back") {
    this.#backspace = backspace;
  }

  /** Whether it holds the start of a sequence, or else the Escape key, which looks the same. */
  get isWaiting(): boolean {
    return this.#unfinished !== "";
  }

  /** The keys that `text` completes. Those that a display has no use for are left out. */
  feed(text: string): string[] {
    const all = this.#unfinished + text;
    this.#unfinished = UNFINISHED.exec(all)?.[0] ?? "";
    const tokens = all.slice(0, all.length - this.#unfinished.length).match(TOKEN) ?? [];
    return tokens.flatMap((token) => keyOf(token, this.#backspace) ?? []);
  }

  /** Stops waiting for the rest of a sequence. */
  flush(): string[] {
    const keys = this.#unfinished === ESCAPE ? [CONTROLS[ESCAPE]] : [];
    this.#unfinished = "";
    return keys;
  }
}

function keyOf(token: string, backspace: string): string | undefined {
  if (token === "\b" || token === "\x7f") return backspace;
  if (token.length > 1 && token.startsWith(ESCAPE)) return SEQUENCES[token.at(-1)!];
  return CONTROLS[token] ?? (LITERAL.test(token) ? token : undefined);
}
