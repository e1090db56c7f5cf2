import { Declined, hex, type LcdError } from "../../../core/errors.ts";
import {
  type DeviceState,
  type Modes,
  OUR_MODES,
  type Settings,
} from "../../../core/screen/device_state.ts";
import type {
  Command,
  Driver,
  DriverContext,
  SetUp,
  Terrain,
} from "../../../core/screen/protocol.ts";
import type { ByteStream, Transport } from "../../../core/transport.ts";
import { flushBytes, MAY_BE_WRONG, OLD_OR_NEW, restOf } from "./cut_commands.ts";
import { encode, Op, PREFIX, terrainOf } from "./encoder.ts";
import {
  Lock,
  type ModuleEvent,
  type ModuleState,
  transition,
  type Unfinished,
  UNTOUCHED,
} from "./module_state.ts";
import { Queries } from "./queries.ts";

/** How a native command is sent. */
export interface NativeSend {
  /** True if it writes EEPROM, which keeps the module busy. */
  readonly saves?: boolean;
  /** True for a setting, which writes EEPROM while remember is on. */
  readonly remembered?: boolean;
  /** The locks, beside the command lock, that would make the module ignore it. */
  readonly blockedBy?: number;
  /** True if it gets through the command lock. */
  readonly unlocks?: boolean;
  /** A last byte that leaves things as they are, for a command that must not take effect late. */
  readonly undo?: number;
  /** The pause after each byte. */
  readonly byteUs?: number;
}

/** What a closed display left unfinished, for the next one that opens the same transport. */
const LEFT_UNFINISHED = /* @__PURE__ */ new WeakMap<Transport, Unfinished | undefined>();

/** Speaks the Matrix Orbital protocol over a byte stream. */
export class MatrixOrbitalDriver implements Driver {
  readonly context: DriverContext<ByteStream>;
  readonly terrain: Terrain;
  readonly lastingModes = ["wrapOn", "wrapOff"];
  readonly hasBacklight = true;
  readonly #queries: Queries;
  #state: ModuleState;

  constructor(context: DriverContext<ByteStream>) {
    this.context = context;
    this.terrain = terrainOf(context.profile);
    this.#queries = new Queries(context.profile.timing.replyTimeoutMs);
    this.#state = { ...UNTOUCHED, unfinished: LEFT_UNFINISHED.get(context.transport) };
  }

  get lockLevel(): number {
    return this.#state.lockLevel;
  }

  get locked(): { drawing: boolean; settings: boolean } {
    return {
      drawing: (this.lockLevel & (Lock.commands | Lock.display)) !== 0,
      settings: (this.lockLevel & (Lock.commands | Lock.settings)) !== 0,
    };
  }

  get isMidCommand(): boolean {
    return this.#state.unfinished !== undefined;
  }

  async setUp({ clear, isNewLink, modes }: SetUp): Promise<Settings> {
    const { profile, link, clock } = this.context;
    const { movedTo, unfinished } = this.#state;
    if (movedTo !== undefined) link().setAddress?.(movedTo);
    // Some boards restart when their port is opened, and miss what is sent meanwhile.
    if (isNewLink && profile.timing.powerUpUs > 0) {
      await clock.sleep(profile.timing.powerUpUs / 1000);
    }
    if (unfinished) await this.#finish(unfinished);
    await this.#write(flushBytes(profile));
    this.#note({ type: "flushed", hasEeprom: profile.capabilities.includes("eeprom") });
    // With `autoScroll` among the modes that it comes from, that one is always sent.
    const from = { autoScroll: modes.autoScroll ? 0 : 1 };
    const commands: Command[] = [{ type: "modes", from, to: modes }];
    await this.#sendPortable(clear ? [...commands, { type: "clear" }] : commands, OUR_MODES);
    return {};
  }

  send(commands: readonly Command[], before: DeviceState): Promise<void> {
    return this.#sendPortable(commands, before.modes);
  }

