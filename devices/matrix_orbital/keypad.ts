import type { Clock } from "../../core/clock.ts";
import type { KeyEvent } from "../../core/keys.ts";
import type { Keypad, Profile } from "../../core/profile/profile.ts";
import type { DriverContext, Keypad as KeypadDriver } from "../../core/screen/protocol.ts";
import type { ByteStream } from "../../core/contracts/transport.ts";
import { TYPE_AHEAD_MS } from "../../core/input/backlog.ts";
import { cannotReadKeys, HeldKeys } from "../../core/input/held_keys.ts";
import { Op, PREFIX } from "./encoder.ts";
import { RELEASE_OFFSET } from "./key_codes.ts";
import type { ModuleWriter } from "./module_writer.ts";
import { type Queries, REPLY_BUFFER } from "./queries.ts";

/** Set in the answer to a poll while more keys wait. */
const MORE_WAIT = 0x80;

/** The module keeps ten keys. The limits end each loop on a line that is never silent. */
const MAX_POLLS = 16;
const MAX_INPUT_BYTES = 256;

/** Looking at a serial port costs no byte, so it is done more often than a poll. */
const LOOK_MS = 25;

/** A key counts as released after this long. Noise can look like a press, and can eat a release. */
const LONGEST_HOLD_MS = 10_000;

/** A reply counts as lost after this many times the profile's `replyTimeoutMs`. */
const LATE_REPLY_TIMEOUTS = 7;
/** A module that did not answer a poll is left alone for this many times `replyTimeoutMs`. */
const MUTE_TIMEOUTS = 3;

/**
 * Keys and replies share one line and look alike, so the module may send keys only while no reply
 * is due.
 *
 * Every phase leads to `keeping`, and the others are reached from there.
 */
type Phase =
  /** `keeping`: the module keeps keys until it is polled. `sending`: it sends each at once. */
  | { readonly name: "unset" | "keeping" | "sending" }
  /** It did not answer a poll. The next one is put off, since each holds drawing up. */
  | { readonly name: "mute"; readonly until: number }
  /** It has kept keys `since` some time, and up to `bytes` of a reply may come before `until`. */
  | {
    readonly name: "owing";
    readonly bytes: number;
    readonly since: number;
    readonly until: number;
  };

/** Reads a module's keypad, and keeps its keys apart from the replies to queries. */
export class ModuleKeypad implements KeypadDriver {
  /** The profile's figure, or `LOOK_MS` on a serial link where the module sends its keys. */
  pollMs: number;
  readonly #profile: Profile;
  readonly #keypad: Keypad;
  readonly #clock: Clock;
  readonly #link: () => ByteStream;
  readonly #writer: ModuleWriter;
  readonly #queries: Queries;
  readonly #keys: HeldKeys;
  #phase: Phase = { name: "unset" };
  #attendedAt = 0;
  /** True if a key has been pressed since the module was last told how to report keys. */
  #wasPressed = false;

  constructor(context: DriverContext<ByteStream>, writer: ModuleWriter, queries: Queries) {
    const { profile } = context;
    this.#keypad = profile.keypad!;
    this.pollMs = this.#keypad.pollMs;
    this.#profile = profile;
    this.#clock = context.clock;
    this.#link = context.link;
    this.#writer = writer;
    this.#queries = queries;
    this.#keys = new HeldKeys(this.#keypad, LONGEST_HOLD_MS);
  }

  get sendsKeys(): boolean {
    return this.#phase.name === "sending";
  }

  get isRepeating(): boolean {
    return this.#keys.isRepeatingAt(this.#clock.now());
  }

