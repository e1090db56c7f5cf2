// No two runtimes have a common way to wait for a descriptor that is neither a socket nor a
// terminal. A blocking read on the thread pool would do it, but could never be ended.
import { setImmediate } from "node:timers";
import { type Koffi, loadKoffi } from "../libc/koffi.ts";
import type { Libc } from "../libc/libc.ts";
import { isWorkerThread, RUNTIME } from "../runtime.ts";
import { errnoError } from "../system_error.ts";

const POLLIN = 0x1;
const ENODEV = 19;
/** Node cannot end a worker while its call on the thread pool lasts, so that is cut into these. */
const WORKER_WAIT_MS = 1000;

/**
 * Sleeps until a non-blocking descriptor has data, again and again, and keeps the process alive.
 * `onData` gets the bytes if the runtime has read them already, and must otherwise read them itself.
 * The descriptor may be closed once the returned function has finished.
 */
export type Watcher = (
  fd: number,
  onData: (bytes?: Uint8Array) => void,
  onError: (error: unknown) => void,
) => () => void | Promise<void>;

/** The way of this runtime. */
export async function loadWatcher(libc: Libc): Promise<Watcher> {
  if (RUNTIME === "bun") return watchOnBun;
  if (RUNTIME === "deno") return threadWatcher(libc, denoCalls, -1);
  const koffi = await loadKoffi();
  // A handle of koffi's crashes the process if its worker is terminated.
  if (isWorkerThread()) return threadWatcher(libc, () => koffiCalls(koffi), WORKER_WAIT_MS);
  return nodeWatcher(koffi);
}

/** koffi adds the descriptor to Node's own event loop. */
function nodeWatcher(koffi: Koffi): Watcher {
  return (fd, onData, onError) => {
    const handle = koffi.node.poll(fd, { readable: true }, (status) => {
      // Node runs no promise jobs after this callback, but does after an immediate.
      setImmediate(() => status === 0 ? onData() : onError(errnoError(ENODEV)));
    });
    return () => handle.close();
  };
}

/** Bun's file stream joins its event loop when a read would block. It reads a copy of `fd`. */
const watchOnBun: Watcher = (fd, onData, onError) => {
  const { Bun } = globalThis as unknown as {
    Bun: { file(fd: number): { stream(): ReadableStream<Uint8Array> } };
  };
  const reader = Bun.file(fd).stream().getReader();
  const receive = async (): Promise<never> => {
    for (let chunk; !(chunk = await reader.read()).done;) onData(chunk.value);
    throw errnoError(ENODEV);
  };
  receive().catch(onError);
  return () => reader.cancel().catch(() => {});
};

/** The C library's `poll`, which runs on another thread. */
interface PollCalls {
  readonly symbols: {
    poll(fds: Int32Array, count: bigint, timeoutMs: number): Promise<number>;
  };
  close(): void;
}

function denoCalls(): PollCalls {
  const { Deno } = globalThis as unknown as {
    Deno: { dlopen(name: string, symbols: object): PollCalls };
  };
  return Deno.dlopen("libc.so.6", {
    poll: { parameters: ["buffer", "usize", "i32"], result: "i32", nonblocking: true },
  });
}

function koffiCalls(koffi: Koffi): PollCalls {
  const library = koffi.load(null);
  const poll = library.func("poll", "int", ["void *", "size_t", "int"]);
  return {
    symbols: {
      poll: (...args) =>
        new Promise((resolve, reject) =>
          poll.async(
            ...args,
            (error: unknown, count: number) => error ? reject(error) : resolve(count),
          )
        ),
    },
    close() {},
  };
}

/** Waits in `poll` on another thread, until a pipe is closed. A `waitMs` of -1 is for ever. */
function threadWatcher(libc: Libc, openCalls: () => PollCalls, waitMs: number): Watcher {
  return (fd, onData, onError) => {
    const [stopFd, keepWaitingFd] = libc.pipe();
    const calls = openCalls();
    // Two of `struct pollfd`: the descriptor, then 16 bits to wait for and 16 that happened.
    const fds = Int32Array.of(fd, POLLIN, stopFd, POLLIN);
    let isStopped = false;
    const receive = async (): Promise<void> => {
      while (!isStopped) {
        // A signal ends the call early, with nothing to report.
        const happened = await calls.symbols.poll(fds, 2n, waitMs) > 0 ? fds[1] >>> 16 : 0;
        if (happened & ~POLLIN) throw errnoError(ENODEV);
        if (happened) onData();
      }
    };
    const receiving = receive().catch(onError);
    return async () => {
      isStopped = true;
      libc.close(keepWaitingFd);
      await receiving;
      libc.close(stopFd);
      calls.close();
    };
  };
}
