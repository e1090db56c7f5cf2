import { setImmediate } from "node:timers";
import { realClock } from "../../core/clock.ts";
import type { Timebase } from "../links/timebase.ts";
import { loadLibc, mayUseFfi } from "./linux/libc.ts";

/** The longest that one link keeps the event loop to itself. */
const SLICE_MS = 0.8;
/** Waits up to this long are spun: leaving the thread would take longer. */
const SPIN_MS = 0.2;
/** How early a sleep is ended, since waking takes time. The rest is spun. */
const WAKE_MS = 0.12;
/** Beyond this a timer is used, whose lateness of a millisecond or two no longer matters. */
const TIMER_MS = 12;

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Without system calls the only fine sleep blocks the thread, so it is taken in short slices. */
async function sleepInSlices(ms: number): Promise<void> {
  const end = performance.now() + ms;
  if (ms > 3) return await realClock.sleep(ms - 2);
  await nextTurn();
  const left = Math.min(end - performance.now(), SLICE_MS);
  if (left > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, left);
}

/** Real time, exact to some microseconds: timers alone would take 1 to 2 ms for any wait. */
export async function realTime(): Promise<Timebase> {
  const libc = mayUseFfi() ? await loadLibc().catch(() => undefined) : undefined;
  const sleep = (ms: number): Promise<unknown> => {
    if (ms > TIMER_MS) return realClock.sleep(ms - 2);
    // A signal ends a sleep early, and the caller sleeps again.
    return libc?.sleepAsync(Math.floor(ms * 1000)).catch(nextTurn) ?? sleepInSlices(ms);
  };
  const now = (): number => performance.now();
  let sliceEnd = 0;

  const spinUntil = (deadline: number): void => {
    while (now() < deadline);
  };
  const leaveUntil = async (deadline: number): Promise<void> => {
    let left = deadline - now();
    if (left <= SPIN_MS) await nextTurn();
    for (; left > SPIN_MS; left = deadline - now()) await sleep(left - WAKE_MS);
    sliceEnd = now() + SLICE_MS;
    spinUntil(deadline);
  };
  return {
    now,
    spinUntil,
    waitUntil(deadline) {
      const time = now();
      if (deadline - time > SPIN_MS || time > sliceEnd) return leaveUntil(deadline);
      spinUntil(deadline);
    },
  };
}