  /** Sets the keypad's modes. Only the first set-up drops keys, which are an earlier program's. */
  async setUp(isNewLink: boolean): Promise<void> {
    const { debounceMs, debounceStepUs } = this.#keypad;
    const debounce = Math.min(Math.round(debounceMs * 1000 / debounceStepUs), 253);
    if (this.#prefersSending) this.pollMs = Math.min(this.pollMs, LOOK_MS);
    if (isNewLink) this.#keys.releaseAll();
    await this.#writer.routeReplies();
    await this.#writer.sendUnsaved([
      ...[PREFIX, Op.keepKeys],
      ...this.#reportingCommand,
      ...[PREFIX, Op.debounce, debounce],
    ]);
    if (this.#phase.name === "unset") await this.#dropKeys();
    if (this.#phase.name !== "owing") this.#phase = { name: "keeping" };
  }

  async poll(isFirst: boolean): Promise<KeyEvent[]> {
    if (!this.#link().read) throw cannotReadKeys(this.#profile);
    if (this.#keypad.sharesOutputs && this.#writer.state.outputsAreUsed) {
      this.#keys.releaseAll();
      return this.#keys.take();
    }
    this.#writer.checkUnlocked(0);
    if (isFirst && this.#clock.now() - this.#attendedAt > TYPE_AHEAD_MS) await this.#dropKeys();
    if (this.#phase.name === "owing") await this.#awaitLateReply(this.#phase);
    if (this.#phase.name === "mute" && this.#clock.now() >= this.#phase.until) {
      this.#phase = { name: "keeping" };
    }
    if (this.#phase.name === "keeping" || this.#phase.name === "sending") {
      if (this.#isOnSerial) await this.#takeInput();
      if (this.#phase.name === "keeping") await this.#fetchKeys();
      await this.#followHeldKey();
    }
    this.#keys.releaseOverdue(this.#clock.now());
    this.#attendedAt = this.#clock.now();
    return this.#keys.take();
  }

  /** Runs a query while the module keeps its keys. The next poll fetches them. */
  async keepApart(
    length: number,
    ask: () => Promise<Uint8Array | undefined>,
  ): Promise<Uint8Array | undefined> {
    const wasOwing = this.#phase.name === "owing";
    if (this.#isOnSerial && !wasOwing && !await this.#hush()) return undefined;
    // The phase stays `owing` if the query fails. With two replies missing, any number may come.
    this.#expect(wasOwing ? Infinity : length, LATE_REPLY_TIMEOUTS);
    const reply = await ask();
    if (reply) this.#phase = { name: "keeping" };
    return reply;
  }

  /** Sends bytes that the SDK does not understand, which may be a query too. */
  async keepApartFromRaw(send: () => Promise<void>): Promise<void> {
    if (this.#phase.name === "sending") await this.#hush();
    else if (this.#phase.name === "owing") await this.#fetchOverdueKeys(this.#phase);
    await send();
    this.#expect(Infinity, 1);
  }

  get #isOnSerial(): boolean {
    return this.#link().address === undefined;
  }

  get #prefersSending(): boolean {
    return this.#isOnSerial && this.#keypad.serial === "sent";
  }

  get #reportingCommand(): number[] {
    return this.#keypad.reports === "presses" ? [PREFIX, Op.noRepeat] : [PREFIX, Op.repeatMode, 1];
  }

  /**
   * A module that has lost power sends no releases, and nothing on a serial line shows that it has.
   * So it is told again to send them at each press and repeat, and must answer before each repeat.
   */
  async #followHeldKey(): Promise<void> {
    const now = this.#clock.now();
    const isRepeatDue = this.#keys.isRepeatDueAt(now);
    if (this.#isOnSerial && (this.#wasPressed || isRepeatDue)) {
      this.#wasPressed = false;
      await this.#writer.sendUnsaved(this.#reportingCommand);
    }
    if (!isRepeatDue) return;
    if (this.sendsKeys && !await this.#pollUntilEmpty()) this.#keys.releaseAll();
    this.#keys.repeat(now);
  }

  #expect(bytes: number, timeouts: number): void {
    const now = this.#clock.now();
    const earlier = this.#phase.name === "owing" ? this.#phase : { since: now, until: now };
    const until = Math.max(earlier.until, now + timeouts * this.#profile.timing.replyTimeoutMs);
    this.#phase = { name: "owing", bytes, since: earlier.since, until };
  }

  async #awaitLateReply(phase: Phase & { name: "owing" }): Promise<void> {
    const left = phase.bytes -
      (await this.#link().read!(Math.min(phase.bytes, REPLY_BUFFER), 0)).length;
    if (left > 0 && this.#clock.now() < phase.until) this.#phase = { ...phase, bytes: left };
    else await this.#giveUpOnReply();
  }

  async #giveUpOnReply(): Promise<void> {
    await this.#link().discardInput?.();
    this.#phase = { name: "keeping" };
  }

  /** Raw commands that follow each other closely would put polls off until the module lost keys. */
  async #fetchOverdueKeys({ since, until }: Phase & { name: "owing" }): Promise<void> {
    const now = this.#clock.now();
    const isListenedTo = this.#attendedAt > since;
    if (!isListenedTo || now - since < this.#profile.timing.replyTimeoutMs) return;
    await this.#clock.sleep(Math.max(0, until - now));
    await this.#link().read!(REPLY_BUFFER, 0);
    await this.#giveUpOnReply();
    await this.#pollUntilEmpty();
  }

  /**
   * Stops the module sending keys, and takes those that are on their way. The 0 that answers a poll
   * shows that no more are, however slow the line is. Returns false if that never came.
   */
  async #hush(): Promise<boolean> {
    if (!this.#link().read) return false;
    await this.#takeInput();
    this.#phase = { name: "keeping" };
    await this.#writer.sendUnsaved([PREFIX, Op.keepKeys]);
    for (let polls = 0, heard = 1; polls < MAX_POLLS && heard > 0; polls++) {
      let byte = await this.#askForKey();
      // At the first poll, a key with no mark may have been sent at once, with the answer to come.
      for (
        heard = 0;
        byte !== undefined && heard < MAX_INPUT_BYTES;
        byte = await this.#nextByte()
      ) {
        if (byte === 0) return true;
        heard++;
        this.#decode(byte & ~MORE_WAIT);
        if (byte & MORE_WAIT || polls > 0) break;
      }
    }
    this.#queries.noteMissedReply();
    return false;
  }

  async #fetchKeys(): Promise<void> {
    const wasAnswered = await this.#pollUntilEmpty();
    if (this.#prefersSending) {
      await this.#writer.sendUnsaved([PREFIX, Op.sendKeys]);
      this.#phase = { name: "sending" };
      // A key that came between the last poll and that command is still in the module.
      if (wasAnswered) await this.#pollUntilEmpty();
    } else if (!wasAnswered) {
      // A module that lost power unseen has forgotten its modes.
      this.#writer.note({ type: "replyMissed" });
      this.#keys.releaseAll();
      await this.setUp(false);
      const until = this.#clock.now() + MUTE_TIMEOUTS * this.#profile.timing.replyTimeoutMs;
      this.#phase = { name: "mute", until };
    }
  }

  async #pollUntilEmpty(): Promise<boolean> {
    for (let polls = 0; polls < MAX_POLLS; polls++) {
      const byte = await this.#askForKey();
      if (byte === undefined) {
        this.#queries.noteMissedReply();
        return false;
      }
      this.#decode(byte & ~MORE_WAIT);
      if (!(byte & MORE_WAIT)) break;
    }
    return true;
  }

  async #askForKey(): Promise<number | undefined> {
    const isAsked = this.#isOnSerial || this.#keypad.i2c === "asked";
    if (isAsked) await this.#writer.write([PREFIX, Op.pollKey]);
    return await this.#nextByte();
  }

  async #nextByte(): Promise<number | undefined> {
    return (await this.#link().read!(1, this.#profile.timing.replyTimeoutMs))[0];
  }

  /** Takes what has arrived on the serial line by now. */
  async #takeInput(): Promise<void> {
    // While the module keeps its keys, this can be the late answer to a poll.
    const mark = this.#phase.name === "keeping" ? MORE_WAIT : 0;
    for (const byte of await this.#link().read!(MAX_INPUT_BYTES, 0)) this.#decode(byte & ~mark);
  }

  async #dropKeys(): Promise<void> {
    await this.#writer.write([PREFIX, Op.clearKeys]);
    await this.#link().discardInput?.();
    this.#keys.forget();
    this.#attendedAt = this.#clock.now();
  }

  /** A profile's codes for presses and releases never meet, so at most one of these counts. */
  #decode(code: number): void {
    if (this.#keys.press(code, this.#clock.now())) this.#wasPressed = true;
    this.#keys.release(code - RELEASE_OFFSET);
  }
}
