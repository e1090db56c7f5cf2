import { errnoError } from "../system_error.ts";
import type { CFunction, CType, Ffi } from "./ffi.ts";

/** Flags of `open`, the same on every architecture that `loadLibc` accepts. */
export const O_RDONLY = 0x0;
export const O_RDWR = 0x2;
export const O_NOCTTY = 0x100;
export const O_NONBLOCK = 0x800;
export const O_CLOEXEC = 0x80000;

const AF_UNIX = 1;
const SOCK_STREAM = 1;

/** The few system calls that the back ends need. Each throws an error with `code` if it fails. */
export interface Libc {
  open(path: string, flags: number): number;
  close(fd: number): void;
  /** Takes over a descriptor that an ioctl has made, and returns it. */
  adopt(fd: number): number;
  /** Makes a pipe, and returns its two ends. */
  pipe(): [readEnd: number, writeEnd: number];
  /** Makes `fd` refer to /dev/null, so that a transfer that has yet to start reaches no device. */
  pointAtNothing(fd: number): void;
  flock(fd: number, operation: number): void;
  /** Structures are passed as bytes, laid out by the caller as the kernel defines them. */
  ioctl(fd: number, request: number, argument: number | ArrayBufferView): void;
  /** The same ioctl for many calls, which spares each of them finding the structure's address. */
  prepareIoctl(fd: number, request: number, structure: ArrayBuffer): () => void;
  read(fd: number, into: Uint8Array): number;
  write(fd: number, bytes: Uint8Array): number;
  /** Makes a Unix socket with this address, and returns its descriptor. */
  bindSocket(path: string): number;
  /** These three run on another thread, as they block. */
  readAsync(fd: number, into: Uint8Array): Promise<number>;
  writeAsync(fd: number, bytes: Uint8Array): Promise<number>;
  sleepAsync(us: number): Promise<unknown>;
}

/** The system calls on top of one runtime's FFI. A function is bound at its first use. */
export function libcOf(ffi: Ffi): Libc {
  const checked = (result: number): number => {
    if (result < 0) throw errnoError(ffi.errno());
    return result;
  };
  const declare = (name: string, ...parameters: CType[]): CFunction => {
    let call: CFunction | undefined;
    return (...args) => checked((call ??= ffi.bind(name, parameters))(...args));
  };
  const open = declare("open", "buffer", "int", "int");
  const flock = declare("flock", "int", "int");
  // The kernel reads only 32 bits of a request, so each is passed as an int.
  const ioctlValue = declare("ioctl", "int", "int", "size");
  const ioctlBuffer = declare("ioctl", "int", "int", "buffer");
  const read = declare("read", "int", "buffer", "size");
  const write = declare("write", "int", "buffer", "size");
  const socket = declare("socket", "int", "int", "int");
  const bind = declare("bind", "int", "buffer", "int");
  const pipe = declare("pipe2", "buffer", "int");
  const duplicate = declare("dup3", "int", "int", "int");
  // Linux releases the descriptor even when `close` fails.
  const close = ffi.bind("close", ["int"]);
  let ioctlAddress: CFunction | undefined;
  const adopt = (fd: number): number => {
    ffi.mark?.(fd);
    return fd;
  };
  const openPath = (path: string, flags: number): number =>
    adopt(open(new TextEncoder().encode(`${path}\0`), flags | O_CLOEXEC, 0));

  return {
    open: openPath,
    close: (fd) => void close(fd),
    adopt,
    pipe() {
      const ends = new Int32Array(2);
      pipe(ends, O_CLOEXEC);
      return [adopt(ends[0]), adopt(ends[1])];
    },
    pointAtNothing(fd) {
      const nothing = openPath("/dev/null", O_RDONLY);
      try {
        duplicate(nothing, fd, O_CLOEXEC);
      } finally {
        close(nothing);
      }
    },
    flock: (fd, operation) => void flock(fd, operation),
    ioctl: (fd, request, argument) =>
      void (typeof argument === "number" ? ioctlValue : ioctlBuffer)(fd, request | 0, argument),
    prepareIoctl(fd, request, structure) {
      const ioctl = ioctlAddress ??= ffi.bind("ioctl", ["int", "int", "address"]);
      // The structure is kept beside its address, so that it is not collected while that is used.
      const target = { structure, request: request | 0, address: ffi.addressOf(structure) };
      return () => {
        if (ioctl(fd, target.request, target.address) < 0) throw errnoError(ffi.errno());
      };
    },
    read: (fd, into) => read(fd, into, into.length),
    write: (fd, bytes) => write(fd, bytes, bytes.length),
    bindSocket(path) {
      // A struct sockaddr_un is the family in two bytes, and then the path.
      const address = Uint8Array.of(AF_UNIX, 0, ...new TextEncoder().encode(path));
      const fd = adopt(socket(AF_UNIX, SOCK_STREAM | O_CLOEXEC, 0));
      try {
        bind(fd, address, address.length);
        return fd;
      } catch (error) {
        close(fd);
        throw error;
      }
    },
    readAsync: (fd, into) => ffi.transfer("read", fd, into),
    writeAsync: (fd, bytes) => ffi.transfer("write", fd, bytes),
    sleepAsync: (us) => ffi.sleep(us),
  };
}

/** Opens a file for `use`, and closes it again if that throws. */
export function openOrRelease<T>(
  libc: Libc,
  path: string,
  flags: number,
  use: (fd: number) => T,
): T {
  const fd = libc.open(path, flags);
  try {
    return use(fd);
  } catch (error) {
    libc.close(fd);
    throw error;
  }
}
