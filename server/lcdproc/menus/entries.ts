import type { Client } from "../client/client.ts";

/** How an option's value is read. */
export type ValueKind = "word" | "boolean" | "integer" | "length" | "state" | "result" | "link";

/** The states of a check box, in the order in which a key steps through them. */
export const STATES: readonly string[] = ["off", "on", "gray"];

/** What `prev` and `next` may name beside an item's id. */
export const SPECIAL_LINKS: readonly string[] = ["_close_", "_quit_", "_none_"];

/** The id under which a client hears of its top menu. */
export const ROOT_ID = "_client_menu_";

const COMMON = { text: "word", is_hidden: "boolean", prev: "link", next: "link" } as const;
const RANGE = { value: "integer", minvalue: "integer", maxvalue: "integer" } as const;

/** The options of each type of item. */
export const OPTIONS = {
  menu: COMMON,
  action: { ...COMMON, menu_result: "result" },
  checkbox: { ...COMMON, value: "state", allow_gray: "boolean" },
  ring: { ...COMMON, value: "integer", strings: "word" },
  slider: { ...COMMON, ...RANGE, stepsize: "integer", mintext: "word", maxtext: "word" },
  numeric: { ...COMMON, ...RANGE },
  alpha: {
    ...COMMON,
    value: "word",
    minlength: "integer",
    maxlength: "length",
    password_char: "word",
    allow_caps: "boolean",
    allow_noncaps: "boolean",
    allow_numbers: "boolean",
    allowed_extra: "word",
  },
  ip: { ...COMMON, value: "word", v6: "boolean" },
} as const satisfies Record<string, Record<string, ValueKind>>;

export type EntryType = keyof typeof OPTIONS;

/** An item's options by their names in the protocol. Texts are words, still undecoded. */
export interface Values {
  text: string;
  value: string | number;
  is_hidden?: boolean;
  prev?: string;
  next?: string;
  allow_gray?: boolean;
  strings?: string;
  minvalue?: number;
  maxvalue?: number;
  stepsize?: number;
  mintext?: string;
  maxtext?: string;
  minlength?: number;
  maxlength?: number;
  password_char?: string;
  allow_caps?: boolean;
  allow_noncaps?: boolean;
  allow_numbers?: boolean;
  allowed_extra?: string;
  v6?: boolean;
}

/** The value that each type of item starts with in LCDd. */
const FIRST_VALUES: Partial<Record<EntryType, string | number>> = {
  checkbox: "off",
  ring: 0,
  slider: 25,
  numeric: 0,
  ip: "192.168.1.245",
};

/** One item of a client's menu. */
export interface Entry {
  readonly id: string;
  readonly type: EntryType;
  readonly tree: MenuTree;
  readonly parent: Entry | undefined;
  readonly children: Entry[];
  readonly values: Values;
  /** What its texts count for in the client's allowance. */
  bytes: number;
}

/** All items of one client, by their ids. */
export class MenuTree {
  readonly client: Client;
  readonly entries = new Map<string, Entry>();

  constructor(client: Client) {
    this.client = client;
  }

  /** The client's top menu. It exists while there is an item in it. */
  get root(): Entry | undefined {
    return this.entries.get(ROOT_ID);
  }

  /** The entry that a command names. The empty id is the top menu. */
  find(id: string): Entry | undefined {
    return this.entries.get(id || ROOT_ID);
  }

  /** Returns the new entry, or the refusal. The top menu does not count against the allowance. */
  add(parent: Entry | undefined, id: string, type: EntryType, text: string): Entry | string {
    const values = { text, value: FIRST_VALUES[type] ?? "" };
    const bytes = id.length + bytesOfValues(values);
    const refusal = parent && this.client.allowance.add("menuItems", bytes);
    if (refusal) return refusal;
    const entry = { id, type, tree: this, parent, children: [], values, bytes };
    parent?.children.push(entry);
    this.entries.set(id, entry);
    return entry;
  }

  /** Sets one option. Returns the refusal, if there is one. */
  set(entry: Entry, name: string, value: string | number | boolean): string | undefined {
    const bytes = entry.id.length + bytesOfValues({ ...entry.values, [name]: value });
    const refusal = entry.parent && this.client.allowance.resize(entry.bytes, bytes);
    if (refusal) return refusal;
    Object.assign(entry.values, { [name]: value });
    entry.bytes = bytes;
  }

  /** Deletes an entry with all that is in it. */
  delete(entry: Entry): void {
    for (const child of [...entry.children]) this.delete(child);
    this.entries.delete(entry.id);
    if (!entry.parent) return;
    entry.parent.children.splice(entry.parent.children.indexOf(entry), 1);
    this.client.allowance.remove("menuItems", entry.bytes);
  }

  /** A word of the client's as text. */
  textOf(word: string): string {
    return this.client.encoding.textOf(word);
  }

  /** Whether an entry has not been deleted. */
  holds(entry: Entry): boolean {
    return this.entries.get(entry.id) === entry;
  }

  /** Tells the client what the user did. */
  report(event: string, { id }: Entry, value?: string | number): void {
    this.client.send(`menuevent ${event} ${id}${value === undefined ? "" : ` ${value}`}`);
  }
}

/** A ring's strings count for more than their length, since each becomes an object of its own. */
function bytesOfValues(values: Values): number {
  const words = Object.values(values).filter((value) => typeof value === "string");
  return words.join("").length + 16 * (values.strings?.split("\t").length ?? 0);
}
