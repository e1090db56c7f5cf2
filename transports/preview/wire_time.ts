import { type Clock, realClock } from "../../core/clock.ts";
import type { Timebase } from "../links/timebase.ts";

/** How far the emulated wire may run ahead of real time before it waits for it. */
const LEAD_MS = 4;

/**
 * Real time for an emulated wire. A wait that is too short for a timer is skipped, and made up for
 * later, so that the wire has its true speed and the processor never spins.
 */
export class WireTime implements Clock, Timebase {
  #skippedTo = 0;

  now(): number {
    return Math.max(realClock.now(), this.#skippedTo);
  }

  spinUntil(deadline: number): void {
    this.#skippedTo = Math.max(this.#skippedTo, deadline);
  }

  waitUntil(deadline: number): Promise<void> | undefined {
    this.spinUntil(deadline);
    const lead = deadline - realClock.now();
    return lead > LEAD_MS ? realClock.sleep(lead) : undefined;
  }

  async sleep(ms: number): Promise<void> {
    await this.waitUntil(this.now() + ms);
  }

  schedule(ms: number, callback: () => void, keepAlive: boolean): () => void {
    return realClock.schedule(ms, callback, keepAlive);
  }
}
