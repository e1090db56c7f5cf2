import { LcdError } from "../errors.ts";
import type { Profile } from "../profile.ts";
import type { ProtocolFamily } from "../screen/protocol.ts";
import { widthOf } from "../text/layout.ts";
import { checkBoolean, checkOptions, checkText, invalid } from "../validate.ts";
import { CALLS, checkCapability, marqueeCall } from "./calls.ts";
import type { ConnectionState } from "./connection.ts";
import type { MarqueeOptions } from "./marquees.ts";
import { Outcome } from "./outcome.ts";
import type { Draft, Session, Step } from "./session.ts";
import type { DisplayBase, Marquee } from "./types.ts";

type Check = (session: Session) => Step | Step[];

const APPEND = Symbol("append");

class OpenChain extends Outcome<void> {
  readonly #session: Session;
  readonly #draft: Draft;

  constructor(session: Session, draft: Draft = session.begin()) {
    super(draft);
    this.#session = session;
    this.#draft = draft;
  }

  [APPEND](check: Check): OpenChain {
    if (!this.#draft.steps) return new OpenChain(this.#session)[APPEND](check);
    this.#session.extend(this.#draft, () => check(this.#session));
    return this;
  }
}

/** The object that `openDisplay` returns. The chainable calls are added below. */
export class OpenDisplay implements DisplayBase {
  readonly profile: Profile;
  readonly cols: number;
  readonly rows: number;
  readonly native: Readonly<Record<string, (...args: never[]) => Promise<unknown>>>;
  readonly #session: Session;

  /** `nativeNames` lists every protocol's methods, so that a missing one is `UNSUPPORTED`. */
  constructor(session: Session, family: ProtocolFamily, nativeNames: readonly string[]) {
    this.#session = session;
    this.profile = session.profile;
    this.cols = session.profile.cols;
    this.rows = session.profile.rows;
    this.native = Object.fromEntries(nativeNames.map((name) => [
      name,
      (...args: never[]) => this.#single(() => nativeCall(session, family, name, args)),
    ]));
  }

  get state(): ConnectionState {
    return this.#session.connection.state;
  }

  onStateChange(listener: (state: ConnectionState) => void): () => void {
    if (typeof listener !== "function") {
      throw invalid("onStateChange: listener", "a function", listener);
    }
    return this.#session.connection.watch(listener);
  }

  marquee(row: number, text: string, options?: MarqueeOptions): Marquee {
    const stopper = new AbortController();
    const outcome = this.#single<void>(() =>
      marqueeCall(this.#session, row, text, options, stopper.signal)
    );
    return Object.assign(outcome, { stop: () => stopper.abort() });
  }

  measure(text: string): number {
    return widthOf(checkText("measure: text", text), this.#session.pen);
  }

  async close(options?: { clear?: boolean }): Promise<void> {
    const { clear = false } = checkOptions("close", options, ["clear"]);
    await this.#session.close(checkBoolean("close: clear", clear));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  [APPEND](check: Check): OpenChain {
    return new OpenChain(this.#session)[APPEND](check);
  }

  #single<T>(check: () => Step | Step[]): Outcome<T> {
    const draft = this.#session.begin();
    this.#session.extend(draft, check);
    return new Outcome(draft);
  }
}

for (const [name, call] of Object.entries<(session: Session, ...args: never[]) => Step>(CALLS)) {
  const method = function (this: OpenChain | OpenDisplay, ...args: never[]): OpenChain {
    return this[APPEND]((session) => call(session, ...args));
  };
  for (const { prototype } of [OpenChain, OpenDisplay]) {
    Object.defineProperty(prototype, name, { value: method, writable: true, configurable: true });
  }
}

function nativeCall(session: Session, family: ProtocolFamily, key: string, args: never[]): Step {
  const { profile, driver } = session;
  const name = `native.${key}`;
  const method = family.native[key];
  if (!method) {
    throw new LcdError(
      "UNSUPPORTED",
      `${name}: ${profile.name} speaks the ${profile.protocol} protocol, which has no such command`,
    );
  }
  for (const capability of method.needs ?? []) checkCapability(name, profile, capability);
  return { name, command: method.prepare(driver, ...args) };
}
