// Written from the instruction set, apart from the encoder, so that they cannot share a mistake.
import type { Profile } from "../../../core/profile/profile.ts";

/** What a controller knows of the panel that it is in. */
export interface Surroundings {
  readonly profile: Profile;
  now(): number;
  isBefore(timeUs: number): boolean;
  note(violation: string): void;
}

/** Execution times at the nominal 270 kHz. A data byte also moves the address counter. */
const INSTRUCTION_US = 37;
const DATA_US = 41;
const CLEAR_US = 1520;

/** The registers and memories of one HD44780, as they are after power-up. */
export class Controller {
  readonly powerUpUs: number = 40_000;
  readonly ddram = new Uint8Array(128).fill(0x20);
  readonly cgram = new Uint8Array(64);
  bits: 4 | 8 = 8;
  lines: 1 | 2 = 1;
  tallFont = false;
  display = false;
  underline = false;
  block = false;
  increment = true;
  autoShift = false;
  /** How many cells the picture has moved to the left. */
  shift = 0;
  address = 0;
  inCgram = false;
  /** A data read is valid only after the address was set, moved or read from. */
  readIsValid = false;
  /** The contrast, on a relative that has it in a register. */
  contrast?: number;
  busyUntil = -Infinity;
  /** When E last rose. */
  roseAt = -Infinity;
  /** The upper half of a byte on a 4-bit bus. */
  firstNibble?: number;
  /** The byte that is being read. */
  outgoing = 0;
  protected readonly surroundings: Surroundings;

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
  }

  /** Whether the panel shows what DDRAM holds. */
  get shows(): boolean {
    return this.display;
  }

  /** Takes the data lines as E falls, and returns the byte if that has completed one. */
  takePulse(_rs: boolean, lines: number): number | undefined {
    if (this.bits === 8) return lines;
    const first = this.firstNibble;
    this.firstNibble = first === undefined ? lines & 0xf0 : undefined;
    return first === undefined ? undefined : first | lines >> 4;
  }

  /** Carries out an instruction and returns how long it takes. */
  execute(byte: number): number {
    const bit = (index: number): boolean => (byte >> index & 1) === 1;
    const highest = 31 - Math.clz32(byte);
    if (highest >= 6) {
      this.inCgram = highest === 6;
      this.address = byte & (this.inCgram ? 0x3f : 0x7f);
      this.readIsValid = true;
    } else if (highest === 5) {
      this.bits = bit(4) ? 8 : 4;
      this.lines = bit(3) ? 2 : 1;
      this.tallFont = bit(2) && !bit(3);
    } else if (highest === 4 && bit(3)) {
      this.#shiftDisplay(!bit(2));
    } else if (highest === 4) {
      this.#step(bit(2));
      this.readIsValid = true;
    } else if (highest === 3) {
      [this.display, this.underline, this.block] = [bit(2), bit(1), bit(0)];
    } else if (highest === 2) {
      [this.increment, this.autoShift] = [bit(1), bit(0)];
    } else if (highest >= 0) {
      if (highest === 0) {
        this.ddram.fill(0x20);
        this.increment = true;
      }
      this.address = this.shift = 0;
      this.inCgram = false;
      return CLEAR_US;
    }
    return INSTRUCTION_US;
  }

  /** Stores a data byte and returns how long it takes. */
  write(byte: number): number {
    (this.inCgram ? this.cgram : this.ddram)[this.address] = byte;
    this.readIsValid = false;
    this.#step(this.increment);
    if (this.autoShift && !this.inCgram) this.#shiftDisplay(this.increment);
    return DATA_US;
  }

  /** The byte at the address counter. */
  peek(): number {
    return (this.inCgram ? this.cgram : this.ddram)[this.address];
  }

  /** Moves on after a data read and returns how long it takes. */
  finishRead(): number {
    this.#step(this.increment);
    return DATA_US;
  }

  /** Whether the address counter points at memory that exists. */
  get addressExists(): boolean {
    if (this.inCgram) return true;
    return this.lines === 1 ? this.address < 80 : this.address % 64 < 40;
  }

  /** The DDRAM address shown by the cell that is wired to `wired`, if that cell is driven at all. */
  shownAddress(wired: number, onSecondLine: boolean): number | undefined {
    if (this.lines === 2) return (wired & 0x40) + (wired % 64 + this.shift) % 40;
    return onSecondLine ? undefined : (wired + this.shift) % 80;
  }

  #shiftDisplay(left: boolean): void {
    this.shift = (this.shift + (left ? 1 : 79)) % 80;
  }

  #step(up: boolean): void {
    const { address } = this;
    const by = up ? 1 : -1;
    if (this.inCgram) this.address = address + by & 0x3f;
    else if (this.lines === 1) this.address = (address + by + 80) % 80;
    else if (address % 64 === (up ? 39 : 0)) this.address = (address & 0x40 ^ 0x40) + (up ? 0 : 39);
    else this.address = address + by & 0x7f;
  }
}
