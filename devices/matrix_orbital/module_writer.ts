import { Declined, hex, type LcdError } from "../../core/errors.ts";
import type { DriverContext } from "../../core/screen/protocol.ts";
import type { ByteStream, Transport } from "../../core/contracts/transport.ts";
import { restOf, type Unfinished } from "./cut_commands.ts";
import { Lock, Op, PREFIX } from "./encoder.ts";

/** All that the driver knows of a module, beside what the core tracks. */
export interface ModuleState {
  /**
   * Whether settings are saved. `"possibly"` follows a set-up, since an earlier program may have
   * left it on. Portable commands are sent only while it is `"no"`, to spare the EEPROM.
   */
  readonly moduleRemembers: "no" | "yes" | "possibly";
  /** Whether the program wants its native settings saved. */
  readonly programRemembers: boolean;
  /** Whether the module has been told to answer queries on I²C. */
  readonly repliesAreRouted: boolean;
  /** The lock level that this program has set. */
  readonly lockLevel: number;
  /** The address that this program has moved the module to. */
  readonly movedTo?: number;
  readonly unfinished?: Unfinished;
  /** Whether a raw command may have changed the modes since they were last sent. */
  readonly modesAreInDoubt: boolean;
  /** Whether this program has switched an output, which on some models takes the keypad's pins. */
  readonly outputsAreUsed: boolean;
}

/** What can happen to a module. */
export type ModuleEvent =
  /** A set-up has ended any half command. The module may have lost power before that. */
  | { readonly type: "flushed"; readonly hasEeprom: boolean }
  /** The program switched remember on or off. */
  | { readonly type: "rememberSet"; readonly on: boolean }
  /** The SDK switched remember off, to send portable commands. */
  | { readonly type: "rememberSuspended" }
  | { readonly type: "repliesRouted" | "replyMissed" | "modesSent" | "outputSwitched" }
  /** The program sent bytes that the SDK does not understand. */
  | { readonly type: "rawSent"; readonly hasEeprom: boolean }
  | { readonly type: "locked"; readonly level: number }
  | { readonly type: "moved"; readonly address: number }
  /** A tracked write has ended. `rest` is what the module still waits for, if that is known. */
  | { readonly type: "progressed"; readonly rest?: Unfinished };

/** A module that this program has not spoken to yet. */
const UNTOUCHED: ModuleState = {
  moduleRemembers: "possibly",
  programRemembers: false,
  repliesAreRouted: false,
  lockLevel: 0,
  modesAreInDoubt: false,
  outputsAreUsed: false,
};

/** Every transition of the driver's state. */
function transition(state: ModuleState, event: ModuleEvent): ModuleState {
  switch (event.type) {
    case "flushed":
    case "rawSent": {
      const moduleRemembers = event.hasEeprom ? "possibly" : "no";
      const modesAreInDoubt = event.type === "rawSent";
      return { ...state, moduleRemembers, repliesAreRouted: false, modesAreInDoubt };
    }
    case "modesSent":
      return { ...state, modesAreInDoubt: false };
    case "outputSwitched":
      return { ...state, outputsAreUsed: true };
    case "rememberSet":
      return { ...state, moduleRemembers: event.on ? "yes" : "no", programRemembers: event.on };
    case "rememberSuspended":
      return { ...state, moduleRemembers: "no" };
    case "repliesRouted":
      return { ...state, repliesAreRouted: true };
    case "replyMissed":
      // A module that lost power unseen has forgotten where to answer.
      return { ...state, repliesAreRouted: false };
    case "locked":
      return { ...state, lockLevel: event.level };
    case "moved":
      return { ...state, movedTo: event.address };
    case "progressed":
      return { ...state, unfinished: event.rest };
  }
}

/** What a closed display left unfinished, for the next one that opens the same transport. */
const LEFT_UNFINISHED = /* @__PURE__ */ new WeakMap<Transport, Unfinished | undefined>();

/** Writes to a module, and tracks the state that decides how: remember, locks and cut commands. */
export class ModuleWriter {
  readonly #context: DriverContext<ByteStream>;
  #state: ModuleState;

