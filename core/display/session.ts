import { type Clock, realClock } from "../clock.ts";
import { asLcdError, LcdError } from "../errors.ts";
import type { Profile } from "../profile.ts";
import type { Driver, ProtocolFamily } from "../screen/protocol.ts";
import { Painter } from "../screen/painter.ts";
import type { Patch } from "../screen/patch.ts";
import { Pen } from "../screen/pen.ts";
import { Charset, type Rom } from "../text/charset.ts";
import type { Link, Transport } from "../transport.ts";
import { Connection } from "./connection.ts";
import { openGuarded } from "./guarded_link.ts";
import { Marquees } from "./marquees.ts";
import { Receipt, Ticket } from "./outcome.ts";
import { type Action, Queue } from "./queue.ts";
import { Reporter } from "./reporter.ts";
import type { OpenOptions } from "./types.ts";
import { Upkeep } from "./upkeep.ts";

/** The most outputs and native commands that may wait. */
const MAX_ACTIONS = 10_000;

/** In a long burst all but this many of the newest chains are committed, to keep memory flat. */
const OPEN_DRAFTS = 1024;

/** One checked call. */
export type Step =
  | { draw(pen: Pen, patch: Patch): void }
  | { set(patch: Patch): void }
  | { begin(): Ticket | undefined }
  | Action;

/** A chain that is being built. It takes effect whole, or not at all. */
export class Draft extends Receipt {
  /** Undefined once it is committed. */
  steps?: Step[] = [];
  error?: LcdError;
}

/** What it takes to open a display. */
export interface SessionParts {
  readonly profile: Profile;
  readonly transport: Transport;
  readonly family: ProtocolFamily;
  readonly rom: Rom;
  readonly options: OpenOptions;
}

/** An open display: commits chains to the queue in the order that they were begun. */
export class Session {
  readonly profile: Profile;
  readonly clock: Clock;
  readonly connection: Connection;
  readonly driver: Driver;
  readonly pen: Pen;
  readonly marquees: Marquees;
  readonly #queue: Queue;
  readonly #reporter: Reporter;
  readonly #upkeep: Upkeep;
  readonly #drafts: Draft[] = [];
  #closed?: Promise<void>;

  /** Opens the link and sets the device up. A failure releases the link. */
  static async open(parts: SessionParts): Promise<Session> {
    const { transport, profile, family, options } = parts;
    const openLink = (): Promise<Link> => openGuarded(transport, profile, family.linkKind);
    const session = new Session(parts, await openLink(), openLink);
    try {
      await session.connection.resync();
    } catch (error) {
      await session.connection.close();
      throw asLcdError(error, "DISCONNECTED", `Setting up ${profile.name} failed`);
    }
    session.#upkeep.start(session.driver, options.refreshMs);
    return session;
  }

  private constructor(parts: SessionParts, link: Link, openLink: () => Promise<Link>) {
    const { profile, family, options } = parts;
    const clock = parts.transport.clock ?? realClock;
    const charset = new Charset(parts.rom, family.isText);
    const connection = new Connection(link, clock, {
      openLink,
      restore: () => painter.restore(),
      reconnected: () => this.#queue.backgroundFrame(),
    });
    const driver = family.createDriver({ profile, charset, clock, link: () => connection.link });
    const painter: Painter = new Painter(profile, driver, clock, options.clear ?? true);
    this.profile = profile;
    this.clock = clock;
    this.connection = connection;
    this.driver = driver;
    this.pen = new Pen(profile, charset, options.overflow ?? "wrap");
    this.#reporter = new Reporter(options.onError);
    this.#queue = new Queue({
      cellCount: profile.cols * profile.rows,
      painter,
      connection,
      reporter: this.#reporter,
      afterEntry: () => this.#upkeep.followLight(painter.light),
    });
    this.#upkeep = new Upkeep(clock, this.#queue, connection);
    this.marquees = new Marquees(clock, this.#queue, profile.cols);
  }

  /** Begins a chain, which is committed once the program yields. */
  begin(): Draft {
    const draft = new Draft();
    if (this.#closed) {
      draft.error = new LcdError(
        "CLOSED",
        `${this.profile.name} is closed; open it again to use it`,
      );
    }
    if (this.#drafts.length === 0) Promise.resolve().then(() => this.#commitOldest(Infinity));
    if (this.#drafts.push(draft) >= 2 * OPEN_DRAFTS) this.#commitOldest(OPEN_DRAFTS);
    return draft;
  }

  /** Adds a call to a chain. If its arguments are bad, the whole chain is. */
  extend(draft: Draft, check: () => Step | Step[]): void {
    if (draft.error) return;
    try {
      const steps = check();
      if (Array.isArray(steps)) draft.steps!.push(...steps);
      else draft.steps!.push(steps);
    } catch (error) {
      draft.error = asLcdError(error, "INVALID_ARGUMENT", "An argument could not be read");
    }
  }

  close(clear: boolean): Promise<void> {
    if (this.#closed) return this.#closed;
    if (clear) {
      this.extend(this.begin(), () => ({
        draw(pen, patch) {
          pen.clear(patch);
          Object.assign(patch.settings, { underline: false, block: false });
        },
      }));
    }
    this.#commitOldest(Infinity);
    this.marquees.stop(~0);
    this.#upkeep.stop();
    return this.#closed = this.#finish();
  }

  async #finish(): Promise<void> {
    while (this.#queue.running) await this.#queue.running;
    await this.connection.close();
    this.#reporter.flush();
  }

  #commitOldest(count: number): void {
    for (const draft of this.#drafts.splice(0, count)) {
      const steps = draft.steps!;
      draft.steps = undefined;
      const error = draft.error ?? this.#checkRoom(steps);
      if (error) {
        const ticket = new Ticket();
        draft.add(ticket);
        this.#reporter.fail(ticket, error);
        continue;
      }
      for (const step of steps) {
        const ticket = this.#take(step);
        if (ticket) draft.add(ticket);
      }
    }
  }

  #checkRoom(steps: readonly Step[]): LcdError | undefined {
    const actions = steps.reduce((count, step) => count + Number("command" in step), 0);
    if (this.#queue.actions + actions <= MAX_ACTIONS) return;
    return new LcdError(
      "LIMIT",
      "More than 10,000 outputs and native commands would be waiting; await some of them first",
    );
  }

  #take(step: Step): Ticket | undefined {
    if ("begin" in step) return step.begin();
    if ("command" in step) {
      this.marquees.stop(step.command.rows ?? 0);
      return this.#queue.add(step);
    }
    const { patch, ticket } = this.#queue.frame();
    if ("set" in step) step.set(patch);
    else {
      step.draw(this.pen, patch);
      patch.caret = this.pen.caret;
      this.marquees.stop(this.pen.takeTouchedRows());
    }
    return ticket;
  }
}
