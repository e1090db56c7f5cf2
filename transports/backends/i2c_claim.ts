// The kernel lets any number of programs talk to one I²C address, so ours agree among themselves.
// A claim is a Unix socket with an abstract name: it leaves no file, ends with its process, and can
// be made both by a system call and by `node:net`.
import { errnoName } from "./system_error.ts";
import type { I2cPort } from "./types.ts";

/** What the built-in back ends send at most. A CP2112 cuts a message of over 61 without an error. */
export const MAX_MESSAGE_BYTES = 60;

/** The size of `sun_path`. Node 20 pads a shorter name to it and Node 22 does not, so none is shorter. */
const NAME_BYTES = 108;

/** The port of a built-in back end. */
export interface BuiltInI2cPort extends I2cPort {
  /** Keeps others off an address, and returns what ends that. Throws `EADDRINUSE` if one has it. */
  claimAddress(address: number): Promise<() => unknown>;
  /** Keeps a transfer that still waits for a thread off the bus. Only `close` may follow. */
  cancel(): void;
}

/** Claims an address through `bind`, which takes a socket's name and returns what closes it. */
export async function claimWith(
  bus: number,
  address: number,
  bind: (name: string) => Promise<() => unknown> | (() => unknown),
): Promise<() => unknown> {
  try {
    return await bind(`\0orbital-lcd/i2c-${bus}/${address.toString(16)}`.padEnd(NAME_BYTES, "\0"));
  } catch (error) {
    if (errnoName(error) === "EADDRINUSE") throw error;
    // A sandbox may forbid sockets. That is no reason to leave the display dark.
    return () => {};
  }
}
