/** How a link keeps its delays. Times are in milliseconds. */
export interface Timebase {
  now(): number;
  /**
   * Waits until `deadline`. Returns nothing if it could do so without leaving the thread, which
   * spares a short wait the cost of a promise.
   */
  waitUntil(deadline: number): Promise<void> | undefined;
  /** Waits on the thread, for pulses of a microsecond or so. */
  spinUntil(deadline: number): void;
}
