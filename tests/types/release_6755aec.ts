// The public declarations of release 6755aec, without their comments. Never edit this file:
// released.ts checks that the code of today still offers all of it.
export type Display<P extends Profile = Profile<Protocol, Wire, never>> =
  & DisplayBase<Profile<P["protocol"], P["interfaces"][number]>>
  & Calls<P["capabilities"][number]>
  & {
    readonly native: Native<P["protocol"], P["capabilities"][number]>;
  };
export declare function openDisplay<P extends Profile>(
  profile: P,
  transport: Transport<P["interfaces"][number]>,
  options?: OpenOptions,
): Promise<Display<P>>;
export type Chain<C extends Capability = never> = Promise<void> & Calls<C>;
export type CursorStyle = "off" | "underline" | "block" | "both";
export interface Marquee extends Promise<void> {
  stop(): void;
}
export interface OpenOptions {
  readonly clear?: boolean;
  readonly overflow?: Overflow;
  readonly charset?: CharsetName;
  readonly refreshMs?: number;
  readonly onError?: (error: LcdError) => void;
  readonly signal?: AbortSignal;
}
export type ConnectionState = "connected" | "reconnecting" | "closed";
export interface MarqueeOptions {
  readonly stepMs?: number;
  readonly pauseMs?: number;
  readonly gap?: number;
  readonly loops?: number;
  readonly signal?: AbortSignal;
}
export type GlyphBitmap = readonly number[] | readonly string[] | Uint8Array;
export type Overflow = "wrap" | "scroll" | "clip";
export type Align = "left" | "center" | "right";
export declare class LcdError extends Error {
  readonly name: string;
  readonly code: LcdErrorCode;
  constructor(code: LcdErrorCode, message: string, options?: {
    cause?: unknown;
  });
}
export type LcdErrorCode =
  | "INVALID_ARGUMENT"
  | "UNSUPPORTED"
  | "NOT_FOUND"
  | "PERMISSION"
  | "BUSY"
  | "NO_ACK"
  | "DISCONNECTED"
  | "TIMEOUT"
  | "LIMIT"
  | "LOCKED"
  | "ABORTED"
  | "CLOSED";
export declare const MOI_AL162A: Profile<"matrix-orbital", "i2c", Capability>;
export declare const MOI_AL202C: Profile<"matrix-orbital", "i2c", Capability>;
export declare const LCD0821: Profile<
  "matrix-orbital",
  "serial" | "i2c",
  "backlight" | "contrast" | "outputs"
>;
export declare const MOP_AL242A: Profile<"hd44780", "parallel", "backlight">;
export declare function hd44780(
  options: Hd44780Options,
): Profile<"hd44780", "parallel", "backlight">;
export interface Hd44780Options {
  readonly cols: number;
  readonly rows: number;
  readonly charset?: CharsetName;
  readonly split?: boolean;
  readonly timing?: Partial<Timing>;
}
export declare function bar(fraction: number, width: number): string;
export declare function sparkline(values: Iterable<number>, options?: SparklineOptions): string;
export interface SparklineOptions {
  readonly min?: number;
  readonly max?: number;
}
export declare function bigDigits(text: string): string;
export declare function measure(text: string, options?: MetricsOptions): number;
export interface MetricsOptions {
  readonly charset?: CharsetName;
}
export declare function wordWrap(text: string, width: number, options?: MetricsOptions): string[];
export declare function romByte(code: number): string;
export type Native<P extends Protocol, C extends Capability> = P extends "hd44780" ? Hd44780Native
  : MatrixOrbitalNative<C>;
