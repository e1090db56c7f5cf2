/** Flags of `open`, the same on all those architectures. */
export const O_RDWR = 0x2;
export const O_NOCTTY = 0x100;
export const O_NONBLOCK = 0x800;
export const O_CLOEXEC = 0x80000;

/** The few system calls that the back ends need. Each throws an error with `code` if it fails. */
export interface Libc {
  open(path: string, flags: number): number;
  close(fd: number): void;
  flock(fd: number, operation: number): void;
  /** Structures are passed as bytes, laid out by the caller as the kernel defines them. */
  ioctl(fd: number, request: number, argument: number | ArrayBufferView): void;
  /** The same ioctl for many calls, which spares each of them finding the structure's address. */
  prepareIoctl(fd: number, request: number, structure: ArrayBuffer): () => void;
  read(fd: number, into: Uint8Array): number;
  write(fd: number, bytes: Uint8Array): number;
  /** On another thread, for calls that block. */
  readAsync(fd: number, into: Uint8Array): Promise<number>;
  writeAsync(fd: number, bytes: Uint8Array): Promise<number>;
  sleepAsync(us: number): Promise<number>;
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
