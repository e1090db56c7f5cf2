import { errnoError } from "../system_error.ts";
import type { CType, Ffi } from "./ffi.ts";
import type { Koffi, KoffiFunction } from "./koffi.ts";

const TYPES: Readonly<Record<CType, string>> = {
  int: "int",
  size: "size_t",
  buffer: "void *",
  address: "uintptr_t",
};

/** Node has no FFI of its own, so there the calls go through koffi. */
export function nodeFfi(koffi: Koffi): Ffi {
  const library = koffi.load(null);
  const bind = (name: string, parameters: readonly CType[]): KoffiFunction =>
    library.func(name, "int", parameters.map((type) => TYPES[type]));
  const blocking: Record<string, KoffiFunction> = {};

  const offThread = (name: string, parameters: CType[], ...args: unknown[]): Promise<number> =>
    new Promise((resolve, reject) => {
      const call = blocking[name] ??= bind(name, parameters);
      call.async(...args, (error: unknown, result: number) => {
        // After a call on another thread, errno is right only inside this callback.
        if (error || result < 0) reject(error ?? errnoError(koffi.errno()));
        // Naming the arguments here keeps their buffers alive while the other thread uses them.
        else resolve(args && result);
      });
    });

  return {
    bind,
    errno: () => koffi.errno(),
    addressOf(buffer) {
      const address = koffi.address(buffer);
      return address < 2n ** 53n ? Number(address) : address;
    },
    transfer: (direction, fd, bytes) =>
      offThread(direction, ["int", "buffer", "size"], fd, bytes, bytes.length),
    sleep: (us) => offThread("usleep", ["int"], us),
  };
}
