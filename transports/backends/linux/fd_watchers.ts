// No two runtimes have a common way to wait for a descriptor that is neither a socket nor a
// terminal. A blocking read on the thread pool would do it, but could never be ended.
import { setImmediate } from "node:timers";
import { type Koffi, loadKoffi } from "../libc/koffi.ts";
import type { Libc } from "../libc/libc.ts";
import { isWorkerThread, RUNTIME } from "../runtime.ts";
import { errnoError } from "../system_error.ts";
import { type Poll, SharedPoll } from "./shared_poll.ts";

const ENODEV = 19;
/** Node cannot end a worker while its call on the thread pool lasts, so no call lasts longer. */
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

let sharedPoll: SharedPoll | undefined;

/** Returns the watcher that works on this runtime. */
export async function loadWatcher(libc: Libc): Promise<Watcher> {
  if (RUNTIME === "bun") return watchOnBun;
  if (RUNTIME === "deno") return threadWatcher(libc, denoPoll);
  const koffi = await loadKoffi();
  // A handle of koffi's crashes the process if its worker is terminated.
  if (isWorkerThread()) return threadWatcher(libc, () => koffiPoll(koffi));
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

function denoPoll(): Poll {
  type Symbols = { poll(fds: Int32Array, count: bigint, timeoutMs: number): Promise<number> };
  const { Deno } = globalThis as unknown as {
    Deno: { dlopen(name: string, symbols: object): { symbols: Symbols; close(): void } };
  };
  const library = Deno.dlopen("libc.so.6", {
    poll: { parameters: ["buffer", "usize", "i32"], result: "i32", nonblocking: true },
  });
  return {
    call: (fds, count) => library.symbols.poll(fds, count, -1),
    close: () => library.close(),
  };
}

function koffiPoll(koffi: Koffi): Poll {
  const poll = koffi.load(null).func("poll", "int", ["void *", "size_t", "int"]);
  return {
    call: (fds, count) =>
      new Promise((resolve, reject) => {
        const done = (error: unknown, ready: number): void =>
          error ? reject(error) : resolve(ready);
        poll.async(fds, count, WORKER_WAIT_MS, done);
      }),
    close() {},
  };
}

function threadWatcher(libc: Libc, openPoll: () => Poll): Watcher {
  const poll = sharedPoll ??= new SharedPoll(libc, openPoll);
  return (fd, onData, onError) => poll.add({ fd, onData, onError });
}
