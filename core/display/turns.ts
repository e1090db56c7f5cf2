import { afterThisTurn, areTimersFaked } from "../clock.ts";

/** How many rounds of work may follow each other before the event loop must get a turn. */
const ROUNDS_PER_TURN = 8;

/** Keeps a program that awaits calls in a loop from starving its own timers and I/O. */
export class Turns {
  #rounds = 0;
  #nextTurn?: Promise<void>;

  /** Call this before each round of work, and await what it returns. That is usually nothing. */
  take(): Promise<void> | undefined {
    // A test that fakes the timers expects each frame to be done once its promises have run.
    if (areTimersFaked()) return;
    this.#nextTurn ??= new Promise((resolve) =>
      afterThisTurn(() => {
        this.#rounds = 0;
        this.#nextTurn = undefined;
        resolve();
      })
    );
    return ++this.#rounds > ROUNDS_PER_TURN ? this.#nextTurn : undefined;
  }
}
