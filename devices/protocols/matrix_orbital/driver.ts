import { Declined, hex } from "../../../core/errors.ts";
import type { Command, Driver, DriverContext, Terrain } from "../../../core/screen/protocol.ts";
import type { ByteStream } from "../../../core/transport.ts";
import { encode, flushBytes, Op, PREFIX, terrainOf } from "./encoder.ts";
import { Queries } from "./queries.ts";

/** The bits of a lock level. */
export const Lock = { address: 0x08, settings: 0x10, commands: 0x40, display: 0x80 } as const;

/** How a native command is sent. */
export interface NativeSend {
  /** It writes EEPROM, which keeps the module busy. */
  readonly saves?: boolean;
  /** It is a setting, which writes EEPROM while remember is on. */
  readonly remembered?: boolean;
  /** The locks beside the command lock that would make the module ignore it. */
  readonly blockedBy?: number;
  /** It gets through the command lock. */
  readonly unlocks?: boolean;
  /** What to end it with if it breaks off before its last byte, where 0xFE would do harm. */
  readonly harmlessEnd?: number;
  /** The pause after each byte. */
  readonly byteUs?: number;
}

/** Speaks the Matrix Orbital protocol over a byte stream. */
export class MatrixOrbitalDriver implements Driver {
  readonly context: DriverContext<ByteStream>;
  readonly terrain: Terrain;
  readonly hasBacklight = true;
  modesChanged = false;
  /** The level that this program has set. */
  lockLevel = 0;
  /** Whether the program wants native settings remembered. */
  remembers = false;
  readonly #queries: Queries;
  /** Remember is off in the module whenever portable commands are sent, to spare the EEPROM. */
  #moduleRemembers = false;
  #repliesRouted = false;
  #movedTo?: number;
  #missingEnd?: number;

  constructor(context: DriverContext<ByteStream>) {
    this.context = context;
    this.terrain = terrainOf(context.profile);
    this.#queries = new Queries(context.profile.timing.replyTimeoutMs);
  }

  get locked(): { drawing: boolean; settings: boolean } {
    return {
      drawing: (this.lockLevel & (Lock.commands | Lock.display)) !== 0,
      settings: (this.lockLevel & (Lock.commands | Lock.settings)) !== 0,
    };
  }

  async setUp(clear: boolean): Promise<void> {
    const { profile, link } = this.context;
    if (this.#movedTo !== undefined) link().setAddress?.(this.#movedTo);
    if (this.#missingEnd !== undefined) await this.#write([this.#missingEnd]);
    this.#missingEnd = undefined;
    this.#repliesRouted = false;
    this.#moduleRemembers = profile.capabilities.includes("eeprom");
    await this.#write(flushBytes(profile));
    await this.send(clear ? [{ type: "modes" }, { type: "clear" }] : [{ type: "modes" }]);
  }

  async send(commands: readonly Command[]): Promise<void> {
    const bytes = this.#moduleRemembers ? [PREFIX, Op.remember, 0] : [];
    for (const command of commands) {
      if (command.type === "output") this.#checkUnlocked(Lock.settings);
      if (command.type === "modes") this.modesChanged = false;
      bytes.push(...encode(command, this.context.profile));
    }
    await this.#write(bytes.concat(this.#trailer()));
    this.#moduleRemembers = false;
  }

  /** Sends the bytes of a native command. */
  async sendNative(bytes: number[], how: NativeSend = {}): Promise<void> {
    const { profile: { timing, quirks }, clock } = this.context;
    if (!how.unlocks) this.#checkUnlocked(how.blockedBy ?? 0);
    const remembered = how.remembered && this.remembers;
    if (remembered && !this.#moduleRemembers) await this.remember(true);
    if (how.byteUs) {
      for (const byte of bytes) {
        await this.#write([byte]);
        await clock.sleep(how.byteUs / 1000);
      }
    } else if (how.harmlessEnd !== undefined && !quirks.lateRefusal) {
      await this.#write(bytes.slice(0, -1));
      this.#missingEnd = how.harmlessEnd;
      await this.#write(bytes.slice(-1));
      this.#missingEnd = undefined;
    } else {
      await this.#write(bytes);
    }
    if (how.saves || remembered) await clock.sleep(timing.eepromWriteUs / 1000);
  }

  async remember(on: boolean): Promise<void> {
    await this.sendNative([PREFIX, Op.remember, Number(on)], { harmlessEnd: 0 });
    this.remembers = this.#moduleRemembers = on;
  }

  /** Moves the module to a 7-bit address, and follows it there. */
  async moveTo(address: number): Promise<void> {
    const { profile, link, clock } = this.context;
    const harmlessEnd = (link().address ?? profile.i2cAddress) << 1;
    const how = { blockedBy: Lock.address, harmlessEnd };
    await this.sendNative([PREFIX, Op.setAddress, address << 1], how);
    this.#movedTo = address;
    link().setAddress?.(address);
    await clock.sleep(profile.timing.eepromWriteUs / 1000);
  }

  /** Sends a query, and returns its reply if there is one. */
  async tryQuery(op: number, length: number): Promise<Uint8Array | undefined> {
    const { profile } = this.context;
    const link = this.context.link();
    this.#checkUnlocked(0);
    if (!link.read) {
      throw new Declined("UNSUPPORTED", `The transport of ${profile.name} cannot read replies`);
    }
    if (profile.quirks.routeReplies && link.address !== undefined && !this.#repliesRouted) {
      await this.#write([PREFIX, Op.routeReplies, 0]);
      this.#repliesRouted = true;
    }
    const reply = await this.#queries.ask(link, [PREFIX, op], length);
    // A module that lost power unseen has forgotten where to answer.
    if (!reply) this.#repliesRouted = false;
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

  /** A late refusal needs a byte to fall on, or the loss of the last one would go unseen. */
  #trailer(): number[] {
    const { profile, link } = this.context;
    if (!profile.quirks.lateRefusal || link().address === undefined) return [];
    return [PREFIX, this.modesChanged ? Op.scrollOn : Op.scrollOff];
  }

  #checkUnlocked(locks: number): void {
    if ((this.lockLevel & (locks | Lock.commands)) === 0) return;
    throw new Declined(
      "LOCKED",
      `${this.context.profile.name} is locked (level ${hex(this.lockLevel)}) and would ignore ` +
        "this command; call native.unlock() first",
    );
  }

  async #write(bytes: number[]): Promise<void> {
    await this.context.link().write(Uint8Array.from(bytes));
  }
}
