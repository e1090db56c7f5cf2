import { Declined, hex, type LcdError } from "../../core/errors.ts";
import type { DriverContext } from "../../core/screen/protocol.ts";
import type { ByteStream, Transport } from "../../core/contracts/transport.ts";
import { restOf } from "./cut_commands.ts";
import { Op, PREFIX } from "./encoder.ts";
import {
  Lock,
  type ModuleEvent,
  type ModuleState,
  transition,
  type Unfinished,
  UNTOUCHED,
} from "./module_state.ts";

/** What a closed display left unfinished, for the next one that opens the same transport. */
const LEFT_UNFINISHED = /* @__PURE__ */ new WeakMap<Transport, Unfinished | undefined>();

/** Holds the module's state, and has the ways of writing to it that depend on that state. */
export class ModuleLine {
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

  /** Sends the SDK's own commands, with remember off so that none of them writes EEPROM. */
  async sendUnsaved(bytes: readonly number[]): Promise<void> {
    const suspends = this.#state.moduleRemembers !== "no";
    await this.write(suspends ? [PREFIX, Op.remember, 0, ...bytes] : bytes);
    if (suspends) this.note({ type: "rememberSuspended" });
  }

  /** Has the module answer on I²C, if it is on I²C and must be told to. */
  async routeReplies(): Promise<void> {
    const { profile, link } = this.#context;
    const isNeeded = profile.quirks.routeReplies && link().address !== undefined;
    if (!isNeeded || this.#state.repliesAreRouted) return;
    await this.write([PREFIX, Op.routeReplies, 0]);
    this.note({ type: "repliesRouted" });
  }

  /**
   * Writes one byte at a time, and after a failure notes what the module is still waiting for.
   * Where the wire cannot show that, the bytes go together, so that a cut is unlikely.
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

  /** Only a refusal on I²C proves that the byte did not arrive and that all before it did. */
  showsProgress({ code }: LcdError): boolean {
    const { profile, link } = this.#context;
    return code === "NO_ACK" && !profile.quirks.lateRefusal && link().address !== undefined;
  }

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
