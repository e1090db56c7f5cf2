import { LcdError, type LcdErrorCode, messageOf } from "../../core/errors.ts";
import { withTimeout } from "../../core/timeout.ts";
import type { StreamPort } from "./types.ts";

const CONNECT_MS = 5000;
/** After this much silence the system probes the server, and so notices one that lost power. */
const KEEP_ALIVE_MS = 10_000;

/** The part of `node:net`'s socket that is used here. */
interface Socket {
  on(event: "connect" | "close", listener: () => void): void;
  on(event: "data", listener: (bytes: Uint8Array) => void): void;
  on(event: "error", listener: (error: Error) => void): void;
  write(bytes: Uint8Array, callback: (error?: Error | null) => void): void;
  setNoDelay(on: boolean): void;
  setKeepAlive(on: boolean, afterMs: number): void;
  unref(): void;
  end(): void;
  destroy(): void;
  resetAndDestroy(): void;
  readonly destroyed: boolean;
}

interface Net {
  connect(options: { host: string; port: number }): Socket;
}

/** Connects to a raw TCP server. A failure leaves no socket behind. */
export async function connectTcp(host: string, port: number, name: string): Promise<StreamPort> {
  // An import, even a dynamic one, would make every bundler for browsers look for the module.
  const { process } = globalThis as { process?: { getBuiltinModule?(id: string): unknown } };
  const net = process?.getBuiltinModule?.("net") as Net | undefined;
  if (!net) {
    const message = "tcp() needs Node, Deno or Bun; in a browser, give stream() a Web Serial port";
    throw new LcdError("UNSUPPORTED", message);
  }
  let socket: Socket | undefined;
  try {
    const connecting = socket = net.connect({ host, port });
    const streams = streamsOf(connecting);
    const connected = new Promise<void>((resolve, reject) => {
      connecting.on("connect", resolve);
      connecting.on("error", reject);
    });
    await withTimeout(connected, CONNECT_MS, name);
    // Commands are a few bytes each, and must not be held back until more follow.
    socket.setNoDelay(true);
    socket.setKeepAlive(true, KEEP_ALIVE_MS);
    return streams;
  } catch (error) {
    socket?.destroy();
    throw connectError(error, name);
  }
}

function streamsOf(socket: Socket): StreamPort {
  let isOver = false;
  const closed = new Promise<void>((resolve) => socket.on("close", resolve));
  // After an ordinary close the kernel goes on sending for minutes, even once the process has
  // ended, so an output could switch long after it was given up. A reset drops what is unsent.
  const reset = (): void => void (socket.destroyed || socket.resetAndDestroy());
  return {
    writable: new WritableStream<Uint8Array>({
      start(controller) {
        // An abort waits for the write that is under way, which only this can end.
        const { signal } = controller as { signal?: AbortSignal };
        signal?.addEventListener("abort", reset);
      },
      write: (bytes) =>
        new Promise((resolve, reject) =>
          socket.write(bytes, (error) => error ? reject(error) : resolve())
        ),
      // A server closes its side once it has read everything, which proves that nothing is unsent.
      close() {
        socket.end();
        return closed;
      },
    }),
    readable: new ReadableStream<Uint8Array>({
      start(controller) {
        socket.on("data", (bytes) => isOver || controller.enqueue(bytes));
        socket.on("error", (error) => {
          isOver = true;
          controller.error(error);
        });
        socket.on("close", () => isOver || controller.close());
      },
      cancel: () => void (isOver = true),
    }),
    unref: () => socket.unref(),
    close: reset,
  };
}

function connectError(cause: unknown, name: string): LcdError {
  const { code = "", name: kind } = Object(cause) as { code?: string; name?: string };
  const fail = (lcdCode: LcdErrorCode, problem: string): LcdError =>
    new LcdError(lcdCode, `${name} ${problem}`, { cause });
  if (kind === "NotCapable" || /--allow-net/.test(messageOf(cause))) {
    return fail("PERMISSION", "may not be reached; run deno with --allow-net");
  }
  if (code === "EACCES" || code === "EPERM") {
    return fail("PERMISSION", "may not be reached; check the firewall and the service's sandbox");
  }
  if (code === "TIMEOUT" || code === "ETIMEDOUT") {
    return fail("TIMEOUT", "does not answer; check that its machine is on, and the network");
  }
  return fail(
    "NOT_FOUND",
    `cannot be reached (${
      code || messageOf(cause)
    }); check the host and the port, and that it runs`,
  );
}
