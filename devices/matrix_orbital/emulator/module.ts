import { hex } from "../../../core/errors.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { checkInteger } from "../../../core/validate.ts";
import { Glass } from "../../glass/glass.ts";
import { codeOfKey } from "../../glass/key_codes.ts";
import type {
  CursorState,
  EmulatorOptions,
  MatrixOrbitalEmulator,
} from "../../../core/contracts/emulator.ts";
import { type FirmwareCommand, LOCK } from "./command_kinds.ts";
import { commandsOf } from "./commands.ts";
import { FirmwareKeypad } from "./keypad.ts";
import { factoryEeprom, ModuleState } from "./state.ts";

const REPLY_BUFFER = 16;
const STARTUP_SCREEN = 0x40;

/** A Matrix Orbital module, fed byte by byte. */
export class EmulatedModule extends Glass implements MatrixOrbitalEmulator {
  readonly protocol = "matrix-orbital";
  readonly #commands: ReadonlyMap<number, FirmwareCommand>;
  readonly #onI2c: boolean;
  #state: ModuleState;
  #keypad: FirmwareKeypad = this.#newKeypad();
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

  get keyLight(): number | undefined {
    const { keyLight } = this.#state.settings;
    return this.profile.capabilities.includes("keyLight") ? keyLight : undefined;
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
    this.#keypad = this.#newKeypad();
  }

  pressKey(key: string): void {
    this.#keypad.press(codeOfKey("pressKey", this.profile, key), this.now());
  }

  releaseKey(key: string): void {
    this.#keypad.release(codeOfKey("releaseKey", this.profile, key), this.now());
  }

  feed(bytes: Iterable<number>): void {
    const checked = Array.from(bytes, (byte) => checkInteger("feed: each byte", byte, 0, 255));
    this.#keypad.catchUp(this.now());
    for (const byte of checked) {
      if (this.#onI2c && this.busy) this.note(`${hex(byte)} came while the module was busy`);
      if (this.#onI2c) this.#workFor(this.profile.timing.byteGapUs);
      if (this.#pending) this.#continueCommand(this.#pending, byte);
      else if (byte === 0xfe) this.#pending = [];
      else if (!(this.#state.eeprom.lock & LOCK.text)) this.#state.type(byte);
    }
  }

  takeReply(count: number = Infinity): Uint8Array {
    this.#keypad.catchUp(this.now());
    // On old firmware, any one-byte read on I²C is a poll of the keypad.
    const isPoll = this.#onI2c && count === 1 && this.profile.keypad?.i2c === "read";
    if (isPoll && this.#replies.length === 0) return Uint8Array.of(this.#keypad.poll());
    return Uint8Array.from(this.#replies.splice(0, count));
  }

  protected codeAt(row: number, col: number): number {
    return this.#state.cells[row * this.profile.cols + col];
  }

  protected slotRows(slot: number): Iterable<number> {
    return this.#state.slots[slot];
  }

  /** On I²C a key that is sent at once goes where the replies go, which at first is RS-232. */
  #newKeypad(): FirmwareKeypad {
    return new FirmwareKeypad((code) => {
      if (!this.#onI2c || this.#state.repliesOnI2c) this.#reply([code]);
    });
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
      keypad: this.#keypad,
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
    // On a serial line nothing waits in the module, so nothing overflows.
    this.#replies.push(
      ...this.#onI2c ? bytes.slice(0, REPLY_BUFFER - this.#replies.length) : bytes,
    );
  }
}
