import { hex } from "../../../core/errors.ts";
import type { Profile } from "../../../core/profile.ts";
import { Glass } from "../glass/glass.ts";
import type { CursorState, EmulatorOptions, Hd44780Emulator, Pins } from "../glass/types.ts";
import { Controller } from "./controller.ts";

const POWER_UP_US = 40_000;
const ENABLE_HIGH_US = 0.45;
const ENABLE_CYCLE_US = 1.2;

/** Data lines that nobody drives are pulled up. */
const FLOATING = 0xff;

/** A controller with the state of its bus interface. */
class Chip extends Controller {
  busyUntil = -Infinity;
  roseAt = -Infinity;
  /** The upper half of a byte on a 4-bit bus. */
  firstNibble?: number;
  /** The byte that is being read. */
  outgoing = 0;
}

/** An HD44780 panel, driven pin by pin. */
export class EmulatedPanel extends Glass implements Hd44780Emulator {
  readonly protocol = "hd44780";
  readonly outputs: readonly boolean[] = [];
  readonly contrast = undefined;
  readonly brightness = undefined;
  readonly eepromWrites = 0;
  backlight = true;
  #chips: Chip[];
  #pins: Pins = { rs: false, enable: 0, data: 0 };

  constructor(profile: Profile, options: EmulatorOptions) {
    super(profile, options);
    this.#chips = Array.from({ length: profile.controllers }, () => new Chip());
  }

  get busy(): boolean {
    return this.#chips.some((chip) => this.isBefore(chip.busyUntil));
  }

  get modes(): Hd44780Emulator["modes"] {
    const { bits, lines, tallFont, display, increment, autoShift, shift } = this.#chips[0];
    return { bits, lines, tallFont, display, increment, autoShift, shift };
  }

  get output(): number | undefined {
    const chip = this.#pins.rw && this.#chips.find((_, index) => this.#pins.enable >> index & 1);
    if (!chip) return undefined;
    return chip.firstNibble === undefined ? chip.outgoing : chip.outgoing << 4 & 0xf0;
  }

  get cursor(): CursorState {
    const chip = this.#chips.find(({ underline, block }) => underline || block) ?? this.#chips[0];
    const style = { underline: chip.display && chip.underline, block: chip.display && chip.block };
    for (let row = 0; row < this.profile.rows; row++) {
      if (chip.inCgram || this.#chipOf(row) !== chip) continue;
      for (let col = 0; col < this.profile.cols; col++) {
        if (this.#addressAt(row, col) === chip.address) return { row, col, ...style };
      }
    }
    return { row: -1, col: -1, ...style };
  }

  powerCycle(): void {
    this.#chips = this.#chips.map(() => new Chip());
    for (const chip of this.#chips) chip.busyUntil = this.now() + POWER_UP_US;
  }

  setPins(pins: Pins): void {
    const before = this.#pins;
    this.#pins = pins;
    this.backlight = pins.light ?? this.backlight;
    const selectionMoved = pins.rs !== before.rs || !pins.rw !== !before.rw;
    if (selectionMoved && (pins.enable || before.enable)) {
      this.note("RS or R/W changed while E was high, or together with it");
    }
    if (pins.rw && pins.data !== undefined) {
      this.note("R/W was high while the host drove the data lines");
    }
    if (pins.rw && pins.enable === 3) this.note("Both controllers were read at once");
    for (let index = 0; index < this.#chips.length; index++) {
      const edge = (pins.enable >> index & 1) - (before.enable >> index & 1);
      if (edge > 0) this.#rise(this.#chips[index], pins);
      if (edge < 0) this.#fall(this.#chips[index], before, pins);
    }
  }

  protected codeAt(row: number, col: number): number {
    const chip = this.#chipOf(row);
    const address = this.#addressAt(row, col);
    return chip.display && address !== undefined ? chip.ddram[address] : 0x20;
  }

  protected slotRows(slot: number, row: number): Iterable<number> {
    return this.#chipOf(row).cgram.subarray(slot * 8, slot * 8 + 8).map((bits) => bits & 0x1f);
  }

  #chipOf(row: number): Chip {
    return this.#chips[this.#chips.length === 2 && row >= 2 ? 1 : 0];
  }

  #addressAt(row: number, col: number): number | undefined {
    const { lineOffsets, splitAt = Infinity, rows } = this.profile;
    const wired = col >= splitAt ? 0x40 + col - splitAt : lineOffsets[row] + col;
    return this.#chipOf(row).shownAddress(wired, wired >= 0x40 && (rows > 1 || col >= splitAt));
  }

  #rise(chip: Chip, { rs, rw }: Pins): void {
    if (this.isBefore(chip.roseAt + ENABLE_CYCLE_US)) this.note("E rose twice within 1200 ns");
    chip.roseAt = this.now();
    if (!rw || chip.firstNibble !== undefined) return;
    if (rs && !chip.readIsValid) this.note("Data was read without setting the address first");
    chip.outgoing = rs ? chip.peek() : chip.address | (this.isBefore(chip.busyUntil) ? 0x80 : 0);
  }

  #fall(chip: Chip, before: Pins, after: Pins): void {
    if (this.isBefore(chip.roseAt + ENABLE_HIGH_US)) this.note("E was high for less than 450 ns");
    if (!before.rw && before.data !== after.data) this.note("The data lines changed as E fell");
    let byte = before.data ?? FLOATING;
    const readsStatus = before.rw && !before.rs;
    if (!readsStatus && this.isBefore(chip.busyUntil)) {
      return this.note(`${hex(byte)} on the data lines was dropped: the controller was busy`);
    }
    if (chip.bits === 4) {
      const first = chip.firstNibble;
      chip.firstNibble = first === undefined ? byte & 0xf0 : undefined;
      if (first === undefined) return;
      byte = first | byte >> 4;
    }
    if (readsStatus) return;
    if (before.rs && !chip.addressExists) this.note(`DDRAM has no address ${hex(chip.address)}`);
    const takesUs = before.rw
      ? chip.finishRead()
      : before.rs
      ? chip.write(byte)
      : chip.execute(byte);
    chip.busyUntil = this.now() + takesUs * this.slowness;
  }
}
