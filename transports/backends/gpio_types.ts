/** Open GPIO lines. Bit `i` of a mask is the `i`-th line that was asked for. Calls are synchronous. */
export interface GpioLines {
  /** Whether `write` sets many lines in the time of one. Default: false. */
  readonly setsAtOnce?: boolean;
  /** Sets the lines in `mask`. If it cannot set them at once, it goes from the highest bit down. */
  write(mask: number, levels: number): void;
  /** Makes the lines in `mask` inputs, and the others outputs. A line that turns output is low. */
  setInputs?(mask: number): void;
  /** The levels of the lines in `mask`. */
  read?(mask: number): number;
  /** Releases the lines. */
  close(): void | Promise<void>;
}

/** A way to reach GPIO lines. */
export interface GpioBackend {
  /** Takes the lines, in order, as outputs that are low. No `chip` means the header's. */
  open(chip: number | string | undefined, lines: readonly number[]): GpioLines | Promise<GpioLines>;
}
