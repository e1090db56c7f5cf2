/**
 * A parameter of a C function. A `"buffer"` is a typed array. An `"address"` is what `addressOf`
 * gives, which is quicker to pass.
 */
export type CType = "int" | "size" | "buffer" | "address";

/** A C function that returns an `int`. */
export type CFunction = (...args: unknown[]) => number;

/** A runtime's way to call the C library. */
export interface Ffi {
  /** Finds a function. */
  bind(name: string, parameters: readonly CType[]): CFunction;
  /** The `errno` of the last call on this thread. */
  errno(): number;
  /** The address of a buffer, which the caller must keep alive. */
  addressOf(buffer: ArrayBuffer): unknown;
  /** Reads or writes on another thread, and settles with the count of bytes. */
  transfer(direction: "read" | "write", fd: number, bytes: Uint8Array): Promise<number>;
  /** Sleeps on another thread, which is far more exact than a timer. */
  sleep(us: number): Promise<unknown>;
  /** Marks a descriptor as this run's, where a process can outlive a run (see leftovers.ts). */
  readonly mark?: (fd: number) => void;
}