export interface Hd44780Native {
  clear(): Promise<void>;
  home(): Promise<void>;
  entryMode(options: {
    direction?: "right" | "left";
    shift?: boolean;
  }): Promise<void>;
  displayControl(options: {
    display?: boolean;
    underline?: boolean;
    block?: boolean;
  }): Promise<void>;
  shiftCursor(direction: "right" | "left"): Promise<void>;
  shiftDisplay(direction: "right" | "left"): Promise<void>;
  functionSet(options: {
    lines?: 1 | 2;
    font?: "5x8" | "5x10";
  }): Promise<void>;
  setCgramAddress(address: number): Promise<void>;
  setDdramAddress(address: number, options?: {
    controller?: number;
  }): Promise<void>;
  writeData(data: string | Uint8Array | readonly number[]): Promise<void>;
  defineCharacter(slot: number, bitmap: GlyphBitmap): Promise<void>;
  readStatus(): Promise<{
    busy: boolean;
    address: number;
  }>;
  readData(count: number): Promise<Uint8Array>;
  readDdram(address: number, count: number, options?: {
    controller?: number;
  }): Promise<Uint8Array>;
  readCgram(address: number, count: number): Promise<Uint8Array>;
}
export interface CommandsByCapability {
  backlight: "backlightOn" | "backlightOff";
  contrast: "contrast" | "saveContrast";
  brightness: "brightness" | "saveBrightness";
  outputs: "output" | "saveStartupOutput";
  eeprom:
    | "remember"
    | "saveContrast"
    | "saveBrightness"
    | "saveStartupOutput"
    | "saveStartupScreen"
    | "writeCustomerData"
    | "readCustomerData"
    | "setAddress";
  banks: "loadBank" | "saveCharacter" | "saveStartupCharacter";
  mediumDigits: "initMediumDigits" | "mediumDigit";
  lock: "lock" | "saveLock" | "unlock";
  version: "readVersion";
}
export interface LockOptions {
  readonly address?: boolean;
  readonly settings?: boolean;
  readonly commands?: boolean;
  readonly display?: boolean;
  readonly confirm?: boolean;
}
export interface MatrixOrbitalCommands
  extends
    MatrixOrbitalText,
    MatrixOrbitalGraphics,
    MatrixOrbitalSettings,
    MatrixOrbitalStorage,
    MatrixOrbitalQueries {
}
export interface MatrixOrbitalGraphics {
  defineCharacter(slot: number, bitmap: GlyphBitmap): Promise<void>;
  loadBank(bank: number): Promise<void>;
  initMediumDigits(): Promise<void>;
  mediumDigit(row: number, col: number, digit: number): Promise<void>;
  initHorizontalBar(): Promise<void>;
  horizontalBar(row: number, col: number, pixels: number, options?: {
    direction?: "right" | "left";
  }): Promise<void>;
  initVerticalBar(width: "wide" | "narrow"): Promise<void>;
  verticalBar(col: number, pixels: number): Promise<void>;
}
export type MatrixOrbitalNative<C extends Capability = Capability> = Omit<
  MatrixOrbitalCommands,
  CommandsByCapability[Exclude<Capability, C>]
>;
export interface MatrixOrbitalQueries {
  readCustomerData(): Promise<Uint8Array>;
  readVersion(): Promise<number>;
  readModuleType(): Promise<number>;
}
export interface MatrixOrbitalSettings {
  backlightOn(minutes?: number): Promise<void>;
  backlightOff(): Promise<void>;
  contrast(level: number): Promise<void>;
  brightness(level: number): Promise<void>;
  output(output: number, on: boolean): Promise<void>;
  remember(on: boolean): Promise<void>;
}
export interface MatrixOrbitalStorage {
  saveContrast(level: number): Promise<void>;
  saveBrightness(level: number): Promise<void>;
  saveStartupOutput(output: number, on: boolean): Promise<void>;
  saveStartupScreen(rows: string | readonly string[]): Promise<void>;
  saveStartupCharacter(slot: number, bitmap: GlyphBitmap): Promise<void>;
  saveCharacter(bank: number, slot: number, bitmap: GlyphBitmap): Promise<void>;
  writeCustomerData(bytes: Uint8Array | readonly number[]): Promise<void>;
  setAddress(address: number): Promise<void>;
  lock(options: LockOptions): Promise<void>;
  saveLock(options: LockOptions): Promise<void>;
  unlock(): Promise<void>;
}
export interface MatrixOrbitalText {
  write(text: string): Promise<void>;
  clear(): Promise<void>;
  autoScroll(on: boolean): Promise<void>;
  lineWrap(on: boolean): Promise<void>;
  setCursor(row: number, col: number): Promise<void>;
  home(): Promise<void>;
  cursorBack(): Promise<void>;
  cursorForward(): Promise<void>;
  underlineCursor(on: boolean): Promise<void>;
  blockCursor(on: boolean): Promise<void>;
}
export declare function defineProfile<
  P extends Protocol,
  W extends Wire,
  C extends Capability = never,
