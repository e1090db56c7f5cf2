import { type Row, scroll } from "../../mod.ts";
import { isPromise } from "../common/callbacks.ts";
import type { Picture } from "../common/modal.ts";
import { type Canvas, type Editor, type Ending, type Pace, WAITING } from "./canvas.ts";
import { textRow } from "./text_row.ts";
import type { Complaint, TextItem } from "./types.ts";
import { charactersOf } from "./values.ts";

/** All of printable ASCII, as a Wi-Fi password may need. The rare signs come last. */
const CHARACTERS =
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 .,-_@:/!?#+$%&*=;'\"()[]{}<>^`|~\\";

/** How many entries the wheel moves for a fast turn, or for a key that has been held for a while. */
const STRIDE = 5;
const REPEATS_BEFORE_STRIDE = 5;
/** A smaller wheel, such as one of digits, always moves by one entry. */
const MIN_ENTRIES_FOR_STRIDE = 25;

/** The commands that share the wheel with the characters, and the marks that stand for them. */
const MARKS = { save: "✓", cancel: "×", erase: "←" } as const;
type Command = keyof typeof MARKS;

/**
 * The editor of a text. Up and down turn a wheel of characters and commands under the cursor, and
 * enter takes what it shows, so that an encoder can do everything. Left, right and keys that are
 * named by a character are short cuts.
 */
export class TextEditor implements Editor<TextItem> {
  readonly #chars: string[];
  readonly #tooShort: string;
  #position: number;
  /** What the wheel has been turned to at this position, if it has been turned. */
  #dialled?: string;
  /** The character that was entered last. At the end of the text, the wheel goes on from it. */
  #lastEntered?: string;
  #complaint?: string;
  /** Counts the keys, so that a `validate` which ends after another key is ignored. */
  #presses = 0;

  constructor(item: TextItem, tooShort: string) {
    this.#chars = charactersOf(item.value);
    this.#position = this.#chars.length;
    this.#tooShort = tooShort;
  }

  get value(): string {
    return this.#chars.join("");
  }

  press(item: TextItem, key: string, pace: Pace): Ending | Promise<Ending> {
    this.#presses++;
    this.#complaint = undefined;
    if (pace.erases) return void this.#backspace();
    if (key === "back") return "back";
    if (key === "enter") return this.#enter(item);
    if (key === "up" || key === "down") this.#turn(item, key === "up" ? 1 : -1, pace);
    else if (key === "left" || key === "right") this.#move(key === "right" ? 1 : -1);
    else if (this.#onOffer(item).includes(key)) {
      this.#dialled = key;
      this.#move(1);
    }
  }

  draw(item: TextItem, canvas: Canvas): Picture {
    const entry = this.#entry();
    const cells = this.#chars.map((char) => item.mask ?? char);
    if (isCommand(entry)) cells[this.#position] = MARKS[entry];
    else if (this.#dialled) cells[this.#position] = entry;

    const { row, col } = textRow(cells, this.#position, item.label, canvas);
    if (canvas.rows > 1) {
      return { rows: [this.#heading(item, canvas), row], cursor: { row: 1, col } };
    }
    if (this.#complaint) return { rows: [[scroll(this.#complaint)]] };
    return { rows: [row], cursor: { row: 0, col } };
  }

  #heading({ label }: TextItem, { cols, words, measure }: Canvas): Row {
    if (this.#complaint) return [scroll(this.#complaint)];
    const entry = this.#entry();
    if (!isCommand(entry)) return [scroll(label)];
    const hint = words[entry];
    if (measure(`${label} ${hint}`) <= cols) return [scroll(label), hint];
    return [scroll(this.#dialled ? hint : label)];
  }

  /** What the wheel shows: a character, or the name of a command. */
  #entry(): string {
    return this.#dialled ?? this.#chars[this.#position] ?? "save";
  }

  #onOffer({ characters = CHARACTERS, maxLength = Infinity }: TextItem): string[] {
    return this.#position < maxLength ? [...new Set(characters)] : [];
  }

  /** The commands stand just before the last letter, so both they and its neighbours are near. */
  #wheel(item: TextItem): string[] {
    const offered = this.#onOffer(item);
    const isAtEnd = this.#position === this.#chars.length;
    const first = isAtEnd ? Math.max(0, offered.indexOf(this.#lastEntered!)) : 0;
    return ["save", ...offered.slice(first), ...offered.slice(0, first), "cancel", "erase"];
  }

  #turn(item: TextItem, direction: number, { streak, isFastTurn }: Pace): void {
    const wheel = this.#wheel(item);
    const isHurried = isFastTurn || streak > REPEATS_BEFORE_STRIDE;
    const steps = direction * (isHurried && wheel.length >= MIN_ENTRIES_FOR_STRIDE ? STRIDE : 1);
    // In a masked text the wheel starts at save, since a hidden character's neighbour reveals it.
    const from = item.mask ? this.#dialled ?? "save" : this.#entry();
    this.#dialled = wheel.at((Math.max(wheel.indexOf(from), 0) + steps) % wheel.length);
  }

  /** Keeps the character that was dialled, and moves the cursor. */
  #move(steps: number): void {
    if (this.#dialled && !isCommand(this.#dialled)) {
      this.#lastEntered = this.#chars[this.#position] = this.#dialled;
    }
    this.#dialled = undefined;
    this.#position = Math.min(Math.max(this.#position + steps, 0), this.#chars.length);
  }

  /** Drops what the wheel was turned to, or else the character before the cursor. */
  #backspace(): void {
    if (!this.#dialled && this.#position > 0) this.#chars.splice(--this.#position, 1);
    this.#dialled = undefined;
  }

  #enter(item: TextItem): Ending | Promise<Ending> {
    const entry = this.#entry();
    if (entry === "cancel") return "back";
    if (entry === "save") return this.#save(item);
    if (entry === "erase") {
      // At the end of the text there is nothing under the cursor, so the last character goes.
      if (this.#position === this.#chars.length && this.#position > 0) this.#position--;
      this.#chars.splice(this.#position, 1);
      if (this.#chars.length === 0) this.#dialled = undefined;
    } else this.#move(1);
  }

  #save(item: TextItem): Ending | Promise<Ending> {
    if (this.#chars.length < (item.minLength ?? 0)) return void (this.#complaint = this.#tooShort);
    const presses = this.#presses;
    const judge = (complaint: Complaint): Ending => {
      if (presses !== this.#presses) return;
      if (!complaint) return "done";
      this.#complaint = String(complaint);
    };
    const verdict = item.validate?.(this.value);
    if (!isPromise(verdict)) return judge(verdict);
    this.#complaint = WAITING;
    return Promise.resolve(verdict).finally(() => {
      if (presses === this.#presses) this.#complaint = undefined;
    }).then(judge);
  }
}

function isCommand(entry: string): entry is Command {
  return Object.hasOwn(MARKS, entry);
}
