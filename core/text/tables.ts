// The tables for text beyond plain ASCII: pictures, spellings and right-to-left order.
//
// On Node, Deno and Bun, `openDisplay` makes all of them readable, so that `lcd.measure` is exact.
// The npm package still reads each from the disk only at its first use. A browser fetches a table
// when a text first needs it, and the frame waits: see `Typesetter.tablesFor`.
import { LcdError, messageOf } from "../errors.ts";
import { withTimeout } from "../timeout.ts";

const IMPORTS = {
  font: () => import("../glyphs/font.lazy.ts"),
  words: () => import("../words/words.lazy.ts"),
  bidi: () => import("./spelling/bidi.lazy.ts"),
  kanji: () => import("./spelling/kanji.lazy.ts"),
  speller: () => import("./spelling/speller.lazy.ts"),
  transliteration: () => import("./spelling/transliteration.lazy.ts"),
};

type Name = keyof typeof IMPORTS;
type Tables = { [N in Name]: Awaited<ReturnType<typeof IMPORTS[N]>> };

const NAMES = Object.keys(IMPORTS) as Name[];

/** How long a frame waits for one table. The fetch itself goes on, for later frames. */
const PATIENCE_MS = 10_000;

/** Thrown for a table that is being fetched. */
export class TableOnItsWay extends LcdError {
  /** Resolves once the table has arrived or has failed. */
  readonly settled: Promise<void>;

  constructor(name: string, settled: Promise<void>) {
    super("NOT_FOUND", `The ${name} table has not arrived yet`);
    this.settled = settled;
  }
}

let supplied: Partial<Tables> = {};
let areAllLoaded = false;
const loaded: Partial<Record<Name, unknown>> = {};
const fetches = new Map<Name, Promise<void>>();
const failures = new Map<Name, LcdError>();

const tables = {} as Tables;
for (const name of NAMES) {
  const get = (): unknown => supplied[name] ?? loaded[name] ?? lacking(name);
  Object.defineProperty(tables, name, { get });
}

/** The way to the tables. */
export const TABLES = {
  /** Reading a table that is not there throws an `LcdError`, and starts to fetch it. */
  get: (): Tables => tables,

  /** Loads every table, except in a browser. A failure shows only when a text needs that table. */
  async load(): Promise<void> {
    const { process } = globalThis as { process?: { versions?: { node?: string } } };
    if (areAllLoaded || !process?.versions?.node) return;
    await Promise.all(NAMES.map(importTable));
  },

  /** Makes tables from an `import * as` readable at once, for a synchronous function. */
  supply(given: Partial<Tables>): void {
    supplied = given;
  },

  /** How many there are. */
  count: NAMES.length,

  /** Whether no text will have to wait. */
  get areAllLoaded(): boolean {
    return areAllLoaded;
  },

  /** Lets the next text that needs a table which has failed fetch it again. */
  forgetFailures(): void {
    for (const name of failures.keys()) if (!fetches.has(name)) failures.delete(name);
  },
};

function lacking(name: Name): never {
  if (failures.has(name)) throw failures.get(name);
  if (!fetches.has(name)) {
    // Most texts that need the speller need the font too, and an emulator draws with it.
    const wanted: Name[] = name === "speller" ? [name, "font"] : [name];
    const attempt = Promise.all(wanted.map(importTable)).then(() => void fetches.delete(name));
    const giveUp = (): void => fail(name, `no answer within ${PATIENCE_MS / 1000} s`);
    fetches.set(name, Promise.resolve(withTimeout(attempt, PATIENCE_MS, name)).catch(giveUp));
  }
  throw new TableOnItsWay(name, fetches.get(name)!);
}

async function importTable(name: Name): Promise<void> {
  try {
    loaded[name] = await IMPORTS[name]();
    areAllLoaded = NAMES.every((each) => loaded[each]);
  } catch (cause) {
    fail(name, messageOf(cause), cause);
  }
}

function fail(name: Name, reason: string, cause?: unknown): void {
  const needed = ["bidi-js", "any-ascii"].find((each) => reason.includes(each));
  const remedy = "Deno" in globalThis && needed
    ? `Run deno add npm:${needed}`
    : "Check that all files of the build are in place, and can be fetched";
  const message = `Cannot load the ${name} table, so some text shows as "?": ${reason}. ${remedy}`;
  failures.set(name, new LcdError("NOT_FOUND", message, { cause }));
}