>(spec: ProfileSpec<P, W, C>): Profile<P, W, C>;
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
export type CharsetName = "a00" | "a02" | "st0b";
export interface FactoryState {
  readonly wrap: boolean;
  readonly scroll: boolean;
  readonly blockCursor: boolean;
  readonly moduleType: number;
  readonly version: number;
}
export interface Limits {
  readonly outputs: number;
  readonly backlightMinutes: number;
  readonly contrast: number;
  readonly brightness: number;
  readonly banks: number;
}
export interface Profile<
  P extends Protocol = Protocol,
  W extends Wire = Wire,
  C extends Capability = Capability,
> extends Required<Omit<ProfileSpec<P, W, C>, "splitAt">> {
  readonly splitAt?: number;
  readonly limits: Limits;
  readonly timing: Timing;
  readonly quirks: Quirks;
  readonly factory: FactoryState;
}
export interface ProfileSpec<
  P extends Protocol = Protocol,
  W extends Wire = Wire,
  C extends Capability = Capability,
> {
  readonly formatVersion?: 1;
  readonly name: string;
  readonly protocol: P;
  readonly cols: number;
  readonly rows: number;
  readonly lineOffsets?: readonly number[];
  readonly splitAt?: number;
  readonly controllers?: 1 | 2;
  readonly charset?: CharsetName;
  readonly interfaces: readonly W[];
  readonly i2cAddress?: number;
  readonly baudRates?: readonly number[];
  readonly baudRate?: number;
  readonly capabilities?: readonly C[];
  readonly limits?: Partial<Limits>;
  readonly timing?: Partial<Timing>;
  readonly quirks?: Partial<Quirks>;
  readonly factory?: Partial<FactoryState>;
}
export type Protocol = "matrix-orbital" | "hd44780";
export interface Quirks {
  readonly numberedOutputs: boolean;
  readonly invertOutputs: boolean;
  readonly lateRefusal: boolean;
  readonly routeReplies: boolean;
  readonly backlightTimer: "for" | "after";
  readonly mediumDigitCols: number;
  readonly startupScreenBytes?: number;
}
export interface Timing {
  readonly byteGapUs: number;
  readonly transactionGapUs: number;
  readonly readGapUs: number;
  readonly eepromWriteUs: number;
  readonly startupScreenByteUs: number;
  readonly replyTimeoutMs: number;
  readonly powerUpUs: number;
  readonly firstResetUs: number;
  readonly resetUs: number;
  readonly instructionUs: number;
  readonly clearUs: number;
  readonly enableHighNs: number;
  readonly enableCycleNs: number;
  readonly busyTimeoutMs: number;
}
export type Wire = "i2c" | "serial" | "parallel";
export interface ByteStream extends LinkBase {
  readonly kind: "bytes";
  readonly address?: number;
  write(bytes: Uint8Array): void | Promise<void>;
  read?(count: number, timeoutMs: number): Uint8Array | Promise<Uint8Array>;
  discardInput?(): void | Promise<void>;
  setAddress?(address: number): void;
}
export type Link = ByteStream | ParallelBus;
export interface LinkBase {
  check?(): void | Promise<void>;
  close(): void | Promise<void>;
}
export interface ParallelBus extends LinkBase {
  readonly kind: "parallel";
  readonly width: 4 | 8;
  readonly byteUs?: number;
  readonly busyFlag?: boolean;
  write(strobes: readonly Strobe[]): void | Promise<void>;
  read?(strobe: Omit<Strobe, "data">): number | Promise<number>;
  setBacklight?(on: boolean): void | Promise<void>;
  reset?(): void | Promise<void>;
}
export interface Strobe {
  readonly rs: boolean;
  readonly data: number;
  readonly enable: number;
  readonly waitUs: number;
}
export interface Transport<W extends Wire = Wire> {
  readonly wire?: W;
  readonly clock?: Clock;
  open(profile: Profile): Link | Promise<Link>;
}
export interface Clock {
  now(): number;
  sleep(ms: number): Promise<void>;
  schedule(ms: number, callback: () => void, keepAlive: boolean): () => void;
}
export type Calls<C extends Capability> =
  & DrawingCalls<C>
  & Pick<
    SettingCalls<C>,
    Extract<C, "backlight" | "contrast" | "brightness"> | (C extends "outputs" ? "gpo" : never)
  >;
