// `deno run --watch` starts the program again inside the same process and thread. Deno closes the
// old run's files, but not those opened through FFI, and it does not always send "unload". So each
// descriptor that we open is marked in the kernel, and the next run closes the marked ones.
import process from "node:process";
import type { Ffi } from "./ffi.ts";

/** Commands of `fcntl`. They choose who gets which signal under O_ASYNC, which we never set. */
const F_SETSIG = 10;
const F_GETSIG = 11;
const F_SETOWN_EX = 15;
const F_GETOWN_EX = 16;
const F_OWNER_TID = 0;
/** The mark: a real-time signal that a program is unlikely to choose for a file of its own. */
const MARK = 61;
const SYS_GETTID = process.arch === "x64" ? 186 : 178;
const MAX_DESCRIPTORS = 1024;
/** The time for the old run's waiting threads to wake and let go of their files. */
const RELEASE_MS = 100;

/** Set on `globalThis`, so that a second copy of this library leaves the first one's files open. */
const SWEPT = Symbol.for("orbital-lcd.leftovers");

/**
 * Closes the descriptors that an earlier run on this thread, or a thread that has ended, left open.
 * Returns the function that marks a descriptor as this run's.
 */
export async function closeLeftovers(ffi: Ffi): Promise<(fd: number) => void> {
  const fcntl = ffi.bind("fcntl", ["int", "int", "size"]);
  const fcntlOwner = ffi.bind("fcntl", ["int", "int", "buffer"]);
  const thread = ffi.bind("syscall", ["size"])(SYS_GETTID);

  const isLeftover = (fd: number): boolean => {
    if (fcntl(fd, F_GETSIG, 0) !== MARK) return false;
    const owner = new Int32Array(2);
    // The kernel gives 0 for a thread that has ended.
    return fcntlOwner(fd, F_GETOWN_EX, owner) === 0 && (owner[1] === thread || owner[1] === 0);
  };
  const sweep = async (): Promise<void> => {
    const leftovers: number[] = [];
    for (let fd = 0; fd < MAX_DESCRIPTORS; fd++) if (isLeftover(fd)) leftovers.push(fd);
    if (leftovers.length === 0) return;
    const close = ffi.bind("close", ["int"]);
    for (const fd of leftovers) close(fd);
    await ffi.sleep(RELEASE_MS * 1000);
  };
  await ((globalThis as { [SWEPT]?: Promise<void> })[SWEPT] ??= sweep());

  return (fd) => {
    const isOwned = fcntlOwner(fd, F_SETOWN_EX, Int32Array.of(F_OWNER_TID, thread)) === 0;
    if (isOwned) fcntl(fd, F_SETSIG, MARK);
  };
}
