// Written from the facts about its firmware, apart from the driver, so that they share no mistake.
import { hex } from "../../../core/errors.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { checkInteger } from "../../../core/validate.ts";
import { Glass } from "../../glass/glass.ts";
import { noKeypad } from "../../glass/key_codes.ts";
import type {
  CursorState,
  EmulatorOptions,
  MatrixOrbitalEmulator,
} from "../../../core/contracts/emulator.ts";
import { commandsOf } from "./commands.ts";
import { BackpackState, factoryEeprom } from "./state.ts";

/** After power-up the firmware receives from the first of these times, and obeys from the second. */
const RECEIVES_US = 300_000;
const OBEYS_US = 1_800_000;
const BUFFER_BYTES = 63;
const BITS_PER_BYTE = 10;
const EEPROM_BYTE_US = 3400;
/** The firmware addresses its third and fourth rows as those of a panel this wide. */
const WIDEST = 20;
const BANNER = "USB/Serial LCD backpack\r\n";

/**
 * Adafruit's USB + serial backpack on its TTL input, at the profile's baud rate. Once it has
 * started, a byte shows at once, but keeps its place in the buffer until the firmware would read it.
 */
export class EmulatedBackpack extends Glass implements MatrixOrbitalEmulator {
  readonly protocol = "matrix-orbital";
  readonly #commands: ReturnType<typeof commandsOf>;
  #held: BackpackState;
  /** What has come since 0xFE, while a command is incomplete. */
  #pending?: number[];
  #replies: number[] = [];
  /** The bytes that came while it was starting. */
  #early: number[] = [];
  /** When the firmware reads each byte that is in its buffer. */
  #readTimes: number[] = [];
  #poweredAt = 0;
  #arrivedAt = -Infinity;
  #idleAt = -Infinity;
  #savedAt = -Infinity;

  constructor(profile: Profile, options: EmulatorOptions) {
    super(profile, options);
    this.#commands = commandsOf(profile);
    this.#held = new BackpackState(profile, factoryEeprom(profile));
    this.powerCycle();
  }

  get cursor(): CursorState {
    const { cell, underline, block } = this.#state;
    const { cols } = this.profile;
    return { row: Math.floor(cell / cols), col: cell % cols, underline, block };
  }

  get backlight(): boolean {
    return this.#state.isLit;
  }

  get color(): readonly [number, number, number] {
    const [red, green, blue] = this.#state.eeprom.saved.color;
    return [red, green, blue];
  }

  get outputs(): readonly boolean[] {
    return [...this.#state.outputs];
  }

  get contrast(): number {
    return this.#state.eeprom.saved.contrast[0];
  }

  get brightness(): number {
    return this.#state.eeprom.saved.brightness[0];
  }

  get eepromWrites(): number {
    return this.#state.eeprom.writes;
  }

  get address(): number {
    return this.profile.i2cAddress;
  }

  get modes(): MatrixOrbitalEmulator["modes"] {
    return { wrap: true, scroll: this.#state.scrolls, remember: false, lock: 0 };
  }

  get busy(): boolean {
    return this.#isStarting || this.isBefore(this.#savedAt);
  }

  powerCycle(): void {
    this.#held = new BackpackState(this.profile, this.#state.eeprom);
    this.#pending = undefined;
    this.#early = [];
    this.#readTimes = [];
    this.#replies = [...BANNER].map((char) => char.charCodeAt(0));
    this.#poweredAt = this.now();
    this.#idleAt = this.#poweredAt + OBEYS_US;
  }

  pressKey(): void {
    throw noKeypad("pressKey", this.profile);
  }

  releaseKey(): void {
    throw noKeypad("releaseKey", this.profile);
  }

  feed(bytes: Iterable<number>): void {
    const checked = Array.from(bytes, (byte) => checkInteger("feed: each byte", byte, 0, 255));
    const byteUs = BITS_PER_BYTE * 1e6 / this.profile.baudRate;
    this.#obeyEarlyBytes();
    for (const byte of checked) {
      this.#arrivedAt = Math.max(this.#arrivedAt, this.now()) + byteUs;
      this.#readTimes = this.#readTimes.filter((at) => at > this.#arrivedAt);
      if (this.isBefore(this.#poweredAt + RECEIVES_US)) {
        this.note(`${hex(byte)} was dropped: the backpack was still starting`);
      } else if (this.#early.length + this.#readTimes.length >= BUFFER_BYTES) {
        this.note(`${hex(byte)} was dropped: the backpack's buffer was full`);
      } else if (this.#isStarting) this.#early.push(byte);
      else this.#obey(byte, this.#arrivedAt);
    }
  }

  takeReply(count: number = Infinity): Uint8Array {
    return Uint8Array.from(this.#replies.splice(0, count));
  }

  protected codeAt(row: number, col: number): number {
    const { cols } = this.profile;
    const { cells, eeprom } = this.#state;
    const sentCol = row < 2 ? col : col - (WIDEST - cols);
    if (sentCol < 0) return 0x20;
    return (this.#isStarting ? eeprom.saved.screen : cells)[row * cols + sentCol] ?? 0x20;
  }

  protected slotRows(slot: number): Iterable<number> {
    return this.#state.slots[slot];
  }

  get #isStarting(): boolean {
    return this.isBefore(this.#poweredAt + OBEYS_US);
  }

  get #state(): BackpackState {
    this.#obeyEarlyBytes();
    return this.#held;
  }

  #obeyEarlyBytes(): void {
    if (this.#early.length === 0 || this.#isStarting) return;
    for (const byte of this.#early.splice(0)) this.#obey(byte, this.#poweredAt);
  }

  #obey(byte: number, arrivedAt: number): void {
    const state = this.#held;
    const [workedUs, bytesWritten] = [state.workedUs, state.eeprom.bytesWritten];
    if (this.#pending) this.#continueCommand(this.#pending, byte);
    else if (byte === 0xfe) this.#pending = [];
    else state.type(byte);
    const savingUs = (state.eeprom.bytesWritten - bytesWritten) * EEPROM_BYTE_US;
    const readAt = Math.max(this.#idleAt, arrivedAt);
    this.#readTimes.push(readAt);
    this.#idleAt = readAt + (state.workedUs - workedUs) * this.slowness + savingUs;
    if (savingUs === 0) return;
    state.eeprom.writes++;
    this.#savedAt = this.now() + savingUs;
  }

  #continueCommand(pending: number[], byte: number): void {
    pending.push(byte);
    const [code, ...params] = pending;
    const [length, run] = this.#commands.get(code) ?? [0, () => "unknown command, skipped"];
    if (params.length < length) return;
    this.#pending = undefined;
    const broken = run(this.#held, params);
    if (broken) this.note(`FE ${hex(code).slice(2)}: ${broken}`);
  }
}
