import { LcdError } from "../../../core/errors.ts";
import { errnoError } from "../system_error.ts";
import type { CFunction, CType, Ffi } from "./ffi.ts";
import { closeLeftovers } from "./leftovers.ts";

/** What this library uses of Deno. It is declared here so that the npm build needs no more types. */
interface DenoApi {
  permissions: { querySync(descriptor: { name: "ffi" }): { state: string } };
  dlopen(path: string, symbols: Record<string, object>): { symbols: Record<string, unknown> };
  UnsafePointer: { of(buffer: ArrayBuffer | Uint8Array): unknown; value(pointer: unknown): bigint };
  UnsafePointerView: { getArrayBuffer(pointer: unknown, length: number): ArrayBuffer };
}

const TYPES: Readonly<Record<CType, string>> = {
  int: "i32",
  size: "usize",
  buffer: "buffer",
  address: "pointer",
};

/** musl answers to both names too. Before glibc 2.34, the aio functions were in librt alone. */
const LIBC = "libc.so.6";
const LIBRT = "librt.so.1";

/** `struct aiocb` on the 64-bit systems that Deno runs on. Offsets count bytes. */
export const AIOCB = { bytes: 168, fd: 0, buffer: 16, length: 24, notify: 44 };
const SIGEV_NONE = 1;
const EINPROGRESS = 115;

/** Calls through Deno's own FFI, which needs no permission but `--allow-ffi`. */
export async function denoFfi(): Promise<Ffi> {
  const { Deno } = globalThis as unknown as { Deno: DenoApi };
  if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") {
    const message = `The "linux" back end makes system calls; run or compile deno with --allow-ffi`;
    throw new LcdError("PERMISSION", message);
  }
  const find = <F = CFunction>(library: string, name: string, types: CType[], more = {}): F => {
    const parameters = types.map((type) => TYPES[type]);
    return Deno.dlopen(library, { [name]: { parameters, result: "i32", ...more } })
      .symbols[name] as F;
  };
  const addressOf = (buffer: ArrayBuffer | Uint8Array): unknown => Deno.UnsafePointer.of(buffer);
  const numberOf = (buffer: Uint8Array): bigint =>
    BigInt(Deno.UnsafePointer.value(addressOf(buffer)));

  const errnoAt = find(LIBC, "__errno_location", [], { result: "pointer" })();
  const errno = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(errnoAt, 4));
  type Blocking = (...args: unknown[]) => Promise<number>;
  const usleep = find<Blocking>(LIBC, "usleep", ["int"], { nonblocking: true });
  const aio = {
    read: find(LIBRT, "aio_read", ["buffer"]),
    write: find(LIBRT, "aio_write", ["buffer"]),
    error: find(LIBRT, "aio_error", ["buffer"]),
    count: find(LIBRT, "aio_return", ["buffer"]),
    wait: find<Blocking>(LIBRT, "aio_suspend", ["buffer", "int", "address"], { nonblocking: true }),
  };

  const ffi: Ffi = {
    bind: (name, parameters) => find(LIBC, name, [...parameters]),
    errno: () => errno[0],
    addressOf,
    // Deno loses the errno of a call on another thread. POSIX aio keeps it in the request.
    async transfer(direction, fd, bytes) {
      const request = new Uint8Array(AIOCB.bytes + bytes.length);
      const data = request.subarray(AIOCB.bytes);
      const fields = new DataView(request.buffer);
      const address = numberOf(request);
      data.set(bytes);
      fields.setInt32(AIOCB.fd, fd, true);
      fields.setBigUint64(AIOCB.buffer, address + BigInt(AIOCB.bytes), true);
      fields.setBigUint64(AIOCB.length, BigInt(bytes.length), true);
      fields.setInt32(AIOCB.notify, SIGEV_NONE, true);
      if (aio[direction](request) < 0) throw errnoError(errno[0]);
      const requests = BigUint64Array.of(address);
      do await aio.wait(requests, 1, null); while (aio.error(request) === EINPROGRESS);
      const [error, count] = [aio.error(request), aio.count(request)];
      if (error) throw errnoError(error);
      if (direction === "read") bytes.set(data);
      return count;
    },
    sleep: (us) => usleep(us),
  };
  return { ...ffi, mark: await closeLeftovers(ffi) };
}
