import { errnoError } from "../backends/system_error.ts";

/** What a device on I²C, or one that is gone, makes Linux report. */
export const REFUSED = 121;
export const GONE = 19;

/** The faults that are set on a simulated wire, and the record of what crossed it. */
export class SimulatedWire {
  isPlugged = true;
  /** Goes up at each unplugging, which spoils the ports that were open. */
  plugging = 0;
  replyDelayMs = 0;
  readonly #records: boolean;
  #refusal?: { after: number; count: number };
  #dropAfter?: number;
  #log = new Uint8Array(256);
  #length = 0;

  constructor(records: boolean) {
    this.#records = records;
  }

  refuse(after: number, count: number): void {
    this.#refusal = { after, count };
  }

  drop(after: number): void {
    this.#dropAfter = after;
  }

  clearFaults(): void {
    this.#refusal = this.#dropAfter = undefined;
    this.replyDelayMs = 0;
  }

  /** What becomes of the next byte or pulse. */
  fate(): "taken" | "refused" | "dropped" {
    if (this.#refusal && this.#refusal.after-- <= 0) {
      if (--this.#refusal.count === 0) this.#refusal = undefined;
      return "refused";
    }
    if (this.#dropAfter === undefined || this.#dropAfter-- > 0) return "taken";
    this.#dropAfter = undefined;
    return "dropped";
  }

  /** Hands `deliver` as much of one I²C message as gets through, and throws if a byte is refused. */
  carry(bytes: Uint8Array, deliver: (taken: number[]) => unknown): void {
    const taken: number[] = [];
    let isRefused = false;
    for (let at = 0; at < bytes.length && !isRefused; at++) {
      const fate = this.fate();
      isRefused = fate === "refused";
      if (fate === "taken") taken.push(bytes[at]);
    }
    for (const byte of taken) this.record(byte);
    deliver(taken);
    if (isRefused) throw errnoError(REFUSED);
  }

  /** Returns a function that throws once the wire has been unplugged, even if it is back. */
  attach(): () => void {
    const { plugging } = this;
    const check = (): void => {
      if (!this.isPlugged || plugging !== this.plugging) throw errnoError(GONE);
    };
    check();
    return check;
  }

  record(byte: number): void {
    if (!this.#records) return;
    if (this.#length === this.#log.length) {
      const grown = new Uint8Array(this.#length * 2);
      grown.set(this.#log);
      this.#log = grown;
    }
    this.#log[this.#length++] = byte;
  }

  bytes(): Uint8Array {
    return this.#log.slice(0, this.#length);
  }

  clearBytes(): void {
    this.#length = 0;
  }
}
