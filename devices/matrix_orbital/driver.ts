import { Declined, hex, LcdError } from "../../core/errors.ts";
import {
  type DeviceState,
  type Modes,
  OUR_MODES,
  type Settings,
} from "../../core/screen/device_state.ts";
import type {
  Command,
  CostModel,
  Driver,
  DriverContext,
  SetUp,
} from "../../core/screen/protocol.ts";
import type { ByteStream } from "../../core/contracts/transport.ts";
import { flushBytes, MAY_BE_WRONG, OLD_OR_NEW, restOf } from "./cut_commands.ts";
import { costModelOf, encode, Lock, Op, PREFIX } from "./encoder.ts";
import type { ModuleKeypad } from "./keypad.ts";
import { ModuleWriter } from "./module_writer.ts";
import { Queries } from "./queries.ts";

/** A module behind a network that is silent for this long counts as gone. */
const SILENCE_MS = 2000;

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
  /** If the command is cut off, this replaces its last byte, so that it changes nothing. */
  readonly undo?: number;
  /** True if it switches an output. */
  readonly switchesOutput?: boolean;
  /** The pause after each byte. */
  readonly byteUs?: number;
}

/** Speaks the Matrix Orbital protocol over a byte stream. */
export class MatrixOrbitalDriver implements Driver {
  readonly context: DriverContext<ByteStream>;
  readonly costModel: CostModel;
  readonly lastingModes = ["wrapOn", "wrapOff"];
  readonly hasBacklight = true;
  readonly keypad?: ModuleKeypad;
  readonly #queries: Queries;
  readonly #writer: ModuleWriter;
  /** True once the module has answered a query, which shows that its reply line is wired. */
  #hasAnswered = false;

