import process from "node:process";
import { asLcdError, LcdError } from "../../../core/errors.ts";
import { RUNTIME } from "../runtime.ts";
import type { Ffi } from "./ffi.ts";
import { loadKoffi } from "./koffi.ts";
import { type Libc, libcOf } from "./libc.ts";
import { nodeFfi } from "./node_ffi.ts";

/** These are little-endian, and have the kernel's generic ioctl numbers and `termios`. */
const ARCHITECTURES = ["x64", "arm64", "arm", "ia32", "riscv64", "loong64"];

let loaded: Libc | undefined;

/** The system calls, through koffi on Node and through their own FFI on Deno and Bun. */
export async function loadLibc(): Promise<Libc> {
  if (process.platform !== "linux" || !ARCHITECTURES.includes(process.arch)) {
    throw new LcdError(
      "UNSUPPORTED",
      `The "linux" back end does not run on ${process.platform} ${process.arch}. Serial ports ` +
        "work there on Node with the serialport package; for other wires pass a back end of " +
        "your own",
    );
  }
  if (loaded) return loaded;
  try {
    const ffi = await loadFfi();
    return loaded ??= libcOf(ffi);
  } catch (cause) {
    throw asLcdError(cause, "UNSUPPORTED", `The "linux" back end could not open the C library`);
  }
}

/** The system calls if a back end has loaded them already. It never loads native code itself. */
export function loadedLibc(): Libc | undefined {
  return loaded;
}

async function loadFfi(): Promise<Ffi> {
  if (RUNTIME === "deno") return (await import("./deno_ffi.ts")).denoFfi();
  if (RUNTIME === "bun") return (await import("./bun_ffi.ts")).bunFfi();
  return nodeFfi(await loadKoffi());
}
