// LCDd.conf, read by the rules of LCDd's own parser (shared/configfile.c of LCDproc).
import { describe, type LcdError } from "../../core/errors.ts";
import { badInput, suggestion } from "../../core/validate.ts";

interface Entry {
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

const YES = ["1", "true", "y", "yes", "on"];
const NO = ["0", "false", "n", "no", "off"];
const QUOTED = /"((?:[^"\\]|\\.)*)"/g;

/** One `[section]`. Case does not matter in its keys, and the first of two equal keys counts. */
export class Section {
  readonly name: string;
  readonly entries: Entry[] = [];
  readonly #file: ConfFile;
  readonly #used = new Set<Entry>();
  readonly #asked = new Set<string>();

  constructor(file: ConfFile, name: string) {
    this.#file = file;
    this.name = name;
  }

  /** Every value of a key that may be repeated, such as `Hello`. */
  all(key: string): string[] {
    return this.#take(key, Infinity);
  }

  text(key: string): string | undefined {
    return this.#take(key, 1)[0];
  }

  /** A whole number as C reads it: `0x27` is hexadecimal, and `027` octal. */
  integer(key: string, min: number, max: number): number | undefined {
    const text = this.text(key);
    if (text === undefined) return;
    const isNumber = /^[+-]?(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.test(text);
    const number = isNumber ? parseInt(text, /^[+-]?0\d/.test(text) ? 8 : undefined) : NaN;
    if (number >= min && number <= max) return number;
    throw this.wrong(key, `a whole number from ${min} to ${max}`);
  }

  /** One of `names`, in lower case. If they include `yes` and `no`, all their forms are taken. */
  choice<const T extends string>(key: string, names: readonly T[]): T | undefined {
    const text = this.text(key)?.toLowerCase();
    if (text === undefined) return;
    const meant = YES.includes(text) ? "yes" : NO.includes(text) ? "no" : text;
    const name = names.find((each) => each === text) ?? names.find((each) => each === meant);
    if (name) return name;
    throw this.wrong(key, `one of ${names.join(", ")}`, suggestion(text, names));
  }

  flag(key: string): boolean | undefined {
    const name = this.choice(key, ["yes", "no"]);
    return name && name === "yes";
  }

  /** The error for a key whose value is not `wanted`. */
  wrong(key: string, wanted: string, advice = ""): LcdError {
    const text = this.text(key);
    if (text === undefined) return this.refuse(key, `[${this.name}] needs ${key}: ${wanted}`);
    return this.refuse(key, `${key} must be ${wanted}, not ${describe(text)}${advice}`);
  }

  /** An error at the line of a key. */
  refuse(key: string, message: string): LcdError {
    return badInput(`${this.#file.place(this.#named(key)[0]?.line)}: ${message}`);
  }

  /** Adds a note at the line of a key. */
  note(key: string, message: string): void {
    this.#file.note(this.#named(key)[0]?.line, message);
  }

  /** Notes each entry that nothing has read. `others` are LCDd's keys that we never read. */
  noteUnused(others: readonly string[]): void {
    const known = [...this.#asked, ...others];
    for (const entry of this.entries.filter((each) => !this.#used.has(each))) {
      const { key, line } = entry;
      const [first] = this.#named(key);
      const advice = known.some((each) => isSame(each, key)) ? "" : suggestion(key, known);
      this.#file.note(
        line,
        this.#used.has(first)
          ? `${key} is left out, as LCDd too takes the one on line ${first.line}`
          : `${key} has no counterpart${advice}`,
      );
    }
  }

  #named(key: string): Entry[] {
    return this.entries.filter((entry) => isSame(entry.key, key));
  }

  #take(key: string, count: number): string[] {
    this.#asked.add(key);
    const entries = this.#named(key).slice(0, count);
    for (const entry of entries) this.#used.add(entry);
    return entries.map(({ value }) => value);
  }
}

/** A parsed LCDd.conf, and the notes for its owner. */
export class ConfFile {
  readonly #path: string;
  readonly #sections = new Map<string, Section>();
  readonly #notes: { readonly line?: number; readonly message: string }[] = [];

  constructor(path: string, lines: readonly string[]) {
    this.#path = path;
    let section: Section | undefined;
    for (const [index, untrimmed] of lines.entries()) {
      const [text, line] = [untrimmed.trim(), index + 1];
      if (/^([#;]|$)/.test(text)) continue;
      const [, label] = /^\[([^\]]*)\]\s*(?:[#;].*)?$/.exec(text) ?? [];
      const [, key, rest] = /^([^\s=[]+)\s*=\s*(.*)$/.exec(text) ?? [];
      const fail = (reason: string) => badInput(`${this.place(line)}: ${reason}`);
      if (label !== undefined) section = this.section(label.trim());
      else if (!key) throw fail(`${describe(text)} is neither a [section] nor Key=value`);
      else if (!section) throw fail(`${key} comes before any [section]`);
      else {
        const [, word] = /^((?:"(?:[^"\\]|\\.)*"|[^\s"#;])*)\s*(?:[#;].*)?$/.exec(rest) ?? [];
        if (word === undefined) throw fail(`the value of ${key} needs a pair of quotes: "..."`);
        section.entries.push({ key, value: unquoted(word), line });
      }
    }
  }

  /** The notes, in the order of their lines. */
  get notes(): string[] {
    return [...this.#notes].sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
      .map(({ line, message }) => `${this.place(line)}: ${message}`);
  }

  /** A section, which is empty if the file lacks it. */
  section(name: string): Section {
    const key = name.toLowerCase();
    if (!this.#sections.has(key)) this.#sections.set(key, new Section(this, name));
    return this.#sections.get(key)!;
  }

  /** The names of the sections that have entries. */
  sectionNames(): string[] {
    return [...this.#sections.values()].flatMap(({ name, entries }) => entries[0] ? name : []);
  }

  note(line: number | undefined, message: string): void {
    this.#notes.push({ line, message });
  }

  place(line: number | undefined): string {
    return line ? `${this.#path}, line ${line}` : this.#path;
  }
}

/** An escape such as `\t` stands for a control, which takes one blank cell. */
function unquoted(word: string): string {
  return word.replace(
    QUOTED,
    (_, text: string) => text.replace(/\\(.)/g, (_, char) => /[abfnrtv]/.test(char) ? " " : char),
  );
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
