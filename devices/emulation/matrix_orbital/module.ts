import { hex } from "../../../core/errors.ts";
import type { Profile } from "../../../core/profile.ts";
import { checkInteger } from "../../../core/validate.ts";
import { Glass } from "../glass/glass.ts";
import type { CursorState, EmulatorOptions, MatrixOrbitalEmulator } from "../glass/types.ts";
import { commandsOf, type FirmwareCommand, LOCK } from "./commands.ts";
import { factoryEeprom, ModuleState } from "./state.ts";

const REPLY_BUFFER = 16;
const STARTUP_SCREEN = 0x40;

/** A Matrix Orbital module, fed byte by byte. */
export class EmulatedModule extends Glass implements MatrixOrbitalEmulator {
  readonly protocol = "matrix-orbital";
  readonly #commands: ReadonlyMap<number, FirmwareCommand>;
  readonly #onI2c: boolean;
  #state: ModuleState;
  /** What has come since 0xFE, while a command is incomplete. */
  #pending?: number[];
  #replies: number[] = [];
  #busyUntil = -Infinity;

  constructor(profile: Profile, options: EmulatorOptions) {
    super(profile, options);
    this.#commands = commandsOf(profile);
    this.#onI2c = options.wire === "i2c";
    this.#state = new ModuleState(profile, factoryEeprom(profile), this.now());
  }

  get cursor(): CursorState {
    const { row, col, settings: { underline, block } } = this.#state;
    return { ...col < this.profile.cols ? { row, col } : { row: -1, col: -1 }, underline, block };
  }

  get backlight(): boolean {
    const { settings: { light }, lightSetAtUs } = this.#state;
    if (!light) return light === 0;
    const hasRunOut = this.now() >= lightSetAtUs + light * 60e6;
    return hasRunOut === (this.profile.quirks.backlightTimer === "after");
  }

  get color(): MatrixOrbitalEmulator["color"] {
    return this.profile.capabilities.includes("color") ? this.#state.settings.color : undefined;
  }

  get outputs(): readonly boolean[] {
    return this.#state.settings.outputs;
  }

  get contrast(): number | undefined {
    return this.profile.capabilities.includes("contrast")
      ? this.#state.settings.contrast
      : undefined;
  }

  get brightness(): number | undefined {
    const { brightness } = this.#state.settings;
    return this.profile.capabilities.includes("brightness") ? brightness : undefined;
  }

  get eepromWrites(): number {
    return this.#state.eeprom.writes;
  }

  get address(): number {
    return this.#state.eeprom.address;
  }

  get modes(): MatrixOrbitalEmulator["modes"] {
    const { settings: { wrap, scroll }, remember, eeprom: { lock } } = this.#state;
    return { wrap, scroll, remember, lock };
  }

  get busy(): boolean {
    return this.isBefore(this.#busyUntil);
  }

  powerCycle(): void {
    this.#state = new ModuleState(this.profile, this.#state.eeprom, this.now());
    this.#pending = undefined;
    this.#replies = [];
    this.#busyUntil = -Infinity;
  }

  feed(bytes: Iterable<number>): void {
    const checked = Array.from(bytes, (byte) => checkInteger("feed: each byte", byte, 0, 255));
    for (const byte of checked) {
      if (this.#onI2c && this.busy) this.note(`${hex(byte)} came while the module was busy`);
      if (this.#onI2c) this.#workFor(this.profile.timing.byteGapUs);
      if (this.#pending) this.#continueCommand(this.#pending, byte);
      else if (byte === 0xfe) this.#pending = [];
      else if (!(this.#state.eeprom.lock & LOCK.text)) this.#state.type(byte);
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

  #workFor(us: number): void {
    this.#busyUntil = Math.max(this.#busyUntil, this.now() + us * this.slowness);
  }

  #continueCommand(pending: number[], byte: number): void {
    pending.push(byte);
    const [code] = pending;
    const command = this.#commands.get(code);
    if (command && code === STARTUP_SCREEN) this.#workFor(this.profile.timing.startupScreenByteUs);
    if (command && pending.length <= command.params) return;
    this.#pending = undefined;
    const broken = command
      ? this.#run(code, command, pending.slice(1))
      : "unknown command, skipped";
    if (broken) this.note(`FE ${hex(code).slice(2)}: ${broken}`);
  }

  #run(code: number, command: FirmwareCommand, params: number[]): string | void {
    const state = this.#state;
    const isLockCommand = code === 0xca || code === 0xcb;
    if (!isLockCommand && state.eeprom.lock & (LOCK.commands | (command.lockedBy ?? 0))) return;
    return command.run(state, params, {
      nowUs: this.now(),
      reply: (bytes) => this.#reply(bytes),
      save: () => {
        state.eeprom.writes++;
        this.#workFor(this.profile.timing.eepromWriteUs);
      },
    });
  }

  #reply(bytes: number[]): void {
    if (this.#onI2c && !this.#state.repliesOnI2c) {
      // The answer goes out on RS-232, which only a module that can be told otherwise need avoid.
      if (this.profile.quirks.routeReplies) this.note("A query came before FE A0 00");
      return;
    }
    this.#replies.push(...bytes.slice(0, REPLY_BUFFER - this.#replies.length));
  }
}
