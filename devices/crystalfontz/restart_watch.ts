import type { Profile } from "../../core/profile/profile.ts";
import type { PacketLine } from "./line.ts";
import { Op } from "./packets.ts";
import type { CrystalfontzOptions } from "./types.ts";

/** The length of the status, and the places in it of what the driver sets. */
export const Status = { length: 15, pressMask: 5, releaseMask: 6, contrast: 13, backlight: 14 };

const SPACE = 0x20;
/** One read gives this many cells. */
const BLOCK = 8;
/**
 * A read that still differs after this many repaints may mean something else on this firmware. It
 * then causes a repaint only once in `DOUBTED_EVERY` times.
 */
const MAX_DOUBTS = 3;
const DOUBTED_EVERY = 60;

/**
 * Keeps what the module was sent, and reads some of it back. A module does not announce a restart:
 * it just returns to its saved screen and settings.
 */
export class RestartWatch {
  /** The bytes that the status must have, where the driver has set them. */
  status: (number | undefined)[] = [];
  /** The code in each cell that has been written. The cell that was written last comes last. */
  readonly #cells = new Map<number, number>();
  /** For the status and each address: how many times in a row it has differed. */
  readonly #doubts = new Map<number | "status", number>();
  readonly #profile: Profile & { readonly options: CrystalfontzOptions };
  readonly #line: PacketLine;
  #round = 0;

  constructor(profile: Profile & { readonly options: CrystalfontzOptions }, line: PacketLine) {
    this.#profile = profile;
    this.#line = line;
  }

  /** Forgets all that was sent. */
  forget(): void {
    this.#cells.clear();
    this.status = [];
  }

  noteText(row: number, col: number, codes: readonly number[]): void {
    for (const [offset, code] of codes.entries()) {
      const cell = row * this.#profile.cols + col + offset;
      this.#cells.delete(cell);
      this.#cells.set(cell, code);
    }
  }

  /** The code that a cell was sent, if it is known. */
  codeAt(row: number, col: number): number | undefined {
    return col < this.#profile.cols ? this.#cells.get(row * this.#profile.cols + col) : undefined;
  }

  /**
   * The oldest text is read each time, as it is the least likely to have been sent since a restart.
   * The saved screen may have the same text, so the settings and the other cells take turns too.
   */
  async hasRestarted(): Promise<boolean> {
    const { cols, rows } = this.#profile;
    const [oldest] = [...this.#cells].find(([, code]) => code !== SPACE) ?? [0];
    if (await this.#textDiffers(Math.floor(oldest / cols), oldest % cols)) return true;
    const round = this.#round++;
    if (round % 2 === 0) return this.#statusDiffers();
    const turn = round >> 1;
    return this.#textDiffers(
      turn % rows,
      Math.floor(turn / rows) % Math.ceil(cols / BLOCK) * BLOCK,
    );
  }

  async #textDiffers(row: number, col: number): Promise<boolean> {
    const first = col - col % BLOCK;
    const address = this.#profile.options.rowAddresses[row] + first;
    const sent = Array.from({ length: BLOCK }, (_, offset) => this.codeAt(row, first + offset));
    if (Number.isNaN(address) || sent.every((code) => code === undefined)) return false;
    // Some firmware leaves out the address that comes before the cells.
    const found = (await this.#line.ask(Op.readMemory, [address]))?.slice(-BLOCK);
    return found?.length === BLOCK && this.#differs(address, sent, found);
  }

  async #statusDiffers(): Promise<boolean> {
    const found = this.#profile.options.hasStatus ? await this.#line.ask(Op.status) : undefined;
    return found?.length === Status.length && this.#differs("status", this.status, found);
  }

  #differs(
    place: number | "status",
    sent: readonly (number | undefined)[],
    found: readonly number[],
  ): boolean {
    const agrees = sent.every((byte, at) => byte === undefined || byte === found[at]);
    const doubts = agrees ? 0 : (this.#doubts.get(place) ?? 0) + 1;
    this.#doubts.set(place, doubts);
    return !agrees && (doubts <= MAX_DOUBTS || doubts % DOUBTED_EVERY === 0);
  }
}
