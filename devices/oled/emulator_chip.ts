// Written from the facts about the chips, apart from the driver, so that they share no mistake.
import { hex } from "../../core/errors.ts";
import type { OledPanel } from "./types.ts";

/** How many arguments a command awaits. One that is not listed has none. */
const SHARED_ARGUMENTS = { 0x81: 1, 0xa8: 1, 0xad: 1, 0xd3: 1, 0xd5: 1, 0xd9: 1, 0xda: 1, 0xdb: 1 };
const SSD_ARGUMENTS = { 0x20: 1, 0x21: 2, 0x22: 2, 0x23: 1, 0x8d: 1, 0xa3: 2, 0xd6: 1 };

const ARGUMENTS: Readonly<Record<OledPanel["chip"], Readonly<Record<number, number>>>> = {
  sh1106: SHARED_ARGUMENTS,
  ssd1306: { ...SHARED_ARGUMENTS, ...SSD_ARGUMENTS, 0x26: 6, 0x27: 6, 0x29: 5, 0x2a: 5 },
  ssd1309: { ...SHARED_ARGUMENTS, ...SSD_ARGUMENTS, 0x26: 7, 0x27: 7, 0x29: 7, 0x2a: 7, 0xfd: 1 },
};

const [HORIZONTAL, VERTICAL, PAGED] = [0, 1, 2];

/** An SSD1306, SSD1309 or SH1106 that has just got power. */
export class OledChip {
  isOn = false;
  isPumping: boolean;
  isInverse = false;
  lightsAll = false;
  mirrorsRows = false;
  isScrolling = false;
  brightness: number;
  rowCount = 64;
  rowWiring = 0x12;
  /** Goes up whenever the picture may have changed. */
  version = 0;
  readonly columns: number;
  readonly #kind: OledPanel["chip"];
  readonly #report: (violation: string) => void;
  /** By page, and then by the segment line that shows the byte. */
  readonly #ram: Uint8Array;
  #mirrorsColumns = false;
  #startLine = 0;
  #shift = 0;
  #isLocked = false;
  #mode = PAGED;
  #window = { firstColumn: 0, lastColumn: 127, firstPage: 0, lastPage: 7 };
  #page = 0;
  #column = 0;
  #pending: number[] = [];
  #readsData = false;

