import type { Libc } from "../libc/libc.ts";
import { loadWatcher } from "./fd_watchers.ts";

/** Of input that nobody takes only this much is kept, the newest. */
const MAX_KEPT_BYTES = 256;

/** Wakes a listener when a serial port has input, so that an idle keypad costs no polling. */
export class InputWatch {
  readonly #libc: Libc;
  readonly #fd: number;
  readonly #readWaiting: () => Uint8Array;
  readonly #checkPort: () => unknown;
  #kept: number[] = [];
  #unwatch?: () => void | Promise<void>;
  #stopping: Promise<void> = Promise.resolve();

  /** `checkPort` throws if the port is gone. */
  constructor(libc: Libc, fd: number, readWaiting: () => Uint8Array, checkPort: () => unknown) {
    this.#libc = libc;
    this.#fd = fd;
    this.#readWaiting = readWaiting;
    this.#checkPort = checkPort;
  }

  /** Returns a function that stops, or nothing where this runtime cannot watch a descriptor. */
  async start(listener: () => void): Promise<(() => void) | undefined> {
    await this.stop();
    const isCurrent = (): boolean => this.#unwatch === unwatch;
    const stop = (): void => void (isCurrent() && this.stop());
    // The listener's own read finds what is wrong with a port that is gone.
    const fail = (): void => {
      stop();
      listener();
    };
    const onData = (bytes?: Uint8Array): void => {
      if (!bytes && !isCurrent()) return;
      try {
        this.#keep(bytes ?? this.#readWaiting());
      } catch {
        return fail();
      }
      listener();
    };
    const unwatch = await loadWatcher(this.#libc)
      .then((watch) => this.#unwatch = watch(this.#fd, onData, fail))
      .catch(() => undefined);
    return unwatch && stop;
  }

  /** The bytes that were read while watching, if there are any. They come before the port's own. */
  take(): Uint8Array | undefined {
    return this.#kept.length > 0 ? Uint8Array.from(this.#kept.splice(0)) : undefined;
  }

  /** Resolves once the descriptor may be closed. */
  stop(): Promise<void> {
    const unwatch = this.#unwatch;
    this.#unwatch = undefined;
    if (unwatch) this.#stopping = Promise.resolve(unwatch());
    return this.#stopping;
  }

  /** Bytes must be read at once, since a descriptor that has some would wake the watcher for ever. */
  #keep(bytes: Uint8Array): void {
    // So would a port that has hung up, which reads as empty.
    if (bytes.length === 0) this.#checkPort();
    this.#kept = [...this.#kept, ...bytes.slice(-MAX_KEPT_BYTES)].slice(-MAX_KEPT_BYTES);
  }
}
