import type { Profile } from "../../../core/profile/profile.ts";

/** What the firmware takes to send one byte to the panel, and to clear it or go home. */
export const PANEL_BYTE_US = 330;
export const PANEL_HOME_US = 2800;

/** What the backpack keeps in its EEPROM, each as the bytes that the command gave. */
export type Saved = Record<
  "scroll" | "contrast" | "brightness" | "color" | "size" | "baudRate" | "screen" | "outputs",
  readonly number[]
>;

/** What survives a power cycle. */
export interface Eeprom {
  readonly saved: Saved;
  readonly banks: number[][][];
  /** How many commands have written to it. */
  writes: number;
  bytesWritten: number;
}

function blankBank(): number[][] {
  return Array.from({ length: 8 }, () => new Array(8).fill(0));
}

/** The EEPROM of a backpack that has been set up for its panel. */
export function factoryEeprom({ cols, rows, factory }: Profile): Eeprom {
  return {
    saved: {
      scroll: [Number(factory.scroll)],
      contrast: [200],
      brightness: [255],
      color: [255, 255, 255],
      size: [cols, rows],
      baudRate: [0x67],
      screen: [],
      outputs: [0, 0, 0, 0],
    },
    banks: Array.from({ length: 5 }, blankBank),
    writes: 0,
    bytesWritten: 0,
  };
}

/** What a backpack holds while it has power, with the firmware's rules for text. */
export class BackpackState {
  readonly profile: Profile;
  readonly eeprom: Eeprom;
  readonly cells: number[];
  readonly outputs: boolean[];
  slots: number[][];
  /** The cursor, counted row by row. */
  cell = 0;
  underline = false;
  block = false;
  isLit = true;
  /** How long the firmware has spent on the panel so far. */
  workedUs = 0;

  constructor(profile: Profile, eeprom: Eeprom) {
    const { outputs } = eeprom.saved;
    this.profile = profile;
    this.eeprom = eeprom;
    this.cells = new Array(profile.cols * profile.rows).fill(0x20);
    this.outputs = outputs.map((level) => level !== 0);
    this.slots = blankBank();
  }

  get scrolls(): boolean {
    return this.eeprom.saved.scroll[0] !== 0;
  }

  /** Writes a setting to EEPROM. Most are written only where they differ from what is there. */
  save(name: keyof Saved, bytes: readonly number[], when: "always" | "if changed"): void {
    const { eeprom } = this;
    const isWritten = (byte: number, at: number): boolean =>
      when === "always" || byte !== eeprom.saved[name][at];
    eeprom.bytesWritten += bytes.filter(isWritten).length;
    eeprom.saved[name] = bytes;
  }

  /** Takes a byte that is no part of a command. */
  type(byte: number): void {
    if (byte === 0x0d) {
      do this.#print(0x20); while (this.cell % this.profile.cols !== 0);
    } else if (byte === 0x08) {
      this.moveTo(this.cell - 1);
      this.cells[this.cell] = 0x20;
    } else if (byte !== 0x0a) {
      this.#print(byte);
    }
  }

  /** Moves to a cell, around the ends of the screen. Each move or character is one panel byte. */
  moveTo(cell: number): void {
    const { length } = this.cells;
    this.cell = (cell % length + length) % length;
    this.workedUs += PANEL_BYTE_US;
  }

  #print(code: number): void {
    const { cols } = this.profile;
    this.cells[this.cell] = code;
    if (this.cell < this.cells.length - 1 || !this.scrolls) return this.moveTo(this.cell + 1);
    this.cells.copyWithin(0, cols).fill(0x20, -cols);
    this.workedUs += this.cells.length * PANEL_BYTE_US;
    this.moveTo(-cols);
  }
}