  constructor(kind: OledPanel["chip"], columns: number, report: (violation: string) => void) {
    this.#kind = kind;
    this.#report = report;
    this.columns = columns;
    this.isPumping = kind !== "ssd1306";
    this.brightness = kind === "sh1106" ? 0x80 : 0x7f;
    // The RAM is noise after power-up.
    this.#ram = Uint8Array.from(
      { length: 8 * columns },
      (_, at) => Math.imul(at + 1, 0x9e3779b1) >>> 11,
    );
  }

  /** Whether the RAM has a dot for a segment line and a common line. */
  dotAt(segment: number, common: number): boolean {
    if (common >= this.rowCount) return false;
    const row = this.mirrorsRows ? this.rowCount - 1 - common : common;
    const line = (row + this.#startLine + this.#shift) % 64;
    // The SH1106 mirrors as it shows, and the others as they store.
    const column = this.#kind === "sh1106" ? this.#mirrored(segment) : segment;
    const isSet = (this.#ram[(line >> 3) * this.columns + column] >> (line & 7) & 1) === 1;
    return this.lightsAll || isSet !== this.isInverse;
  }

  /** Takes one I²C message. */
  write(message: Uint8Array): void {
    for (let at = 0; at < message.length;) {
      const control = message[at++];
      const end = control & 0x80 ? Math.min(at + 1, message.length) : message.length;
      this.#readsData = (control & 0x40) !== 0;
      if (control & 0x3f) this.#report(`${hex(control)} is no control byte`);
      if (at < end) this.version++;
      while (at < end) this.#readsData ? this.#store(message[at++]) : this.#take(message[at++]);
    }
  }

  /** Answers one I²C read. */
  read(count: number): number[] {
    const status = (this.isOn ? 0 : 0x40) | (this.#kind === "sh1106" ? 0x08 : 0x03);
    const bytes = new Array(count).fill(status);
    if (!this.#readsData || this.#kind !== "sh1106") return bytes;
    return bytes.map((_, at) =>
      at === 0 ? 0 : this.#ram[this.#page * this.columns + this.#column++] ?? 0
    );
  }

  #mirrored(column: number): number {
    return this.#mirrorsColumns ? this.columns - 1 - column : column;
  }

  #store(byte: number): void {
    if (this.#isLocked) return;
    if (this.isScrolling) this.#report("the RAM was written while the chip was scrolling");
    const isSh1106 = this.#kind === "sh1106";
    if (this.#column < this.columns) {
      this
        .#ram[
          this.#page * this.columns + (isSh1106 ? this.#column : this.#mirrored(this.#column))
        ] = byte;
    }
    if (this.#mode === PAGED) {
      // Past the last column the SH1106 stops, and the others wrap.
      this.#column = isSh1106 ? this.#column + 1 : (this.#column + 1) % this.columns;
      return;
    }
    const { firstColumn, lastColumn, firstPage, lastPage } = this.#window;
    const nextColumn = (): boolean =>
      ++this.#column > lastColumn && (this.#column = firstColumn, true);
    const nextPage = (): boolean => ++this.#page > lastPage && (this.#page = firstPage, true);
    if (this.#mode === HORIZONTAL && nextColumn()) nextPage();
    if (this.#mode === VERTICAL && nextPage()) nextColumn();
  }

  #take(byte: number): void {
    this.#pending.push(byte);
    if (this.#pending.length <= (ARGUMENTS[this.#kind][this.#pending[0]] ?? 0)) return;
    const [code, first, second] = this.#pending.splice(0);
    if (code === 0xfd && this.#kind === "ssd1309") this.#isLocked = (first & 4) !== 0;
    else if (this.#isLocked || this.#runShared(code, first)) return;
    else if (
      this.#kind === "sh1106" ? code >> 2 !== 0x30 >> 2 : !this.#runSsd(code, first, second)
    ) {
      this.#report(`${hex(code)} is no command of the ${this.#kind.toUpperCase()}`);
    }
  }

  /** Returns false for a command that not all the chips have. */
  #runShared(code: number, value: number): boolean {
    const isOdd = (code & 1) === 1;
    if (code < 0x10) this.#column = this.#column & 0xf0 | code;
    else if (code < 0x20) this.#column = this.#column & 0x0f | (code & 0x0f) << 4;
    else if (code >= 0x40 && code < 0x80) this.#startLine = code - 0x40;
    else if (code >= 0xb0 && code < 0xb8) this.#page = code - 0xb0;
    else if (code === 0x81) this.brightness = value;
    else if (code === 0xa0 || code === 0xa1) this.#mirrorsColumns = isOdd;
    else if (code === 0xa4 || code === 0xa5) this.lightsAll = isOdd;
    else if (code === 0xa6 || code === 0xa7) this.isInverse = isOdd;
    else if (code === 0xa8) this.rowCount = (value & 0x3f) + 1;
    else if (code === 0xad && this.#kind === "sh1106") this.isPumping = (value & 1) === 1;
    else if (code === 0xae || code === 0xaf) this.isOn = isOdd;
    else if (code === 0xc0 || code === 0xc8) this.mirrorsRows = code === 0xc8;
    else if (code === 0xd3) this.#shift = value & 0x3f;
    else if (code === 0xda) this.rowWiring = value;
    else return [0xad, 0xd5, 0xd9, 0xdb, 0xe3].includes(code);
    return true;
  }

  /** Returns false for a command that the SSD chips lack too. */
  #runSsd(code: number, first: number, second: number): boolean {
    if (code === 0x20) this.#mode = (first & 3) === 3 ? this.#mode : first & 3;
    else if (code === 0x21) {
      this.#window = { ...this.#window, firstColumn: first & 0x7f, lastColumn: second & 0x7f };
      this.#column = first & 0x7f;
    } else if (code === 0x22) {
      this.#window = { ...this.#window, firstPage: first & 7, lastPage: second & 7 };
      this.#page = first & 7;
    } else if (code === 0x2e || code === 0x2f) this.isScrolling = code === 0x2f;
    else if (code === 0x8d && this.#kind === "ssd1306") this.isPumping = (first & 4) !== 0;
    else return code in ARGUMENTS[this.#kind];
    return true;
  }
}
