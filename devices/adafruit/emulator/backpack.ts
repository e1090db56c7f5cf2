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

const STARTING_US = 1_300_000;
const EEPROM_BYTE_US = 3400;
const BANNER = "USB/Serial LCD backpack\r\n";

/** Adafruit's USB + serial backpack, fed byte by byte. It speaks a dialect of Matrix Orbital's. */
export class EmulatedBackpack extends Glass implements MatrixOrbitalEmulator {
  readonly protocol = "matrix-orbital";
  readonly #commands: ReturnType<typeof commandsOf>;
  #state: BackpackState;
  /** What has come since 0xFE, while a command is incomplete. */
  #pending?: number[];
  #replies: number[] = [];
  #startedAt = -Infinity;
  #savedAt = -Infinity;

  constructor(profile: Profile, options: EmulatorOptions) {
    super(profile, options);
    this.#commands = commandsOf(profile);
    this.#state = new BackpackState(profile, factoryEeprom(profile));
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
    return this.isBefore(this.#startedAt) || this.isBefore(this.#savedAt);
  }

  powerCycle(): void {
    this.#state = new BackpackState(this.profile, this.#state.eeprom);
    this.#pending = undefined;
    this.#replies = [...BANNER].map((char) => char.charCodeAt(0));
    this.#startedAt = this.now() + STARTING_US;
  }

  pressKey(): void {
    throw noKeypad("pressKey", this.profile);
  }

  releaseKey(): void {
    throw noKeypad("releaseKey", this.profile);
  }

  feed(bytes: Iterable<number>): void {
    const checked = Array.from(bytes, (byte) => checkInteger("feed: each byte", byte, 0, 255));
    for (const byte of checked) {
      if (this.isBefore(this.#startedAt)) {
        this.note(`${hex(byte)} was dropped: the backpack was still starting`);
        continue;
      }
      if (this.busy) this.note(`${hex(byte)} came while the backpack was writing its EEPROM`);
      if (this.#pending) this.#continueCommand(this.#pending, byte);
      else if (byte === 0xfe) this.#pending = [];
      else this.#state.type(byte);
    }
  }

  takeReply(count: number = Infinity): Uint8Array {
    return Uint8Array.from(this.#replies.splice(0, count));
  }

  protected codeAt(row: number, col: number): number {
    return this.#state.cells[row * this.profile.cols + col];
  }

  protected slotRows(slot: number): Iterable<number> {
    return this.#state.slots[slot];
  }

  #continueCommand(pending: number[], byte: number): void {
    pending.push(byte);
    const [code, ...params] = pending;
    const [length, run] = this.#commands.get(code) ?? [0, () => "unknown command, skipped"];
    if (params.length < length) return;
    this.#pending = undefined;
    const { eeprom } = this.#state;
    const bytesBefore = eeprom.bytesWritten;
    const broken = run(this.#state, params);
    if (broken) this.note(`FE ${hex(code).slice(2)}: ${broken}`);
    if (eeprom.bytesWritten === bytesBefore) return;
    eeprom.writes++;
    this.#savedAt = this.now() + (eeprom.bytesWritten - bytesBefore) * EEPROM_BYTE_US;
  }
}
