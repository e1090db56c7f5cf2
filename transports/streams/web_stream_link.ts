import { realClock } from "../../core/clock.ts";
import { LcdError, messageOf } from "../../core/errors.ts";
import { withTimeout } from "../../core/timeout.ts";
import type { ByteStream } from "../../core/contracts/transport.ts";
import { invalid } from "../../core/validate.ts";
import { ReceiveBuffer } from "./receive_buffer.ts";
import type { StreamPort } from "./types.ts";

/** How long a stream may take beyond the time that its bytes need. */
const STALL_MS = 2000;
/** How long each step of closing may take. On TCP, this is the server's time to confirm the end. */
const CLOSE_MS = 1000;
const BITS_PER_BYTE = 10;

/** Makes a module's byte stream of an open port. If that cannot be done, the port is closed. */
export async function webStreamLink(
  port: StreamPort,
  baudRate: number,
  name: string,
): Promise<ByteStream> {
  try {
    checkPort(port);
    port.unref?.();
    return linkOf(port, baudRate, name);
  } catch (error) {
    await tryToClose(() => port.close?.());
    throw error;
  }
}

function checkPort(port: StreamPort): void {
  if (typeof port !== "object" || port === null) {
    throw invalid("stream: what open gives", "{ writable, readable }", port);
  }
  const { writable, readable } = port;
  if (typeof writable?.getWriter !== "function") {
    const allowed = writable === null
      ? "a WritableStream (a Web Serial port has one after port.open)"
      : "a WritableStream (Duplex.toWeb makes one of a Node stream)";
    throw invalid("stream: writable", allowed, writable);
  }
  if (readable && typeof readable.getReader !== "function") {
    throw invalid("stream: readable", "a ReadableStream", readable);
  }
  if ([writable, readable].some((each) => (each as { locked?: boolean } | undefined)?.locked)) {
    const message = "stream: the streams are locked by another display, reader or writer; " +
      "close that first, and make open give new streams each time";
    throw new LcdError("BUSY", message);
  }
}

function linkOf(port: StreamPort, baudRate: number, name: string): ByteStream {
  let fault: LcdError | undefined;
  let hasUnsent = false;
  const end = (cause?: unknown): LcdError => {
    if (cause instanceof LcdError) return fault ??= cause;
    const what = cause === undefined ? "has ended" : `failed (${messageOf(cause)})`;
    const message = `${name} ${what}. Check the cable, and whatever is at its other end`;
    return fault ??= new LcdError("DISCONNECTED", message, { cause });
  };
  const check = (): void => {
    if (fault) throw fault;
  };
  const writer = port.writable!.getWriter();
  writer.closed.then(() => end(), end);
  const received = port.readable ? new ReceiveBuffer(port, end) : undefined;

  return {
    kind: "bytes",
    isBuffered: true,
    check,

    async write(bytes) {
      check();
      const wireMs = bytes.length * BITS_PER_BYTE * 1000 / baudRate;
      const sentAt = realClock.now() + wireMs;
      hasUnsent = true;
      try {
        await withTimeout(writer.write(bytes), STALL_MS + wireMs, name);
      } catch (error) {
        throw end(error);
      }
      // A socket takes bytes far faster than the line behind it, and frames would queue up there.
      const leftMs = sentAt - realClock.now();
      if (leftMs > 0) await realClock.sleep(leftMs);
      hasUnsent = false;
      check();
    },

    ...received && {
      async read(count: number, timeoutMs: number) {
        const bytes = await received.take(count, timeoutMs);
        if (bytes.length < count) check();
        return bytes;
      },
      discardInput: () => received.discard(),
      watchInput: (listener: () => void) => received.watch(listener),
    },

    async close() {
      // Writing ends first, since cancelling the reader may drop the connection and the last bytes.
      if (!hasUnsent && !fault) await tryToClose(() => writer.close());
      // After a stall, what is unsent must never go out. A stuck stream never finishes its abort.
      else writer.abort().catch(() => {});
      writer.releaseLock();
      await tryToClose(() => received?.close());
      await tryToClose(() => port.close?.());
    },
  };
}

/** Ignores a step that fails or hangs, as on an unplugged port, so that the later steps still run. */
async function tryToClose(step: () => unknown): Promise<void> {
  try {
    await withTimeout(step(), CLOSE_MS, "Closing");
  } catch {
    // There is nothing that a caller could do about it.
  }
}
