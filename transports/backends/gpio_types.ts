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
  /**
   * Takes the lines, in order, as outputs. They start low, except those in the mask `startHigh`.
   * No `chip` means the header's.
   */
  open(
    chip: number | string | undefined,
    lines: readonly number[],
    startHigh?: number,
  ): GpioLines | Promise<GpioLines>;
}

/** The resistor inside the chip that gives an open switch a level. */
export type Pull = "up" | "down" | "none";

/** A level that an input line was seen at. Bounce can make two in a row the same. */
export interface Edge {
  /** The line's place among those that were asked for. */
  readonly index: number;
  readonly isHigh: boolean;
  /** When it happened. Only differences between edges have a meaning. */
  readonly atMs: number;
}

/** Who is told about input lines. Neither is called after `close`. */
export interface EdgeListener {
  onEdge(edge: Edge): void;
  onError(error: unknown): void;
}

/** Open input lines. They keep the process alive. */
export interface InputLines {
  /** Whether each line was high when it was taken. */
  readonly startLevels: readonly boolean[];
  /** Reports the edges that the event loop has not got round to yet. */
  catchUp(): void;
  /** Whether each line is high now. */
  read(): readonly boolean[];
  /** Releases the lines. */
  close(): void | Promise<void>;
}

/** Lines that are either pulled to ground or left floating, so that joining two is never a short. */
export interface OpenDrainLines {
  /** Grounds each line whose entry is true, and lets the others float. */
  ground(lines: readonly boolean[]): void;
  /** Releases the lines. */
  close(): void | Promise<void>;
}

/** A way to wait for edges on input lines, and to scan a keypad. */
export interface InputBackend {
  open(
    chip: number | string | undefined,
    lines: readonly number[],
    pull: Pull,
    listener: EdgeListener,
  ): InputLines | Promise<InputLines>;
  /** Takes the lines. None of them is ever driven high. */
  openDrains(
    chip: number | string | undefined,
    lines: readonly number[],
    pull: Pull,
  ): OpenDrainLines | Promise<OpenDrainLines>;
}
