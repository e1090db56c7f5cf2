import type { DriverContext } from "../../core/screen/protocol.ts";
import type { ByteStream } from "../../core/contracts/transport.ts";
import { Op, PREFIX } from "./encoder.ts";

/** The firmware keeps 63 unread bytes from TTL and drops the rest. It has no flow control. */
const BUFFER_BYTES = 60;
/** A third of the buffer, so that the next part can be on its way while the firmware works. */
const PART_BYTES = 20;

/** Under simavr the firmware takes 330 µs for a character, and 2.8 ms to clear or go home. */
export const BYTE_US = 400;
const CLEAR_US = 3200;

/** Writes no faster than the backpack's firmware reads, whatever the baud rate. */
export class Pacer {
  readonly #context: DriverContext<ByteStream>;
  /** For each of the newest bytes, the time by which the firmware has finished with it. */
  #doneAt: number[] = [];

  constructor(context: DriverContext<ByteStream>) {
    this.#context = context;
  }

  /** `byteUs` is what the firmware takes for each byte. With `mayScroll`, the last cell is slow. */
  async write(bytes: readonly number[], byteUs: number, mayScroll: boolean): Promise<void> {
    const { clock, link } = this.#context;
    for (let start = 0; start < bytes.length; start += PART_BYTES) {
      const part = bytes.slice(start, start + PART_BYTES);
      const waitMs = (this.#doneAt.at(part.length - BUFFER_BYTES - 1) ?? 0) - clock.now();
      if (waitMs > 0) await clock.sleep(waitMs);
      await link().write(Uint8Array.from(part));
      let doneAt = Math.max(this.#doneAt.at(-1) ?? 0, clock.now());
      for (let at = start; at < start + part.length; at++) {
        this.#doneAt.push(doneAt += (byteUs + this.#extraUs(bytes, at, mayScroll)) / 1000);
      }
      this.#doneAt = this.#doneAt.slice(-BUFFER_BYTES);
    }
  }

  /** How much longer than usual the byte at `at` keeps the firmware busy. */
  #extraUs(bytes: readonly number[], at: number, mayScroll: boolean): number {
    const { cols, rows } = this.#context.profile;
    const follows = (...head: number[]): boolean =>
      head.every((byte, index) => bytes[at - head.length + index] === byte);
    if (follows(PREFIX) && (bytes[at] === Op.clear || bytes[at] === Op.home)) return CLEAR_US;
    // The last cell always follows a move (see `withLastCellFirst`). Scrolling rewrites every cell.
    return mayScroll && follows(PREFIX, Op.setCursor, cols, rows) ? cols * rows * BYTE_US : 0;
  }
}
