import type { Clock } from "../../core/clock.ts";
import type { KeyEvent } from "../../core/keys.ts";
import type { ButtonTiming } from "./options.ts";

/** A contact that closes for less than this has picked up noise from a relay or a motor. */
const PRESS_MS = 1;

/** What a button works with. */
export interface ButtonParts {
  readonly timing: ButtonTiming;
  readonly clock: Pick<Clock, "schedule">;
  /** Delivers the changes that have happened and have not been reported yet. */
  catchUp(): void;
  emit(type: KeyEvent["type"]): void;
}

/**
 * Turns a bouncing contact into presses, repeats and releases. A press counts almost at once, and a
 * release only when the contact has stayed open, so bounce costs a press no time.
 */
export class Button {
  readonly #parts: ButtonParts;
  /** The last thing that the contact did. */
  #contact: { readonly isClosed: boolean; readonly sinceMs: number };
  /** `"held before"` is a press from before anybody listened, which gives no events. */
  #state: "up" | "down" | "held before" | "stopped";
  #cancelSettling?: () => void;
  #cancelRepeat?: () => void;

  constructor(isClosed: boolean, parts: ButtonParts) {
    this.#parts = parts;
    this.#contact = { isClosed, sinceMs: -Infinity };
    this.#state = isClosed ? "held before" : "up";
  }

  /**
   * Gives, in order, the events that were due by the time of an edge. If the program was busy,
   * several pushes arrive together, and only the kernel's timestamps tell them from bounce.
   */
  static settle(buttons: readonly Button[], atMs: number): void {
    const dueAt = (button: Button): number => button.#contact.sinceMs + button.#settlingMs();
    const due = buttons.filter((button) => button.#disagrees() && dueAt(button) <= atMs);
    for (const button of due.sort((a, b) => dueAt(a) - dueAt(b))) button.#accept();
  }

  /** Notes the contact's state, with the time at which it came about. Call `settle` first. */
  change(isClosed: boolean, atMs: number): void {
    this.#cancelSettling?.();
    const contact = this.#contact = { isClosed, sinceMs: atMs };
    if (!this.#disagrees()) return;
    this.#cancelSettling = this.#parts.clock.schedule(this.#settlingMs(), () => {
      this.#parts.catchUp();
      if (this.#contact === contact) this.#accept();
    }, true);
  }

  /** True from a press until its release has been accepted. */
  get isDown(): boolean {
    return this.#state !== "up";
  }

  /** Ends the timers. No event follows. */
  stop(): void {
    this.#state = "stopped";
    this.#cancelSettling?.();
    this.#cancelRepeat?.();
  }

  #settlingMs(): number {
    const { debounceMs } = this.#parts.timing;
    return this.#contact.isClosed ? Math.min(PRESS_MS, debounceMs) : debounceMs;
  }

  #disagrees(): boolean {
    return this.#state !== "stopped" && this.#contact.isClosed === (this.#state === "up");
  }

  /** Makes the state follow the contact. The event comes last, since its listener may stop this. */
  #accept(): void {
    if (!this.#disagrees()) return;
    const { timing, emit } = this.#parts;
    const before = this.#state;
    this.#state = before === "up" ? "down" : "up";
    this.#cancelSettling?.();
    this.#cancelRepeat?.();
    if (before === "up" && timing.repeat) this.#repeatAfter(timing.repeat.afterMs);
    if (before !== "held before") emit(before === "up" ? "press" : "release");
  }

  #repeatAfter(ms: number): void {
    const { clock, timing, catchUp, emit } = this.#parts;
    const cancel = this.#cancelRepeat = clock.schedule(ms, () => {
      catchUp();
      if (this.#state !== "down" || this.#cancelRepeat !== cancel) return;
      this.#repeatAfter(timing.repeat!.everyMs);
      if (this.#contact.isClosed) emit("repeat");
    }, true);
  }
}
