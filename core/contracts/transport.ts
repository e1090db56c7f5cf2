import type { Clock } from "../clock.ts";
import type { KeySource } from "../keys.ts";
import type { Profile, Wire } from "../profile/profile.ts";

/** A description of the wiring. It holds nothing until it is opened. */
export interface Transport<W extends Wire = Wire> {
  /** The wire that a profile must list. Leave it out to serve any profile. */
  readonly wire?: W;
  /** The time to run on. Default: real time. */
  readonly clock?: Clock;
  /** Keys that come with the transport, such as a preview's keyboard. */
  readonly keys?: KeySource;
  /**
   * Takes hold of the wire. Called again after a fault, once the last link is closed.
   * If it fails, it must have released all that it took.
   */
  open(profile: Profile, options?: LinkOptions): Link | Promise<Link>;
}

/** What the display asks of a transport as it opens. */
export interface LinkOptions {
  /** False if opening must not light the backlight. */
  readonly backlight: boolean;
}

/** An open wire: a byte stream for a module with firmware, a parallel bus for the HD44780 and its relatives. */
export type Link = ByteStream | ParallelBus;

/**
 * What both kinds of link have. Calls never overlap, except that `close` may follow a call that
 * has timed out. Throw an `LcdError` with `NO_ACK` to have the SDK get back in step on the same
 * link; after any other error it closes the link and opens a new one.
 */
export interface LinkBase {
  /** Throws if the wire has gone away. Called once a second while idle; must send nothing. */
  check?(): void | Promise<void>;
  /** Releases the wire. Nothing may be sent afterwards. */
  close(): void | Promise<void>;
}

/** A wire that carries bytes. */
export interface ByteStream extends LinkBase {
  /** Tells the two kinds of link apart. */
  readonly kind: "bytes";
  /** On I²C: the 7-bit address in use. */
  readonly address?: number;
  /** True where a write may settle while its bytes still wait somewhere, as in a TCP socket. */
  readonly isBuffered?: boolean;
  /** Settles once the bytes have left the wire, paced as the profile asks. */
  write(bytes: Uint8Array): void | Promise<void>;
  /** On I²C: the longest message for `writeMessage`. It shrinks if the adapter refuses one. */
  readonly maxMessageBytes?: number;
  /** On I²C: sends the bytes as one message. Without it, a plug-in's messages go to `write`. */
  writeMessage?(bytes: Uint8Array): void | Promise<void>;
  /** On I²C: reads one message at once, whatever it holds. Without it, a plug-in uses `read`. */
  readMessage?(count: number): Uint8Array | Promise<Uint8Array>;
  /** Settles with `count` bytes, or with fewer once `timeoutMs` has passed. */
  read?(count: number, timeoutMs: number): Uint8Array | Promise<Uint8Array>;
  /**
   * Calls `listener` whenever there may be bytes to read, until the result is called or the link
   * closes. It gives nothing if it cannot. Without it, a keypad's line is read every 25 ms.
   */
  watchInput?(listener: () => void): (() => void) | undefined | Promise<(() => void) | undefined>;
  /** Drops what has been received and not read. */
  discardInput?(): void | Promise<void>;
  /** On I²C: talks to this 7-bit address from now on. */
  setAddress?(address: number): void;
}

/** One pulse of an HD44780's enable line. */
export interface Strobe {
  /** The level of RS: true for data, false for an instruction. */
  readonly rs: boolean;
  /** The data lines: D7..D0, or D7..D4 as a number below 16 on a 4-bit bus. */
  readonly data: number;
  /** The enable lines to pulse: bit 0 is the first controller. */
  readonly enable: number;
  /** How long the controller needs before the next pulse. */
  readonly waitUs: number;
}

/** The pins of an HD44780. */
export interface ParallelBus extends LinkBase {
  /** Tells the two kinds of link apart. */
  readonly kind: "parallel";
  /** How many data lines are wired. */
  readonly width: 4 | 8;
  /** The least time that a byte takes on this bus, which decides when a clear pays. Default: 0. */
  readonly byteUs?: number;
  /** Asks the SDK to poll the busy flag in place of fixed waits. Needs `read`. */
  readonly busyFlag?: boolean;
  /** Settles once the last pulse is over. Its wait may be left for the next call to keep. */
  write(strobes: readonly Strobe[]): void | Promise<void>;
  /** Pulses with R/W high, twice on a 4-bit bus, and settles with the byte that was read. */
  read?(strobe: Omit<Strobe, "data">): number | Promise<number>;
  /** False once the bus has found that its board has no backlight chip. */
  readonly hasLight?: boolean;
  /** False once the bus has found that its backlight has one colour. */
  readonly hasColors?: boolean;
  /** Switches the backlight, where one is wired. */
  setBacklight?(on: boolean): void | Promise<void>;
  /** Sets the backlight's colour, from 0 to 255 each. It does not switch the light on. */
  setColor?(red: number, green: number, blue: number): void | Promise<void>;
  /** Sets the backlight's brightness, from 0 to 255. */
  setBrightness?(level: number): void | Promise<void>;
  /** The buttons that are down now, one bit each. */
  readButtons?(): number | Promise<number>;
  /** Called before each set-up, to configure whatever may have lost power with the display. */
  reset?(): void | Promise<void>;
}
