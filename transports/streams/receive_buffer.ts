import { realClock } from "../../core/clock.ts";
import { invalid } from "../../core/validate.ts";
import type { ByteReader, StreamPort } from "./types.ts";

/** The most unread bytes that are kept. Older ones are dropped, so that noise cannot pile up or delay a key. */
const MAX_BYTES = 256;
/** Reading yields after this many chunks, or a stream that is never empty would block all timers. */
const CHUNKS_A_TURN = 256;
/** Web Serial reports noise by failing the stream with one of these, and then offers a new one. */
const NOISE_ERRORS = ["BreakError", "BufferOverrunError", "FramingError", "ParityError"];

/** Keeps a port's newest bytes. It always has a read pending, and so notices when the port ends. */
export class ReceiveBuffer {
  readonly #port: StreamPort;
  #readable: NonNullable<StreamPort["readable"]>;
  #reader: ByteReader;
  #bytes: number[] = [];
  #wake?: () => void;
  #onInput?: () => void;
  #isOver = false;

  /** `onEnd` gets the error that ended the stream, or nothing if it ended in good order. */
  constructor(port: StreamPort, onEnd: (error?: unknown) => void) {
    this.#port = port;
    this.#readable = port.readable!;
    this.#reader = this.#readable.getReader();
    this.#receive().then(() => onEnd(), onEnd).finally(() => {
      this.#isOver = true;
      this.#wake?.();
    });
  }

  /** Settles with `count` bytes, or with fewer once `timeoutMs` has passed or the stream ends. */
  async take(count: number, timeoutMs: number): Promise<Uint8Array> {
    const isReady = (): boolean => this.#isOver || this.#bytes.length >= count;
    if (!isReady() && timeoutMs > 0) {
      await this.#waitFor(isReady, timeoutMs);
      // After the host itself has stalled, an overdue timer runs before waiting bytes are delivered.
      if (!isReady()) await this.#waitFor(isReady, 1);
    }
    return Uint8Array.from(this.#bytes.splice(0, count));
  }

  /** Calls `listener` whenever there are bytes to take, until the result is called. */
  watch(listener: () => void): () => void {
    this.#onInput = listener;
    if (this.#bytes.length > 0) listener();
    return () => {
      if (this.#onInput === listener) this.#onInput = undefined;
    };
  }

  /** Drops what has not been taken. */
  discard(): void {
    this.#bytes = [];
  }

  /** Ends the stream and lets go of it at once. The promise tells when its source has finished. */
  close(): Promise<void> {
    this.#isOver = true;
    const cancelled = this.#reader.cancel();
    this.#reader.releaseLock();
    return cancelled;
  }

  #waitFor(isReady: () => boolean, ms: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = realClock.schedule(ms, resolve, true);
      this.#wake = () => {
        if (!isReady()) return;
        cancel();
        resolve();
      };
    });
  }

  async #receive(): Promise<void> {
    for (let chunks = 1; !this.#isOver; chunks++) {
      try {
        const { done, value } = await this.#reader.read();
        if (done) return;
        this.#keep(value);
      } catch (error) {
        if (this.#isOver || !NOISE_ERRORS.includes((error as Error)?.name)) throw error;
        this.#reader.releaseLock();
        const renewed = this.#port.readable;
        if (!renewed || renewed === this.#readable) throw error;
        this.#readable = renewed;
        this.#reader = renewed.getReader();
      }
      if (chunks % CHUNKS_A_TURN === 0) {
        await new Promise<void>((resolve) => realClock.schedule(0, resolve, false));
      }
    }
  }

  #keep(chunk: unknown): void {
    if (!ArrayBuffer.isView(chunk)) throw invalid("each chunk of readable", "a Uint8Array", chunk);
    const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    this.#bytes.push(...bytes.subarray(-MAX_BYTES));
    this.#bytes.splice(0, this.#bytes.length - MAX_BYTES);
    this.#wake?.();
    this.#onInput?.();
  }
}
