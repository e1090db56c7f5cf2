import type { Profile } from "../../../core/profile/profile.ts";
import { characterSet } from "./graphics.ts";

/** What "remember" can save. */
export interface ModuleSettings {
  wrap: boolean;
  scroll: boolean;
  underline: boolean;
  block: boolean;
  contrast: number;
  brightness: number;
  color: readonly [number, number, number];
  /** The backlight timer in minutes, 0 for none; undefined while the light is off. */
  light: number | undefined;
  outputs: readonly boolean[];
  keyLight: number;
}

/** What survives a power cycle. */
export interface Eeprom {
  readonly settings: ModuleSettings;
  readonly banks: number[][][];
  address: number;
  lock: number;
  customerData: number[];
  startupScreen: number[];
  writes: number;
}

/** The EEPROM of a module as delivered. */
export function factoryEeprom({ factory, limits, capabilities, i2cAddress }: Profile): Eeprom {
  const sets = ["blank", "horizontal", "wide", "digits"] as const;
  return {
    settings: {
      wrap: factory.wrap,
      scroll: factory.scroll,
      underline: false,
      block: factory.blockCursor,
      contrast: 128,
      brightness: 255,
      color: [255, 255, 255],
      light: 0,
      keyLight: 255,
      outputs: new Array(capabilities.includes("outputs") ? limits.outputs : 0).fill(false),
    },
    banks: Array.from({ length: limits.banks }, (_, bank) => characterSet(sets[bank] ?? "blank")),
    address: i2cAddress,
    lock: 0,
    customerData: new Array(16).fill(0xff),
    startupScreen: [],
    writes: 0,
  };
}

/** What a module holds while it has power, with the firmware's rules for text. */
export class ModuleState {
  readonly profile: Profile;
  readonly eeprom: Eeprom;
  readonly settings: ModuleSettings;
  readonly cells: number[];
  /** For each place that a horizontal bar began at, the cells that it covered. */
  readonly bars = new Map<string, number[]>();
  slots: number[][];
  /** Which firmware set the slots hold, if any. */
  loadedSet?: string;
  row = 0;
  /** Equals the width once text has run off a row that does not wrap. */
  col = 0;
  remember = false;
  repliesOnI2c = false;
  lightSetAtUs: number;

  constructor(profile: Profile, eeprom: Eeprom, nowUs: number) {
    this.profile = profile;
    this.eeprom = eeprom;
    this.settings = { ...eeprom.settings };
    this.slots = [...eeprom.banks[0]];
    this.lightSetAtUs = nowUs;
    this.cells = Array.from(
      { length: profile.cols * profile.rows },
      (_, cell) => eeprom.startupScreen[cell] ?? 0x20,
    );
  }

  /** Takes a byte that is no part of a command. */
  type(byte: number): void {
    const { cols, rows } = this.profile;
    if (byte === 0x0c) this.clear();
    else if (byte === 0x0d) this.col = 0;
    else if (byte === 0x0a) this.#nextRow();
    else if (byte === 0x08) {
      this.step(-1);
      this.cells[this.row * cols + this.col] = 0x20;
    } else if (this.col < cols) {
      this.cells[this.row * cols + this.col++] = byte;
      const scrollsNow = this.settings.scroll && this.row === rows - 1;
      if (this.col === cols && (this.settings.wrap || scrollsNow)) this.#nextRow();
    }
  }

  clear(): void {
    this.cells.fill(0x20);
    this.bars.clear();
    this.moveTo(0);
  }

  /** Moves to a cell, counted row by row and around the end. */
  moveTo(cell: number): void {
    const place = (cell + this.cells.length) % this.cells.length;
    this.row = Math.floor(place / this.profile.cols);
    this.col = place % this.profile.cols;
  }

  step(by: 1 | -1): void {
    this.moveTo(this.row * this.profile.cols + this.col + by);
  }

  #nextRow(): void {
    const { cols, rows } = this.profile;
    this.col = 0;
    if (this.row < rows - 1) this.row++;
    else if (this.settings.scroll) this.cells.copyWithin(0, cols).fill(0x20, -cols);
    else this.row = 0;
  }
}
