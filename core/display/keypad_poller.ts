import type { Background, Cancel } from "../connection/background.ts";
import type { Connection } from "../connection/connection.ts";
import { Declined } from "../errors.ts";
import type { KeyEvent } from "../keys.ts";
import type { DeviceState } from "../screen/device_state.ts";
import type { Keypad } from "../screen/protocol.ts";
import type { Link } from "../contracts/transport.ts";

/** The pause between polls while the link reports each byte, when a poll is only a safeguard. */
const DOZE_MS = 1000;

/** What a poller works with. */
export interface PollerParts {
  readonly background: Background;
  readonly connection: Connection;
  /** Queues work on the link, and calls back when it is over. */
  chore(work: () => unknown, done: () => void): void;
  shown(): DeviceState;
  /** Releases the keys that are down, when the keypad can no longer be read. */
  releaseAll(): void;
}

type Phase =
  /** `again` is set if a byte has come since this poll was queued. */
  | { readonly name: "polling"; again: boolean }
  | { readonly name: "pausing" | "dozing"; readonly cancel: Cancel }
  | { readonly name: "stopped" };

/** Polls a display's own keypad for as long as somebody listens. */
export class KeypadPoller {
  readonly #keypad: Keypad;
  readonly #emit: (event: KeyEvent) => void;
  readonly #parts: PollerParts;
  #phase: Phase = { name: "stopped" };
  #isFirst = true;
  #firstRefusal?: Declined;
  /** Resolves when the poll that is under way has ended. */
  #reading?: Promise<unknown>;
  /** The link that was asked to tell of input. It has no `stop` if it cannot. */
  #watched?: { readonly link: Link; readonly stop?: Cancel };

  /** The first poll is at once, so that the driver can tell old presses from new ones. */
  constructor(keypad: Keypad, emit: (event: KeyEvent) => void, parts: PollerParts) {
    this.#keypad = keypad;
    this.#emit = emit;
    this.#parts = parts;
    this.#poll();
  }

  /** Call this after other work on the link, which may have left the keypad in need of polls. */
  reconsider(): void {
    if (this.#parts.connection.fault) this.#parts.releaseAll();
    if (this.#phase.name === "dozing" && !this.#mayDoze) this.#pause();
  }

  /** Waits for a poll that is under way, since the keys that it finds cannot be asked for again. */
  stop(): void | Promise<void> {
    this.#enter({ name: "stopped" });
    this.#watched?.stop?.();
    return this.#reading?.then(() => {}, () => {});
  }

  get #mayDoze(): boolean {
    const { sendsKeys = false, isRepeating } = this.#keypad;
    return sendsKeys && !isRepeating && this.#watched?.stop !== undefined;
  }

  #enter(phase: Phase): void {
    if ("cancel" in this.#phase) this.#phase.cancel();
    this.#phase = phase;
  }

  #pause(): void {
    const [name, ms] = this.#mayDoze
      ? ["dozing", DOZE_MS] as const
      : ["pausing", this.#keypad.pollMs] as const;
    this.#enter({ name, cancel: this.#parts.background.after(ms, () => this.#poll()) });
  }

  #poll(): void {
    if (this.#parts.connection.fault) {
      this.#pause();
      return this.#parts.releaseAll();
    }
    const phase: Phase = { name: "polling", again: false };
    this.#enter(phase);
    this.#parts.chore(() => this.#phase === phase && (this.#reading = this.#read()), () => {
      this.#reading = undefined;
      if (this.#phase !== phase) return;
      if (phase.again) this.#poll();
      else this.#pause();
    });
  }

  #onInput(): void {
    // A keypad that keeps its keys sends only replies. Polling after each reply would never end.
    if (!this.#keypad.sendsKeys) return;
    if (this.#phase.name === "polling") this.#phase.again = true;
    else if (this.#phase.name !== "stopped") this.#poll();
  }

  async #read(): Promise<void> {
    try {
      for (const event of await this.#keypad.poll(this.#isFirst, this.#parts.shown())) {
        this.#emit(event);
      }
      this.#isFirst = false;
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      this.#parts.releaseAll();
      // Every poll will be declined. Throwing the same object each time has it reported only once.
      if (error.code !== "LOCKED") throw this.#firstRefusal ??= error;
    }
    await this.#watch(this.#parts.connection.link);
  }

  async #watch(link: Link): Promise<void> {
    if (link === this.#watched?.link || link.kind !== "bytes" || !this.#keypad.sendsKeys) return;
    this.#watched = { link, stop: await link.watchInput?.(() => this.#onInput()) };
    if (this.#phase.name === "stopped") this.#watched.stop?.();
  }
}
