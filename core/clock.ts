/** The time that a display runs on. The memory transport brings its own. */
export interface Clock {
  /** Milliseconds since some fixed point; never runs backwards. */
  now(): number;
  /** Resolves after at least `ms`. */
  sleep(ms: number): Promise<void>;
  /** Calls back after at least `ms`, and returns a function that cancels. */
  schedule(ms: number, callback: () => void, keepAlive: boolean): () => void;
}

/** Real time, from the timers that every runtime and browser has. */
export const realClock: Clock = {
  now: () => performance.now(),
  sleep: (ms) => new Promise((resolve) => realClock.schedule(ms, resolve, true)),
  schedule(ms, callback, keepAlive) {
    const due = performance.now() + ms;
    let timer: ReturnType<typeof setTimeout>;
    const arm = (delay: number): void => {
      timer = setTimeout(() => {
        // Timers count from the start of the event loop's turn, so they can fire early.
        const left = due - performance.now();
        if (left > 0) arm(Math.ceil(left));
        else callback();
      }, delay);
      if (!keepAlive) (timer as { unref?(): void }).unref?.();
    };
    arm(Math.ceil(ms));
    return () => clearTimeout(timer);
  },
};

/** Whether Jest, Vitest or `bun test` has replaced the timers, which then never fire by themselves. */
export function areTimersFaked(): boolean {
  return "clock" in setTimeout || "_isMockFunction" in setTimeout;
}

// Taken now, since node:test fakes it without leaving a mark.
const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };

/** Calls back once the event loop has had a turn, whether or not the timers are faked. */
export function afterThisTurn(callback: () => void): void {
  if (setImmediate && !("clock" in setImmediate) && !areTimersFaked()) {
    return void setImmediate(callback);
  }
  if (typeof MessageChannel === "undefined") return void setTimeout(callback, 0);
  // Browsers slow the timers of a hidden tab to one a second, but not its messages.
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener("message", () => {
    port1.close();
    callback();
  });
  port1.start();
  port2.postMessage(0);
}
