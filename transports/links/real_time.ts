import { realClock } from "../../core/clock.ts";
import { loadedLibc } from "../backends/libc/load.ts";
import { ownRequire } from "../backends/runtime.ts";
import type { Timebase } from "./timebase.ts";

/** The longest that one link keeps the event loop to itself. */
const SLICE_MS = 0.3;
/** The same for GPIO. Its calls all run on the main thread, so each yield delays the frame. */
export const GPIO_SLICE_MS = 1.3;
/** Waits up to this long are spun: leaving the thread would take longer. */
const SPIN_MS = 0.2;
/** How early a sleep is ended, since waking takes time. The rest is spun. */
const WAKE_MS = 0.12;
/** Beyond this a timer is used, whose lateness of a millisecond or two no longer matters. */
const TIMER_MS = 12;
/** This near to a deadline, a spin does nothing but read the clock. */
const CLOSE_MS = 0.02;
/** If reading the clock takes less than this, a spin pauses between readings (see `busyPause`). */
const FAST_READING_MS = 0.0003;
/** A sleep that takes this long is waiting for a thread of a pool that is full. */
const OVERDUE_MS = 50;

interface Timers {
  setImmediate(callback: () => void): void;
  setTimeout(callback: () => void, ms: number): unknown;
  clearTimeout(timer: unknown): void;
}

/** While a sleep is stuck in the thread pool, the next ones do without it. */
let isSleepOverdue = false;

/** Real time, exact to some microseconds: timers alone would take 1 to 2 ms for any wait. */
export function realTime(sliceMs: number = SLICE_MS): Timebase {
  // Test runners fake the global clock, and a spin on a clock that stands still would never end.
  const { performance }: { performance: { now(): number } } = ownRequire()("node:perf_hooks");
  const { setImmediate, setTimeout, clearTimeout }: Timers = ownRequire()("node:timers");
  const scratch = new Int32Array(new SharedArrayBuffer(4));
  // The latest reading of the clock is reused: on a slow board one takes longer than a short wait.
  let seen = 0;
  let sliceEnd = 0;

  const now = (): number => seen = performance.now();
  const beginSlice = (): number => sliceEnd = now() + sliceMs;
  const spinUntil = (deadline: number): void => {
    while (seen < deadline) {
      const before = seen;
      seen = performance.now();
      if (deadline - seen > CLOSE_MS && seen - before < FAST_READING_MS) busyPause(scratch);
    }
  };
  const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));
  /** Without system calls the only fine sleep blocks the thread, so it is taken in short slices. */
  const sleepInSlices = async (ms: number): Promise<void> => {
    if (ms > 3) return await realClock.sleep(ms - 2);
    const end = now() + ms;
    await nextTurn();
    const left = Math.min(end - now(), GPIO_SLICE_MS);
    if (left > 0) Atomics.wait(scratch, 0, 0, left);
  };
  /** Sleeps by a system call if a back end has loaded the C library, and never loads it itself. */
  const sleep = (ms: number): Promise<unknown> => {
    if (ms > TIMER_MS) return realClock.sleep(ms - 2);
    const libc = loadedLibc();
    if (!libc || isSleepOverdue) return sleepInSlices(ms);
    return new Promise<void>((resolve) => {
      const watchdog = setTimeout(() => {
        isSleepOverdue = true;
        resolve();
      }, OVERDUE_MS);
      // A signal ends a sleep early, and the caller sleeps again.
      libc.sleepAsync(Math.floor(ms * 1000)).catch(nextTurn).then(() => {
        isSleepOverdue = false;
        clearTimeout(watchdog);
        resolve();
      });
    });
  };
  const sleepUntil = async (deadline: number): Promise<void> => {
    while (deadline - seen > SPIN_MS) {
      await sleep(deadline - seen - WAKE_MS);
      beginSlice();
    }
    spinUntil(deadline);
  };
  const yieldUntil = (deadline: number): Promise<void> =>
    new Promise((resolve) =>
      setImmediate(() => {
        beginSlice();
        spinUntil(deadline);
        resolve();
      })
    );
  return {
    now,
    spinUntil,
    waitUntil(deadline) {
      if (deadline - seen > SPIN_MS && deadline - now() > SPIN_MS) return sleepUntil(deadline);
      if (seen > sliceEnd) return yieldUntil(deadline);
      spinUntil(deadline);
    },
  };
}

/** Passes about a microsecond. On Node each clock reading allocates, and collecting those stalls. */
function busyPause(scratch: Int32Array): void {
  for (let count = 0; count < 100; count++) Atomics.load(scratch, 0);
}
