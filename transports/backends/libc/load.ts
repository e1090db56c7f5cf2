import process from "node:process";
import { LcdError, messageOf } from "../../../core/errors.ts";
import { errnoError } from "../system_error.ts";
import { type Libc, O_CLOEXEC } from "./libc.ts";

/** Little-endian, with the kernel's generic ioctl numbers and `termios`. */
const ARCHITECTURES = ["x64", "arm64", "arm", "ia32", "riscv64", "loong64"];

let loading: Promise<Libc> | undefined;
let loaded: Libc | undefined;

/** Loads koffi and binds the calls, once. */
export function loadLibc(): Promise<Libc> {
  if (process.platform !== "linux" || !ARCHITECTURES.includes(process.arch)) {
    return Promise.reject(
      new LcdError(
        "UNSUPPORTED",
        `The "linux" back end does not run on ${process.platform} ${process.arch}; pass a back ` +
          "end of your own, or use memory()",
      ),
    );
  }
  return loading ??= bind().then((libc) => loaded = libc, (cause: unknown) => {
    loading = undefined;
    if (mayUseFfi()) {
      const message = `The "linux" back end could not load koffi (${
        messageOf(cause)
      }); reinstall it`;
      throw new LcdError("UNSUPPORTED", message, { cause });
    }
    const message = `The "linux" back end makes system calls; run deno with --allow-ffi`;
    throw new LcdError("PERMISSION", message, { cause });
  });
}

/** The system calls if a back end has loaded them already. It never loads native code itself. */
export function loadedLibc(): Libc | undefined {
  return loaded;
}

/** False where Deno would refuse native code, or stop to ask. */
export function mayUseFfi(): boolean {
  const { Deno } = globalThis as {
    Deno?: { permissions: { querySync(descriptor: { name: "ffi" }): { state: string } } };
  };
  return !Deno || Deno.permissions.querySync({ name: "ffi" }).state === "granted";
}

async function bind(): Promise<Libc> {
  const module = await import("koffi");
  const koffi = module.default ?? module;
  const library = koffi.load(null);
  const open = library.func("int open(const char *, int, unsigned int)");
  const close = library.func("int close(int)");
  const flock = library.func("int flock(int, int)");
  const ioctlPointer = library.func("int ioctl(int, unsigned long, void *)");
  const ioctlValue = library.func("int ioctl(int, unsigned long, unsigned long)");
  const read = library.func("intptr_t read(int, void *, size_t)");
  const write = library.func("intptr_t write(int, const void *, size_t)");
  const usleep = library.func("int usleep(unsigned int)");

  // errno is stale after a success, and after an async call is right only inside the callback.
  const checked = (result: number): number => {
    if (result < 0) throw errnoError(koffi.errno());
    return Number(result);
  };
  const offThread = (call: typeof read, ...args: unknown[]): Promise<number> =>
    new Promise((resolve, reject) =>
      call.async(...args, (error: unknown, result: number) => {
        if (error || result < 0) reject(error ?? errnoError(koffi.errno()));
        // Naming the arguments here keeps their buffers alive while the other thread uses them.
        else resolve(args && Number(result));
      })
    );

  return {
    open: (path, flags) => checked(open(path, flags | O_CLOEXEC, 0)),
    close: (fd) => void close(fd),
    flock: (fd, operation) => void checked(flock(fd, operation)),
    ioctl: (fd, request, argument) =>
      void checked(
        (typeof argument === "number" ? ioctlValue : ioctlPointer)(fd, request, argument),
      ),
    prepareIoctl(fd, request, structure) {
      const exact = koffi.address(structure);
      // The structure rides along so that it outlives its address.
      const target = { structure, address: exact < 2n ** 53n ? Number(exact) : exact };
      return () => void checked(ioctlValue(fd, request, target.address));
    },
    read: (fd, into) => checked(read(fd, into, into.length)),
    write: (fd, bytes) => checked(write(fd, bytes, bytes.length)),
    readAsync: (fd, into) => offThread(read, fd, into, into.length),
    writeAsync: (fd, bytes) => offThread(write, fd, bytes, bytes.length),
    sleepAsync: (us) => offThread(usleep, us),
  };
}
