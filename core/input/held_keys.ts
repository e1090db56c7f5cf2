import { Declined } from "../errors.ts";
import type { KeyEvent } from "../keys.ts";
import { keyCode, type Keypad, type Profile } from "../profile/profile.ts";

const FIRST_REPEAT_MS = 500;
const REPEAT_MS = 200;

/** Events that nobody collects, such as those that a query finds, must not pile up. */
const MAX_EVENTS = 256;

/** Turns a keypad's codes into named events, and repeats the key that was pressed last. */
export class HeldKeys {
  readonly #names: ReadonlyMap<number, string>;
  readonly #reports: Keypad["reports"];
  readonly #longestHoldMs: number;
  /** The codes of the keys that are down, each with the time of its press. */
  readonly #down = new Map<number, number>();
  #repeating?: { readonly code: number; readonly at: number; readonly until: number };
  #events: KeyEvent[] = [];

  /** A key stops repeating after `longestHoldMs`, for a wire on which its release can be lost. */
  constructor({ keys, reports }: Keypad, longestHoldMs: number) {
    this.#names = new Map(Object.entries(keys).map(([name, code]) => [keyCode(code), name]));
    this.#reports = reports;
    this.#longestHoldMs = longestHoldMs;
  }

  /** Returns false, and does nothing, if no key has this code. */
  press(code: number, now: number): boolean {
    if (!this.#names.has(code)) return false;
    this.#add(code, "press");
    if (this.#reports !== "presses") this.#down.set(code, now);
    if (this.#reports === "repeats") {
      this.#repeating = { code, at: now + FIRST_REPEAT_MS, until: now + this.#longestHoldMs };
    }
    return true;
  }

  /** A key that is not down is ignored. */
  release(code: number): void {
    if (this.#down.delete(code)) this.#add(code, "release");
    if (this.#repeating?.code === code) this.#repeating = undefined;
  }

  releaseAll(): void {
    for (const code of this.#down.keys()) this.release(code);
  }

  /** Forgets the keys that are down, and the events that were not taken. */
  forget(): void {
    this.releaseAll();
    this.#events = [];
  }

  /** Whether a key is held that has repeats still to come. */
  isRepeatingAt(now: number): boolean {
    return this.#repeating !== undefined && now <= this.#repeating.until;
  }

  isRepeatDueAt(now: number): boolean {
    return this.isRepeatingAt(now) && now >= this.#repeating!.at;
  }

  /** Releases each key that has outlasted the longest hold. A keypad with no repeats has no limit. */
  releaseOverdue(now: number): void {
    if (this.#reports !== "repeats") return;
    for (const [code, since] of this.#down) {
      if (now > since + this.#longestHoldMs) this.release(code);
    }
  }

  /** Adds a repeat if one is due. Call it only when every release so far has been seen. */
  repeat(now: number): void {
    if (!this.isRepeatDueAt(now)) return;
    const held = this.#repeating!;
    this.#add(held.code, "repeat");
    this.#repeating = { ...held, at: now + REPEAT_MS };
  }

  /** The events since the last call. */
  take(): KeyEvent[] {
    return this.#events.splice(0);
  }

  #add(code: number, type: KeyEvent["type"]): void {
    const key = this.#names.get(code)!;
    if (this.#events.length >= MAX_EVENTS) {
      // A full list still takes one release for each key, so that no key stays down.
      const last = this.#events.filter((event) => event.key === key).at(-1);
      if (type !== "release" || last?.type === "release") return;
    }
    this.#events.push({ key, type });
  }
}

/** The error for a keypad behind a transport that only writes. */
export function cannotReadKeys({ name }: Profile): Declined {
  return new Declined("UNSUPPORTED", `The transport of ${name} cannot read its keys`);
}
