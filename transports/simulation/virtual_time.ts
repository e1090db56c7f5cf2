import { afterThisTurn, areTimersFaked, type Clock, realClock } from "../../core/clock.ts";
import type { Timebase } from "../links/timebase.ts";

/** The longest that virtual waits keep the event loop to themselves, in real time. */
const SLICE_MS = 0.2;

interface Timer {
  readonly due: number;
  fire(): void;
}

/** Time that skips every wait. Timers fire when real time reaches them, or `advance` does. */
export class VirtualTime implements Clock, Timebase {
  readonly #followsRealTime: boolean;
  readonly #timers = new Set<Timer>();
  #now = 0;
  #sliceEnd = 0;
  #advancing = 0;

  constructor(followsRealTime: boolean) {
    this.#followsRealTime = followsRealTime;
  }

  now(): number {
    return this.#now;
  }

  spinUntil(deadline: number): void {
    this.#now = Math.max(this.#now, deadline);
  }

  waitUntil(deadline: number): Promise<void> | undefined {
    this.spinUntil(deadline);
    if (!this.#followsRealTime || this.#advancing || performance.now() < this.#sliceEnd) return;
    // Under fake timers a frame must finish on promise jobs alone.
    return areTimersFaked() ? undefined : this.#nextTurn();
  }

  sleep(ms: number): Promise<void> {
    this.#now += ms;
    return Promise.resolve();
  }

  schedule(ms: number, callback: () => void, keepAlive: boolean): () => void {
    const cancel = (): void => {
      this.#timers.delete(timer);
      cancelReal?.();
    };
    const timer: Timer = {
      due: this.#now + ms,
      fire: () => {
        cancel();
        this.spinUntil(timer.due);
        callback();
      },
    };
    const cancelReal = this.#followsRealTime
      ? realClock.schedule(ms, timer.fire, keepAlive)
      : undefined;
    this.#timers.add(timer);
    return cancel;
  }

  /** Lets `ms` pass at once: fires the timers that are due, and lets each one's work finish. */
  async advance(ms: number): Promise<void> {
    this.#advancing++;
    await this.#nextTurn();
    const end = this.#now + ms;
    for (let timer; (timer = this.#earliest()) && timer.due <= end; await this.#nextTurn()) {
      timer.fire();
    }
    this.spinUntil(end);
    this.#advancing--;
  }

  #earliest(): Timer | undefined {
    return [...this.#timers].sort((a, b) => a.due - b.due)[0];
  }

  async #nextTurn(): Promise<void> {
    await new Promise<void>(afterThisTurn);
    this.#sliceEnd = performance.now() + SLICE_MS;
  }
}