  constructor(context: DriverContext<ByteStream>) {
    this.#context = context;
    this.#state = { ...UNTOUCHED, unfinished: LEFT_UNFINISHED.get(context.transport) };
  }

  get state(): ModuleState {
    return this.#state;
  }

  /** The only place where the state changes. */
  note(event: ModuleEvent): void {
    this.#state = transition(this.#state, event);
    LEFT_UNFINISHED.set(this.#context.transport, this.#state.unfinished);
  }

  /** Sends the SDK's own commands, with remember off so that none writes EEPROM (MOI 9.2). */
  async sendUnsaved(bytes: readonly number[]): Promise<void> {
    const suspends = this.#state.moduleRemembers !== "no";
    await this.write(suspends ? [PREFIX, Op.remember, 0, ...bytes] : bytes);
    if (suspends) this.note({ type: "rememberSuspended" });
  }

  /** Tells a module on I²C to answer there and not on RS-232, once (MOI 4.1.1). */
  async routeReplies(): Promise<void> {
    const { profile, link } = this.#context;
    const isNeeded = profile.quirks.routeReplies && link().address !== undefined;
    if (!isNeeded || this.#state.repliesAreRouted) return;
    await this.write([PREFIX, Op.routeReplies, 0]);
    this.note({ type: "repliesRouted" });
  }

  /**
   * Writes one byte at a time, and after a failure notes what the module is still waiting for.
   * A serial line cannot show that, so there the bytes go in one write, which is rarely cut.
   */
  async writeTracked(
    bytes: readonly number[],
    byteUs: number,
    restAfter: (sent: number) => Unfinished | undefined,
  ): Promise<void> {
    const isOnI2c = this.#context.link().address !== undefined;
    if (!isOnI2c && byteUs === 0) await this.write(bytes);
    else {
      for (const [sent, byte] of bytes.entries()) {
        await this.write([byte]).catch((error) => {
          const rest = this.showsProgress(error) ? restAfter(sent) : undefined;
          this.note({ type: "progressed", rest });
          throw error;
        });
        if (byteUs > 0) await this.#context.clock.sleep(byteUs / 1000);
      }
    }
    this.note({ type: "progressed" });
  }

  /** Completes a command that was cut off. */
  async finish(unfinished: Unfinished): Promise<void> {
    const { bytes, byteUs, correction } = unfinished;
    await this.writeTracked(
      bytes,
      byteUs,
      (sent) => ({ ...unfinished, bytes: bytes.slice(sent) }),
    );
    await this.waitForEeprom();
    if (!correction) return;
    await this.writeTracked(correction, byteUs, (sent) => {
      const rest = restOf(correction, sent, { byteUs });
      return sent > 1 ? rest : { bytes: [], byteUs, ...rest, correction };
    });
    await this.waitForEeprom();
  }

  /**
   * Only an MOI's refusal on I²C proves that this byte did not arrive and all before it did
   * (MOI 4.1.1). An LCD0821 refuses the bytes after the one that it lost (LCD0821 2.1.5).
   */
  showsProgress({ code }: LcdError): boolean {
    const { profile, link } = this.#context;
    return code === "NO_ACK" && !profile.quirks.lateRefusal && link().address !== undefined;
  }

  /** MOI 9.2 calls a write slow, and gives no time. */
  waitForEeprom(): Promise<void> {
    return this.#context.clock.sleep(this.#context.profile.timing.eepromWriteUs / 1000);
  }

  /** Refuses a command that one of `locks`, or the command lock, would make the module ignore. */
  checkUnlocked(locks: number): void {
    if ((this.#state.lockLevel & (locks | Lock.commands)) === 0) return;
    throw new Declined(
      "LOCKED",
      `${this.#context.profile.name} is locked (level ${
        hex(this.#state.lockLevel)
      }) and would ignore ` +
        "this command; call native.unlock() first",
    );
  }

  async write(bytes: readonly number[]): Promise<void> {
    await this.#context.link().write(Uint8Array.from(bytes));
  }
}