export interface DisplayBase<P extends Profile = Profile> extends AsyncDisposable {
  readonly profile: P;
  readonly cols: number;
  readonly rows: number;
  readonly state: ConnectionState;
  onStateChange(listener: (state: ConnectionState) => void): () => void;
  marquee(row: number, text: string, options?: MarqueeOptions): Marquee;
  measure(text: string): number;
  close(options?: {
    clear?: boolean;
  }): Promise<void>;
}
export interface DrawingCalls<C extends Capability> {
  clear(): Chain<C>;
  home(): Chain<C>;
  at(row: number, col: number): Chain<C>;
  write(text: string): Chain<C>;
  line(row: number, text: string, options?: {
    align?: Align;
  }): Chain<C>;
  show(rows: string | readonly string[], options?: {
    align?: Align;
  }): Chain<C>;
  glyph(char: string, bitmap: GlyphBitmap): Chain<C>;
  cursor(style: CursorStyle): Chain<C>;
  refresh(): Chain<C>;
}
export interface SettingCalls<C extends Capability> {
  backlight(on: boolean, options?: {
    minutes?: number;
  }): Chain<C>;
  contrast(level: number): Chain<C>;
  brightness(level: number): Chain<C>;
  gpo(output: number, on: boolean): Chain<C>;
}
export declare function i2c(options: I2cOptions): Transport<"i2c">;
export type BackendName = "auto" | "package" | "linux";
export interface I2cBackend {
  open(bus: number): I2cPort | Promise<I2cPort>;
}
export interface I2cPort {
  write(address: number, bytes: Uint8Array): void | Promise<void>;
  read?(address: number, count: number): Uint8Array | Promise<Uint8Array>;
  close(): void | Promise<void>;
}
export interface I2cPacing {
  readonly burst?: number;
  readonly gapUs?: number;
}
export interface I2cOptions {
  readonly bus: number;
  readonly address?: number;
  readonly writeAddress?: number;
  readonly pacing?: I2cPacing;
  readonly backend?: BackendName | I2cBackend;
}
export declare function serial(options: SerialOptions): Transport<"serial">;
export interface SerialBackend {
  open(path: string, baudRate: number): SerialPort | Promise<SerialPort>;
}
export interface SerialPort {
  write(bytes: Uint8Array): void | Promise<void>;
  drain?(): void | Promise<void>;
  read?(): Uint8Array | Promise<Uint8Array>;
  close(discard?: boolean): void | Promise<void>;
}
export interface SerialOptions {
  readonly path: string;
  readonly baudRate?: number;
  readonly backend?: BackendName | SerialBackend;
}
export declare function gpio(options: GpioOptions): Transport<"parallel">;
export interface GpioBackend {
  open(chip: number | string | undefined, lines: readonly number[]): GpioLines | Promise<GpioLines>;
}
export interface GpioLines {
  readonly setsAtOnce?: boolean;
  write(mask: number, levels: number): void;
  setInputs?(mask: number): void;
  read?(mask: number): number;
  close(): void | Promise<void>;
}
export interface GpioOptions {
  readonly rs: number;
  readonly enable: number | readonly number[];
  readonly data: readonly number[];
  readonly rw?: number;
  readonly backlight?: number;
  readonly busyFlag?: boolean;
  readonly chip?: number | string;
  readonly backend?: BackendName | GpioBackend;
}
export declare function backpack(options: BackpackOptions): Transport<"parallel">;
export interface Board {
  readonly chip: "pcf8574" | "mcp23008";
  readonly rs: number;
  readonly rw?: number;
  readonly enable: number;
  readonly data: readonly number[];
  readonly backlight?: number;
  readonly backlightActiveLow?: boolean;
}
export type BoardName = "pcf8574" | "mjkdz" | "adafruit";
export interface BackpackOptions {
  readonly bus: number;
  readonly address?: number;
  readonly board?: BoardName | Board;
  readonly busHz?: number;
  readonly rw?: boolean;
  readonly backend?: BackendName | I2cBackend;
}
export declare function memory(options?: MemoryOptions): MemoryTransport;
export declare function emulator<P extends Profile>(
  profile: P,
  options?: EmulatorOptions,
): Extract<Emulator, {
  protocol: P["protocol"];
}>;
export type Drawable = EmulatorBase | {
  readonly emulator: EmulatorBase;
};
export interface SvgOptions {
  readonly scale?: number;
}
export declare function toSvg(source: Drawable, options?: SvgOptions): string;
export declare function toTerminal(source: Drawable): string;
export interface CursorState {
  readonly row: number;
  readonly col: number;
  readonly underline: boolean;
  readonly block: boolean;
}
export type Emulator = MatrixOrbitalEmulator | Hd44780Emulator;
export interface EmulatorBase {
  readonly profile: Profile;
  lines(): string[];
  codes(): number[][];
  bitmap(row: number, col: number): number[];
  pixels(): string[];
  readonly cursor: CursorState;
  readonly backlight: boolean;
  readonly outputs: readonly boolean[];
  readonly contrast: number | undefined;
  readonly brightness: number | undefined;
  readonly eepromWrites: number;
  readonly busy: boolean;
  readonly violations: readonly string[];
  slowness: number;
  powerCycle(): void;
}
export interface EmulatorOptions {
  readonly nowUs?: () => number;
  readonly wire?: "i2c" | "serial";
  readonly glyphs?: Readonly<Record<string, GlyphBitmap>>;
}
export interface Hd44780Emulator extends EmulatorBase {
  readonly protocol: "hd44780";
  setPins(pins: Pins): void;
  readonly output: number | undefined;
  readonly modes: Readonly<{
    bits: 4 | 8;
    lines: 1 | 2;
    tallFont: boolean;
    display: boolean;
    increment: boolean;
    autoShift: boolean;
    shift: number;
  }>;
}
export interface MatrixOrbitalEmulator extends EmulatorBase {
  readonly protocol: "matrix-orbital";
  feed(bytes: Iterable<number>): void;
  takeReply(count?: number): Uint8Array;
  readonly address: number;
  readonly modes: Readonly<{
    wrap: boolean;
    scroll: boolean;
    remember: boolean;
    lock: number;
  }>;
}
export interface Pins {
  readonly rs: boolean;
  readonly rw?: boolean;
  readonly enable: number;
  readonly data: number | undefined;
  readonly light?: boolean;
}
export interface MemoryOptions {
  readonly wire?: "i2c" | "serial";
  readonly bits?: 4 | 8;
  readonly busyFlag?: boolean;
  readonly charset?: CharsetName;
  readonly glyphs?: Readonly<Record<string, GlyphBitmap>>;
  readonly record?: boolean;
  readonly timers?: "real" | "manual";
}
export interface MemoryTransport extends Transport<never> {
  readonly emulator: Emulator;
  lines(): string[];
  bytes(): Uint8Array;
  clearBytes(): void;
  advance(ms: number): Promise<void>;
  refuse(options?: {
    after?: number;
    count?: number;
  }): void;
  dropByte(options?: {
    after?: number;
  }): void;
  unplug(): void;
  plug(options?: {
    keptPower?: boolean;
  }): void;
  powerCycle(): void;
  slow(factor: number): void;
  delayReplies(ms: number): void;
  clearFaults(): void;
}
export declare function inspectSystem(): Promise<SystemReport>;
export declare function scanI2c(options: {
  bus: number;
  backend?: BackendName | I2cBackend;
}): Promise<number[]>;
export interface Finding {
  readonly name: string;
  readonly detail?: string;
  readonly problem?: string;
}
export interface WireReport {
  readonly backends: readonly Finding[];
  readonly devices: readonly Finding[];
  readonly remedy?: string;
}
export interface SystemReport {
  readonly runtime: string;
  readonly i2c: WireReport;
  readonly serial: WireReport;
  readonly gpio: WireReport;
}
