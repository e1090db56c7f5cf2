import { messageOf } from "../../core/errors.ts";
import { jsonIn, valueAtPath } from "../../internal/template.ts";
import { readLines } from "../../internal/text/read_lines.ts";
import { pathFrom, withHome } from "../plumbing/files.ts";
import type { ValueOf } from "./built_in.ts";
import { readFileHead } from "./read_file.ts";
import { runCommand } from "./run_command.ts";

/** Where a value of a config comes from. It has one of `file`, `command` and `mqtt`. */
export interface ValueSource {
  readonly file?: string;
  readonly command?: readonly string[];
  readonly mqtt?: string;
  /** Seconds between the end of one reading and the next. */
  readonly every?: number;
}

/** What values need of the running server. */
export interface ValueHost {
  readonly builtIn: ValueOf;
  after(ms: number, callback: () => void): () => void;
  subscribe(topic: string, listener: (text: string) => void): () => void;
  log(message: string): void;
}

interface Reading {
  readonly text: string;
  /** Undefined unless it is a JSON object or array. */
  readonly json?: unknown;
}

interface Watch {
  readonly source: string;
  reading?: Reading;
  /** Settles once a file or a command has been read for the first time. */
  firstReading?: Promise<void>;
  stop(): void;
}

const EVERY_SECONDS = 5;
const MIN_TIMEOUT_SECONDS = 10;
/** Longer text would take minutes to scroll by. */
const MAX_LENGTH = 512;

/** The latest text of each value. Asking for one never waits. */
export class Values {
  readonly #host: ValueHost;
  readonly #watches = new Map<string, Watch>();
  readonly #reported = new Set<string>();

  constructor(host: ValueHost) {
    this.#host = host;
  }

  /** A config's value hides a built-in one, so that new built-in names break no config. */
  readonly get: ValueOf = (name) => {
    const [source, ...path] = name.split(".");
    const watch = this.#watches.get(source);
    if (watch && path.length > 0) return this.#field(name, watch.reading, path.join("."));
    if (watch) return watch.reading?.text;
    const text = this.#host.builtIn(name);
    this.#note(name, text === undefined ? "it cannot be read on this machine" : undefined);
    return text;
  };

  /** Follows only these sources. An unchanged one keeps its text. Paths start at `folder`. */
  follow(sources: Readonly<Record<string, ValueSource>>, folder: string): void {
    for (const [name, watch] of this.#watches) {
      if (JSON.stringify(sources[name]) === watch.source) continue;
      watch.stop();
      this.#watches.delete(name);
      this.#reported.delete(name);
    }
    for (const [name, source] of Object.entries(sources)) {
      if (!this.#watches.has(name)) this.#watches.set(name, this.#watch(name, source, folder));
    }
  }

  /** Resolves when each file and command has been read once, or has failed. */
  async ready(): Promise<void> {
    await Promise.all([...this.#watches.values()].map((watch) => watch.firstReading));
  }

  #field(name: string, reading: Reading | undefined, path: string): string | undefined {
    if (!reading) return;
    const text = valueAtPath(reading.json, path);
    const failure = reading.json ? `its JSON has no text or number at ${path}` : "it is not JSON";
    this.#note(name, text === undefined ? failure : undefined);
    return text && cleaned(text);
  }

  #watch(name: string, source: ValueSource, folder: string): Watch {
    const { file, command, mqtt, every = EVERY_SECONDS } = source;
    const watch: Watch = { source: JSON.stringify(source), stop: () => {} };
    if (mqtt !== undefined) {
      // An empty message is how MQTT takes a retained one back.
      watch.stop = this.#host.subscribe(mqtt, (text) => {
        watch.reading = text.trim() ? { text: cleaned(text), json: jsonIn(text) } : undefined;
      });
      return watch;
    }
    const controller = new AbortController();
    const { signal } = controller;
    const options = { folder, signal, timeoutMs: Math.max(every, MIN_TIMEOUT_SECONDS) * 1000 };
    let cancelTimer = (): void => {};
    const read = async (): Promise<void> => {
      let failure: string | undefined;
      try {
        const bytes = await (command
          ? runCommand([withHome(command[0]), ...command.slice(1)], options)
          : readFileHead(pathFrom(folder, file!), options));
        watch.reading = await readingOf(bytes);
      } catch (error) {
        [watch.reading, failure] = [undefined, messageOf(error)];
      }
      if (signal.aborted) return;
      this.#note(name, failure);
      cancelTimer = this.#host.after(every * 1000, () => void read());
    };
    watch.firstReading = read();
    watch.stop = () => {
      controller.abort();
      cancelTimer();
    };
    return watch;
  }

  /** Logs a failure, unless the value has not worked since its last one. */
  #note(name: string, failure: string | undefined): void {
    if (failure === undefined) return void this.#reported.delete(name);
    if (!this.#reported.has(name)) this.#host.log(`{${name}} shows --, because ${failure}`);
    this.#reported.add(name);
  }
}

/** The text is the first line. JSON may go on over all the lines, or have a line for each record. */
async function readingOf(bytes: Uint8Array): Promise<Reading> {
  const lines: string[] = [];
  for await (const batch of readLines([bytes], { name: "its text" })) {
    lines.push(...batch.filter((line) => line.trim() !== ""));
    if (lines.length > 0 && !/^\s*[{[]/.test(lines[0])) break;
  }
  const [first = ""] = lines;
  return { text: cleaned(first), json: jsonIn(first) ?? jsonIn(lines.join("\n")) };
}

function cleaned(text: string): string {
  // Plane 16 holds the characters of `romByte`, which outside text must not reach.
  return text.trim().slice(0, MAX_LENGTH).replace(/[\p{Cs}\u{100000}-\u{10ffff}]/gu, "?");
}