  /** `Keypad` is given for a module that has one. */
  constructor(context: DriverContext<ByteStream>, Keypad?: typeof ModuleKeypad) {
    this.context = context;
    this.costModel = costModelOf(context.profile);
    this.#queries = new Queries(context.profile.timing.replyTimeoutMs);
    this.#writer = new ModuleWriter(context);
    this.keypad = Keypad && new Keypad(context, this.#writer, this.#queries);
  }

  get lockLevel(): number {
    return this.#writer.state.lockLevel;
  }

  get locked(): { drawing: boolean; settings: boolean } {
    return {
      drawing: (this.lockLevel & (Lock.commands | Lock.display)) !== 0,
      settings: (this.lockLevel & (Lock.commands | Lock.settings)) !== 0,
    };
  }

  get isMidCommand(): boolean {
    return this.#writer.state.unfinished !== undefined;
  }

  async setUp({ clear, isNewLink, modes }: SetUp): Promise<Settings> {
    const { profile, link, clock } = this.context;
    const { movedTo, unfinished } = this.#writer.state;
    if (movedTo !== undefined) link().setAddress?.(movedTo);
    // Some boards restart when their port is opened, and miss what is sent meanwhile.
    if (isNewLink && profile.timing.powerUpUs > 0) {
      await clock.sleep(profile.timing.powerUpUs / 1000);
    }
    if (unfinished) await this.#writer.finish(unfinished);
    await this.#writer.write(flushBytes(profile));
    this.#writer.note({ type: "flushed", hasEeprom: profile.capabilities.includes("eeprom") });
    // Old firmware prints the parameters of some of these commands, so the clear comes after them.
    await this.keypad?.setUp(isNewLink);
    const commands = [resending(modes)];
    await this.#sendPortable(clear ? [...commands, { type: "clear" }] : commands, OUR_MODES);
    if (this.context.isRefreshed && link().isBuffered) await this.#checkAnswers(isNewLink);
    return {};
  }

  async send(commands: readonly Command[], { modes }: DeviceState): Promise<void> {
    const { modesAreInDoubt } = this.#writer.state;
    await this.#sendPortable(modesAreInDoubt ? [resending(modes), ...commands] : commands, modes);
    if (modesAreInDoubt) this.#writer.note({ type: "modesSent" });
    if (commands.some(({ type }) => type === "output")) {
      this.#writer.note({ type: "outputSwitched" });
    }
  }

  /** Sends bytes that the SDK does not understand, even to a locked module: they may unlock it. */
  async sendRaw(bytes: readonly number[]): Promise<void> {
    const hasEeprom = this.context.profile.capabilities.includes("eeprom");
    const send = (): Promise<void> => this.#writer.write(bytes);
    // The bytes may be a query, whose reply must not be taken for that of the next one.
    this.#queries.noteMissedReply();
    await (this.keypad ? this.keypad.keepApartFromRaw(send) : send());
    this.#writer.note({ type: "rawSent", hasEeprom });
    if (hasEeprom) await this.#writer.waitForEeprom();
  }

  /** Sends the bytes of a native command. */
  async sendNative(bytes: number[], how: NativeSend = {}): Promise<void> {
    if (!how.unlocks) this.#writer.checkUnlocked(how.blockedBy ?? 0);
    const isRemembered = how.remembered && this.#writer.state.programRemembers;
    if (isRemembered && this.#writer.state.moduleRemembers !== "yes") await this.remember(true);
    if (!how.saves && !how.remembered && how.undo === undefined) {
      return await this.#writer.write(bytes);
    }
    await this.#writer.writeTracked(bytes, how.byteUs ?? 0, (sent) => restOf(bytes, sent, how));
    if (how.switchesOutput) this.#writer.note({ type: "outputSwitched" });
    if (how.saves || isRemembered) await this.#writer.waitForEeprom();
  }

  /** The sentence for the error of a native command that failed with `error`. */
  afterFailure(how: NativeSend, error: LcdError): string | undefined {
    if (!how.saves && !(how.remembered && this.#writer.state.programRemembers)) return;
    return this.#writer.showsProgress(error) ? OLD_OR_NEW : MAY_BE_WRONG;
  }

  async remember(on: boolean): Promise<void> {
    await this.sendNative([PREFIX, Op.remember, Number(on)], { undo: 0 });
    this.#writer.note({ type: "rememberSet", on });
  }

  async lock(op: number, level: number): Promise<void> {
    const how = { saves: true, unlocks: true, undo: this.lockLevel };
    // Two fixed bytes come before the level (MOI 9.3 and 9.4).
    await this.sendNative([PREFIX, op, 0xf5, 0xa0, level], how);
    this.#writer.note({ type: "locked", level });
  }

  /** Moves the module to a 7-bit address. It takes the 8-bit form, and moves at once (MOI 4.2). */
  async moveTo(address: number): Promise<void> {
    const { profile, link } = this.context;
    const undo = (link().address ?? this.#writer.state.movedTo ?? profile.i2cAddress) << 1;
    const how = { saves: true, blockedBy: Lock.address, undo };
    await this.sendNative([PREFIX, Op.setAddress, address << 1], how);
    this.#writer.note({ type: "moved", address });
    link().setAddress?.(address);
  }

  /** Sends a query, and returns its reply if there is one. */
  async tryQuery(op: number, length: number): Promise<Uint8Array | undefined> {
    const { profile } = this.context;
    const link = this.context.link();
    this.#writer.checkUnlocked(0);
    if (!link.read) {
      throw new Declined("UNSUPPORTED", `The transport of ${profile.name} cannot read replies`);
    }
    if (profile.keypad?.i2c === "read" && link.address !== undefined) {
      throw new Declined(
        "UNSUPPORTED",
        `On I²C, every read of ${profile.name} gives a key, not a reply`,
      );
    }
    await this.#writer.routeReplies();
    const ask = (): Promise<Uint8Array | undefined> =>
      this.#queries.ask(link, [PREFIX, op], length);
    const reply = await (this.keypad ? this.keypad.keepApart(length, ask) : ask());
    if (!reply) this.#writer.note({ type: "replyMissed" });
    this.#hasAnswered ||= reply !== undefined;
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

  /**
   * A socket takes bytes for minutes after its server has gone silent, so a refresh asks the module
   * for its type. A module that has never answered may have no reply line, and is asked once a link.
   */
  async #checkAnswers(isNewLink: boolean): Promise<void> {
    const { profile, link, clock } = this.context;
    if (!link().read || this.lockLevel & Lock.commands || !(isNewLink || this.#hasAnswered)) return;
    const deadline = clock.now() + SILENCE_MS;
    while (!await this.tryQuery(Op.readModuleType, 1) && this.#hasAnswered) {
      if (clock.now() < deadline) continue;
      throw new LcdError(
        "TIMEOUT",
        `${profile.name} has stopped answering. Check the network, the serial server and the ` +
          "module's cable",
      );
    }
  }

  async #sendPortable(commands: readonly Command[], modesBefore: Modes): Promise<void> {
    const { profile, link } = this.context;
    const bytes: number[] = [];
    let modes = modesBefore;
    for (const command of commands) {
      if (command.type === "output") this.#writer.checkUnlocked(Lock.settings);
      if (command.type === "modes") modes = command.to;
      bytes.push(...encode(command, profile));
    }
    // An LCD0821 refuses the byte after the one that it lost (LCD0821 2.1.5), so a harmless command
    // follows each frame.
    if (profile.quirks.lateRefusal && link().address !== undefined) {
      bytes.push(PREFIX, modes.autoScroll ? Op.scrollOn : Op.scrollOff);
    }
    await this.#writer.sendUnsaved(bytes);
  }
}

/** Sends every mode again. Auto-scroll is always among them, as an MOI starts with it on (MOI 5.2). */
function resending(modes: Modes): Command {
  return { type: "modes", from: { autoScroll: modes.autoScroll ? 0 : 1 }, to: modes };
}
