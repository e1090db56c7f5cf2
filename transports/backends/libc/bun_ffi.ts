import * as fs from "node:fs";
import { ownRequire } from "../runtime.ts";
import { errnoError } from "../system_error.ts";
import type { CFunction, CType, Ffi } from "./ffi.ts";
import { O_CLOEXEC } from "./libc.ts";

/** What this library uses of `bun:ffi`. */
interface BunFfi {
  dlopen(path: string, symbols: Record<string, object>): { symbols: Record<string, CFunction> };
  ptr(buffer: ArrayBuffer): number;
  read: { i32(address: number, offset: number): number };
}

const TYPES: Readonly<Record<CType, string>> = {
  int: "i32",
  size: "usize",
  buffer: "ptr",
  address: "ptr",
};

/** musl answers to this name too. */
const LIBC = "libc.so.6";
const CLOCK_MONOTONIC = 1;

/** Calls through Bun's own FFI. That cannot leave the thread, so `node:fs` does all that blocks. */
export function bunFfi(): Ffi {
  const { dlopen, ptr, read }: BunFfi = ownRequire()("bun:ffi");
  // A library that is collected takes its functions with it.
  const libraries: unknown[] = [];
  const bind = (name: string, parameters: readonly CType[], returns = "i32"): CFunction => {
    const args = parameters.map((type) => TYPES[type]);
    const library = dlopen(LIBC, { [name]: { args, returns } });
    libraries.push(library);
    return library.symbols[name];
  };
  const errnoAt = bind("__errno_location", [], "ptr")();
  const errno = (): number => read.i32(errnoAt, 0);
  const createTimer = bind("timerfd_create", ["int", "int"]);
  const setTimer = bind("timerfd_settime", ["int", "int", "buffer", "address"]);
  const close = bind("close", ["int"]);

  const transfer: Ffi["transfer"] = (direction, fd, bytes) =>
    new Promise((resolve, reject) => {
      const done = (error: unknown, count: number): void => error ? reject(error) : resolve(count);
      if (direction === "read") fs.read(fd, bytes, 0, bytes.length, null, done);
      else fs.write(fd, bytes, 0, bytes.length, null, done);
    });

  return {
    bind,
    errno,
    addressOf: ptr,
    transfer,
    async sleep(us) {
      const timer = createTimer(CLOCK_MONOTONIC, O_CLOEXEC);
      if (timer < 0) throw errnoError(errno());
      try {
        // A struct itimerspec: no interval, then seconds and nanoseconds. Zero would never fire.
        const due = [0, 0, Math.floor(us / 1e6), us % 1e6 * 1000 + 1];
        if (setTimer(timer, 0, BigInt64Array.from(due, BigInt), null) < 0) {
          throw errnoError(errno());
        }
        await transfer("read", timer, new Uint8Array(8));
      } finally {
        close(timer);
      }
    },
  };
}