  /** Sends the bytes of a native command. */
  async sendNative(bytes: number[], how: NativeSend = {}): Promise<void> {
    if (!how.unlocks) this.#checkUnlocked(how.blockedBy ?? 0);
    const isRemembered = how.remembered && this.#state.programRemembers;
    if (isRemembered && this.#state.moduleRemembers !== "yes") await this.remember(true);
    if (!how.saves && !how.remembered && how.undo === undefined) return await this.#write(bytes);
    await this.#writeTracked(bytes, how.byteUs ?? 0, (sent) => restOf(bytes, sent, how));
    if (how.saves || isRemembered) await this.#waitForEeprom();
  }

  /** The sentence for the error of a native command that failed with `error`. */
  afterFailure(how: NativeSend, error: LcdError): string | undefined {
    if (!how.saves && !(how.remembered && this.#state.programRemembers)) return;
    return this.#showsProgress(error) ? OLD_OR_NEW : MAY_BE_WRONG;
  }

  async remember(on: boolean): Promise<void> {
    await this.sendNative([PREFIX, Op.remember, Number(on)], { undo: 0 });
    this.#note({ type: "rememberSet", on });
  }

  async lock(op: number, level: number): Promise<void> {
    const how = { saves: true, unlocks: true, undo: this.lockLevel };
    await this.sendNative([PREFIX, op, 0xf5, 0xa0, level], how);
    this.#note({ type: "locked", level });
  }

  /** Moves the module to a 7-bit address, and follows it there. */
  async moveTo(address: number): Promise<void> {
    const { profile, link } = this.context;
    const undo = (link().address ?? this.#state.movedTo ?? profile.i2cAddress) << 1;
    const how = { saves: true, blockedBy: Lock.address, undo };
    await this.sendNative([PREFIX, Op.setAddress, address << 1], how);
    this.#note({ type: "moved", address });
    link().setAddress?.(address);
  }

  /** Sends a query, and returns its reply if there is one. */
  async tryQuery(op: number, length: number): Promise<Uint8Array | undefined> {
    const { profile } = this.context;
    const link = this.context.link();
    this.#checkUnlocked(0);
    if (!link.read) {
      throw new Declined("UNSUPPORTED", `The transport of ${profile.name} cannot read replies`);
    }
    if (
      profile.quirks.routeReplies && link.address !== undefined && !this.#state.repliesAreRouted
    ) {
      await this.#write([PREFIX, Op.routeReplies, 0]);
      this.#note({ type: "repliesRouted" });
    }
    const reply = await this.#queries.ask(link, [PREFIX, op], length);
    if (!reply) this.#note({ type: "replyMissed" });
    return reply;
  }

  /** The error for a query that got no reply. */
  noReply(op: number): Declined {
    const { name, timing } = this.context.profile;
    return new Declined(
      "TIMEOUT",
      `${name} did not answer FE ${hex(op).slice(2)} within ${timing.replyTimeoutMs} ms. ` +
        "Check that its reply line is wired; drawing works without one",
    );
  }

  #note(event: ModuleEvent): void {
    this.#state = transition(this.#state, event);
    LEFT_UNFINISHED.set(this.context.transport, this.#state.unfinished);
  }

  async #sendPortable(commands: readonly Command[], modesBefore: Modes): Promise<void> {
    const { profile, link } = this.context;
    const suspends = this.#state.moduleRemembers !== "no";
    const bytes = suspends ? [PREFIX, Op.remember, 0] : [];
    let modes = modesBefore;
    for (const command of commands) {
      if (command.type === "output") this.#checkUnlocked(Lock.settings);
      if (command.type === "modes") modes = command.to;
      bytes.push(...encode(command, profile));
    }
    // A module that refuses late shows a lost last byte only if another byte follows it.
    if (profile.quirks.lateRefusal && link().address !== undefined) {
      bytes.push(PREFIX, modes.autoScroll ? Op.scrollOn : Op.scrollOff);
    }
    await this.#write(bytes);
    if (suspends) this.#note({ type: "rememberSuspended" });
  }

  /**
   * Writes one byte at a time, and after a failure notes what the module is still waiting for.
   * Where the wire cannot show that, the bytes go together, so that a cut is unlikely.
   */
  async #writeTracked(
    bytes: readonly number[],
    byteUs: number,
    restAfter: (sent: number) => Unfinished | undefined,
  ): Promise<void> {
    const isOnI2c = this.context.link().address !== undefined;
    if (!isOnI2c && byteUs === 0) await this.#write(bytes);
    else {
      for (const [sent, byte] of bytes.entries()) {
        await this.#write([byte]).catch((error) => {
          const rest = this.#showsProgress(error) ? restAfter(sent) : undefined;
          this.#note({ type: "progressed", rest });
          throw error;
        });
        if (byteUs > 0) await this.context.clock.sleep(byteUs / 1000);
      }
    }
    this.#note({ type: "progressed" });
  }

  async #finish(unfinished: Unfinished): Promise<void> {
    const { bytes, byteUs, correction } = unfinished;
    await this.#writeTracked(
      bytes,
      byteUs,
      (sent) => ({ ...unfinished, bytes: bytes.slice(sent) }),
    );
    await this.#waitForEeprom();
    if (!correction) return;
    await this.#writeTracked(correction, byteUs, (sent) => {
      const rest = restOf(correction, sent, { byteUs });
      return sent > 1 ? rest : { bytes: [], byteUs, ...rest, correction };
    });
    await this.#waitForEeprom();
  }

  /** Only a refusal on I²C proves that the byte did not arrive and that all before it did. */
  #showsProgress({ code }: LcdError): boolean {
    return code === "NO_ACK" && !this.context.profile.quirks.lateRefusal;
  }

  #waitForEeprom(): Promise<void> {
    return this.context.clock.sleep(this.context.profile.timing.eepromWriteUs / 1000);
  }

  #checkUnlocked(locks: number): void {
    if ((this.lockLevel & (locks | Lock.commands)) === 0) return;
    throw new Declined(
      "LOCKED",
      `${this.context.profile.name} is locked (level ${hex(this.lockLevel)}) and would ignore ` +
        "this command; call native.unlock() first",
    );
  }

  async #write(bytes: readonly number[]): Promise<void> {
    await this.context.link().write(Uint8Array.from(bytes));
  }
}
