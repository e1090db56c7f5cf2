import type { Libc } from "../libc/libc.ts";
import { errnoError } from "../system_error.ts";

const POLLIN = 0x1;
const ENODEV = 19;

/** The C library's `poll`, which runs on another thread. */
export interface Poll {
  /** Resolves to the number of descriptors that are ready. */
  call(fds: Int32Array, count: bigint): Promise<number>;
  close(): void;
}

interface Watch {
  readonly fd: number;
  onData(): void;
  onError(error: unknown): void;
}

/**
 * Waits for any number of descriptors in one call of `poll`. A call for each would take a thread
 * each, and Node has only four for all of a process's files, name look-ups and I²C transfers.
 */
export class SharedPoll {
  readonly #libc: Libc;
  readonly #openPoll: () => Poll;
  readonly #watches = new Set<Watch>();
  /** Counts the changes of the set. Each ends the round of waiting, and starts another. */
  #changes = 0;
  #round: Promise<void> = Promise.resolve();
  /** The write end of the round's pipe. Closing it wakes the `poll`. */
  #wakeFd?: number;

  constructor(libc: Libc, openPoll: () => Poll) {
    this.#libc = libc;
    this.#openPoll = openPoll;
  }

  /** Returns a function that stops, and resolves once the descriptor may be closed. */
  add(watch: Watch): () => Promise<void> {
    this.#watches.add(watch);
    this.#restart();
    return () => {
      this.#watches.delete(watch);
      return this.#restart();
    };
  }

  /** Resolves when the last round has ended. */
  #restart(): Promise<void> {
    const change = ++this.#changes;
    this.#wake();
    const last = this.#round;
    this.#round = last.then(() => this.#wait(change)).catch((error) => {
      for (const watch of [...this.#watches]) this.#fail(watch, error);
    });
    return last;
  }

  #wake(): void {
    if (this.#wakeFd !== undefined) this.#libc.close(this.#wakeFd);
    this.#wakeFd = undefined;
  }

  async #wait(change: number): Promise<void> {
    if (change !== this.#changes || this.#watches.size === 0) return;
    const watches = [...this.#watches];
    const [stopFd, wakeFd] = this.#libc.pipe();
    this.#wakeFd = wakeFd;
    // Each `struct pollfd` is the descriptor, then 16 bits to wait for and 16 that happened.
    const fds = Int32Array.from([...watches, { fd: stopFd }].flatMap(({ fd }) => [fd, POLLIN]));
    const happenedTo = (index: number): number => fds[index * 2 + 1] >>> 16;
    let isOurs = true;
    let poll: Poll | undefined;
    try {
      poll = this.#openPoll();
      while (isOurs && change === this.#changes) {
        // A signal or the time limit ends the call with nothing to report.
        if (await poll.call(fds, BigInt(watches.length + 1)) <= 0) continue;
        // Under `deno run --watch` the next run closes our descriptors, and may reuse their numbers.
        isOurs = happenedTo(watches.length) === 0 || change !== this.#changes;
        for (const [index, watch] of watches.entries()) {
          if (!isOurs || !this.#watches.has(watch)) continue;
          if (happenedTo(index) & ~POLLIN) this.#fail(watch, errnoError(ENODEV));
          else if (happenedTo(index)) watch.onData();
        }
      }
    } finally {
      poll?.close();
      if (isOurs) this.#libc.close(stopFd);
    }
  }

  #fail(watch: Watch, error: unknown): void {
    this.#watches.delete(watch);
    this.#restart();
    watch.onError(error);
  }
}
