import type { LcdError } from "../errors.ts";

/** A call, as far as its ticket must know it. */
export interface Holder {
  /** True once the program has called `then`, or has awaited it. */
  readonly isAwaited: boolean;
  /** How deep inside `onError` the call was made. See `Reporter.depth`. */
  readonly errorDepth: number;
}

/** In a long burst only the newest calls are remembered, so that memory stays flat. */
const MAX_HOLDERS = 1024;

/** The result of one piece of queued work. Calls that have merged share it. */
export class Ticket {
  /** Never an unhandled rejection: a failure that nobody awaits goes to `onError`. */
  readonly promise: Promise<unknown>;
  readonly resolve: (value?: unknown) => void;
  readonly reject: (error: LcdError) => void;
  #holders: Holder[] = [];

  constructor() {
    let settlers!: [Ticket["resolve"], Ticket["reject"]];
    this.promise = new Promise((...both) => settlers = both);
    [this.resolve, this.reject] = settlers;
    this.promise.catch(() => {});
  }

  /** The calls whose failure nobody would see. */
  get unawaited(): Holder[] {
    return this.#holders.filter(({ isAwaited }) => !isAwaited);
  }

  giveTo(holder: Holder): void {
    if (this.#holders.push(holder) < 2 * MAX_HOLDERS) return;
    const oldest = this.#holders.splice(0, MAX_HOLDERS).find(({ isAwaited }) => !isAwaited);
    if (oldest) this.#holders.unshift(oldest);
  }
}

/** Holds the tickets of the SDK's own work, which nobody ever awaits. */
export const NOBODY: Holder = { isAwaited: false, errorDepth: 0 };
