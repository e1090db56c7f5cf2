/** A command set. */
export type Protocol = "matrix-orbital" | "hd44780";

/** A way to reach a device. `gpio` and `backpack` are both `"parallel"`. */
export type Wire = "i2c" | "serial" | "parallel";

/** A character ROM: Japanese (`a00`), European (`a02`) or Sitronix's European (`st0b`). */
export type CharsetName = "a00" | "a02" | "st0b";

/** Something that only some models can do. */
export type Capability =
  | "backlight"
  | "contrast"
  | "brightness"
  | "outputs"
  | "eeprom"
  | "banks"
  | "mediumDigits"
  | "lock"
  | "version";

/** The upper ends of the ranges that calls accept. */
export interface Limits {
  /** How many general-purpose outputs there are. */
  readonly outputs: number;
  /** The longest backlight timer. */
  readonly backlightMinutes: number;
  /** The highest contrast. */
  readonly contrast: number;
  /** The highest brightness. */
  readonly brightness: number;
  /** How many banks of custom characters there are. */
  readonly banks: number;
}

/** The least time that a device needs for each thing, and how long to wait for its answers. */
export interface Timing {
  /** Matrix Orbital on I²C: between two bytes. */
  readonly byteGapUs: number;
  /** Matrix Orbital on I²C: between two bursts. */
  readonly transactionGapUs: number;
  /** Matrix Orbital on I²C: before a read. */
  readonly readGapUs: number;
  /** Matrix Orbital: after a command that writes EEPROM. */
  readonly eepromWriteUs: number;
  /** Matrix Orbital: between the bytes of a start-up screen. */
  readonly startupScreenByteUs: number;
  /** Matrix Orbital: how long a query waits for its reply. */
  readonly replyTimeoutMs: number;
  /** HD44780: from power to the first instruction. */
  readonly powerUpUs: number;
  /** HD44780: after the first step of the set-up. */
  readonly firstResetUs: number;
  /** HD44780: after its second and third steps. */
  readonly resetUs: number;
  /** HD44780: after an instruction or a data byte. */
  readonly instructionUs: number;
  /** HD44780: after clear and home. */
  readonly clearUs: number;
  /** HD44780: how long E stays high. */
  readonly enableHighNs: number;
  /** HD44780: from one rise of E to the next. */
  readonly enableCycleNs: number;
  /** HD44780: how long the busy flag may stay set. */
  readonly busyTimeoutMs: number;
}

/** Ways in which Matrix Orbital firmware differs. */
export interface Quirks {
  /** Output commands take the output's number. */
  readonly numberedOutputs: boolean;
  /** `FE 56` switches an output on and `FE 57` off. */
  readonly invertOutputs: boolean;
  /** On I²C it refuses the byte after the one that it lost, so that a retry cannot help. */
  readonly lateRefusal: boolean;
  /** It answers over I²C only after `FE A0 00`. */
  readonly routeReplies: boolean;
  /** Whether `FE 42 n` lights the backlight for n minutes or after them. */
  readonly backlightTimer: "for" | "after";
  /** How many columns a medium digit covers. */
  readonly mediumDigitCols: number;
  /** How many bytes `FE 40` takes, if not one for each cell. */
  readonly startupScreenBytes?: number;
}

/** How a Matrix Orbital module starts and what it answers. Only its emulator reads this. */
export interface FactoryState {
  /** Automatic line wrap. */
  readonly wrap: boolean;
  /** Automatic scrolling. */
  readonly scroll: boolean;
  /** The blinking block cursor. */
  readonly blockCursor: boolean;
  /** The reply to `FE 37`. */
  readonly moduleType: number;
  /** The reply to `FE 36`. */
  readonly version: number;
}

/** What `defineProfile` takes, and what a profile file holds. */
export interface ProfileSpec<
  P extends Protocol = Protocol,
  W extends Wire = Wire,
  C extends Capability = Capability,
> {
  /** The version of this format. */
  readonly formatVersion?: 1;
  /** The model's name, for messages. */
  readonly name: string;
  /** Its command set. */
  readonly protocol: P;
  /** Characters in a row. */
  readonly cols: number;
  /** Rows. */
  readonly rows: number;
  /** The DDRAM address at which each row starts. Default: the usual ones for the size. */
  readonly lineOffsets?: readonly number[];
  /** For a one-row panel built as two halves: the column that starts at 0x40. */
  readonly splitAt?: number;
  /** How many controllers share the rows. Default: 2 for more than 80 cells. */
  readonly controllers?: 1 | 2;
  /** Its character ROM. Default: `a00`. */
  readonly charset?: CharsetName;
  /** The wires that it can be reached by. */
  readonly interfaces: readonly W[];
  /** Its 7-bit address as delivered. Default: 0x28. */
  readonly i2cAddress?: number;
  /** The baud rates that it can be set to. */
  readonly baudRates?: readonly number[];
  /** Its baud rate as delivered. Default: 19200. */
  readonly baudRate?: number;
  /** What it can do beyond text. */
  readonly capabilities?: readonly C[];
  /** Ranges that differ from the defaults. */
  readonly limits?: Partial<Limits>;
  /** Delays that differ from the defaults. */
  readonly timing?: Partial<Timing>;
  /** Firmware behaviour that differs from the defaults. */
  readonly quirks?: Partial<Quirks>;
  /** Factory state that differs from the defaults. */
  readonly factory?: Partial<FactoryState>;
}

/** A checked, frozen description of a model, with every default filled in. */
export interface Profile<
  P extends Protocol = Protocol,
  W extends Wire = Wire,
  C extends Capability = Capability,
> extends Required<Omit<ProfileSpec<P, W, C>, "splitAt">> {
  /** For a one-row panel built as two halves: the column that starts at 0x40. */
  readonly splitAt?: number;
  /** The ranges that calls accept. */
  readonly limits: Limits;
  /** The delays that it needs. */
  readonly timing: Timing;
  /** How its firmware behaves. */
  readonly quirks: Quirks;
  /** How it starts. */
  readonly factory: FactoryState;
}

/** Every character ROM. */
export const CHARSETS: readonly CharsetName[] = ["a00", "a02", "st0b"];

/** Where a cell lives: its controller, and its DDRAM address there. */
export function locate(
  profile: Pick<Profile, "cols" | "rows" | "lineOffsets" | "splitAt" | "controllers">,
  cell: number,
): { controller: number; address: number } {
  const { cols, rows, lineOffsets, splitAt = cols, controllers } = profile;
  const row = Math.floor(cell / cols);
  const col = cell % cols;
  return {
    controller: Math.floor(row * controllers / rows),
    address: col < splitAt ? lineOffsets[row] + col : 0x40 + col - splitAt,
  };
}

/** Whether the panel needs its controller in two-line mode. */
export function usesTwoLines(profile: Pick<Profile, "rows" | "splitAt">): boolean {
  return profile.rows > 1 || profile.splitAt !== undefined;
}
