import type { KeyChange } from "../../core/plug_in/types.ts";
import type { Listener } from "./line.ts";
import { ANSWER, KEY_REPORT, Op, type Packet } from "./packets.ts";
import type { CrystalfontzOptions } from "./types.ts";

/** The code of the first key's press, and each key's bit. The releases' codes follow the presses'. */
const LAYOUTS = {
  cross: { firstCode: 0x01, bits: [0x01, 0x20, 0x08, 0x10, 0x02, 0x04] },
  corners: { firstCode: 0x0d, bits: [0x01, 0x02, 0x04, 0x08] },
};

/** Changes that nobody collects must not pile up. */
const MAX_CHANGES = 256;

/**
 * Follows the keys by their reports. The module sends a report only once, but it also notes which
 * keys were pressed since it was last polled, and so a poll finds a push that noise has spoilt.
 */
export class Keys implements Listener {
  /** The bits of all keys. */
  readonly mask: number;
  /** True if there has been a report or noise since the last poll. */
  needsPoll = false;
  readonly #firstCode: number;
  readonly #bits: readonly number[];
  readonly #repeats: boolean;
  #down = 0;
  #pressedSincePoll = 0;
  /** What comes before the first poll's answer happened before the display was opened. */
  #wasPolled = false;
  #changes: KeyChange[] = [];

  constructor({ keyLayout, repeatsKeys }: CrystalfontzOptions) {
    ({ firstCode: this.#firstCode, bits: this.#bits } = LAYOUTS[keyLayout]);
    this.mask = 2 ** this.#bits.length - 1;
    this.#repeats = repeatsKeys;
  }

  get isAnyDown(): boolean {
    return this.#down !== 0;
  }

  /** The changes since the last call. */
  take(): KeyChange[] {
    return this.#changes.splice(0);
  }

  onNoise(): void {
    this.needsPoll = true;
  }

  onPacket({ type, data }: Packet): void {
    if (type === KEY_REPORT) this.#onReport(data[0] - this.#firstCode);
    if (type === ANSWER + Op.readKeys) this.#onPoll(data[0], data[1]);
  }

  #onReport(index: number): void {
    const count = this.#bits.length;
    if (!(index >= 0 && index < 2 * count)) return;
    const key = index % count;
    const wasDown = (this.#down & this.#bits[key]) !== 0;
    // A release of a key that is up shows that the report of its press was lost.
    if (!wasDown || index < count && !this.#repeats) this.#press(key);
    if (index >= count) this.#set(key, false);
    this.needsPoll = true;
  }

  #onPoll(down: number, pressed: number): void {
    for (const [key, bit] of this.#bits.entries()) {
      if (pressed & ~this.#pressedSincePoll & bit) this.#press(key);
      this.#set(key, (down & bit) !== 0);
    }
    if (!this.#wasPolled) this.#changes = [];
    this.#wasPolled = true;
    this.#pressedSincePoll = 0;
    this.needsPoll = false;
  }

  #press(key: number): void {
    this.#set(key, false);
    this.#set(key, true);
    this.#pressedSincePoll |= this.#bits[key];
  }

  #set(key: number, isDown: boolean): void {
    if (isDown === ((this.#down & this.#bits[key]) !== 0)) return;
    this.#down ^= this.#bits[key];
    if (this.#changes.push({ code: this.#firstCode + key, isDown }) > MAX_CHANGES) {
      this.#changes.shift();
    }
  }
}
