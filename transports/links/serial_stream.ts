import { printable } from "../../core/errors.ts";
import { openWithTimeout, withTimeout } from "../../core/timeout.ts";
import type { ByteStream } from "../../core/contracts/transport.ts";
import { SERIAL } from "../backends/remedies.ts";
import { diagnose, retryInterrupted } from "../backends/system_error.ts";
import { blameThreadPool } from "../backends/thread_pool.ts";
import type { SerialBackend } from "../backends/types.ts";
import type { Timebase } from "./timebase.ts";

/** How long a port may take beyond the time that its bytes need. */
const STALL_MS = 2000;
const POLL_MS = 2;
const BITS_PER_BYTE = 10;
/** A noisy line never falls silent, so the port is read only this many times in a row. */
const MAX_READS = 32;
/** Of unread input only this much is kept, the newest, so that noise never delays a key for long. */
const MAX_UNREAD_BYTES = 256;

/** Opens a module's byte stream on a serial port. */
export async function serialStream(
  backend: SerialBackend,
  path: string,
  baudRate: number,
  time: Timebase,
): Promise<ByteStream> {
  const name = `Serial port ${printable(path)}`;
  const call = async <T>(work: () => T | Promise<T>, ms: number = STALL_MS): Promise<T> => {
    try {
      return await withTimeout(retryInterrupted(work), ms, name);
    } catch (error) {
      throw await blameThreadPool(diagnose(error, name, SERIAL), name);
    }
  };
  const port = await call(
    () => openWithTimeout(backend.open(path, baudRate), STALL_MS, name),
    5000,
  );
  let received: number[] = [];
  let hasUnsent = false;

  /** Moves what the port has received to `received`, of which it keeps the last `most` bytes. */
  const collect = async (most: number): Promise<void> => {
    for (let reads = 0; reads < MAX_READS; reads++) {
      const bytes = await call(() => port.read!());
      if (bytes.length === 0) return;
      received = [...received, ...bytes.slice(-most)].slice(-most);
    }
  };

  const read = async (count: number, timeoutMs: number): Promise<Uint8Array> => {
    const deadline = time.now() + timeoutMs;
    for (;;) {
      const isLate = time.now() >= deadline;
      await collect(Math.max(count, MAX_UNREAD_BYTES));
      if (isLate || received.length >= count) return Uint8Array.from(received.splice(0, count));
      await time.waitUntil(time.now() + POLL_MS);
    }
  };

  const discardInput = async (): Promise<void> => {
    await collect(1);
    received = [];
  };

  return {
    kind: "bytes",
    ...port.read && { read, discardInput, watchInput: port.watch?.bind(port) },
    check: port.drain && (() => call(() => port.drain!())),

    async write(bytes) {
      const wireMs = bytes.length * BITS_PER_BYTE * 1000 / baudRate;
      const sentAt = time.now() + wireMs;
      hasUnsent = true;
      await call(() => port.write(bytes), STALL_MS + wireMs);
      // USB adapters hide what is in their own buffers, and frames would queue up there.
      await time.waitUntil(sentAt);
      await call(() => port.drain?.());
      hasUnsent = false;
    },

    close: () => call(() => port.close(hasUnsent)),
  };
}
