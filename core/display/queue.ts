import { asFault, type LcdError } from "../errors.ts";
import { Patch } from "../scene/patch.ts";
import type { Reporter } from "./reporter.ts";
import type { Action, Change, Concern, Step } from "./steps.ts";
import { NOBODY, Ticket } from "./ticket.ts";
import { Turns } from "./turns.ts";

/** Does the work of the queue's entries. */
export interface Worker {
  /** Shows a patch. Returns the error for each concern whose changes could not take effect. */
  paint(patch: Patch): Promise<Partial<Record<Concern, LcdError>>>;
  act(action: Action): Promise<unknown>;
}

/** Changes that have merged. Calls with different concerns can fail apart, so each has a ticket. */
interface Frame {
  readonly patch: Patch;
  readonly tickets: Map<Concern, Ticket>;
}

/** Work that merges with nothing. */
interface Job {
  readonly run: () => Promise<unknown>;
  readonly ticket: Ticket;
}

const NO_CHANGE: Change = { concern: "none", merge() {} };

/** Runs frames and jobs one at a time, in order, and settles their tickets. */
export class Queue {
  readonly #worker: Worker;
  readonly #reporter: Reporter;
  readonly #onEmpty: () => void;
  readonly #turns = new Turns();
  readonly #entries: (Frame | Job)[] = [];
  #actions = 0;
  #draining?: Promise<void>;

  constructor(worker: Worker, reporter: Reporter, onEmpty: () => void) {
    this.#worker = worker;
    this.#onEmpty = onEmpty;
    this.#reporter = reporter;
  }

  /** How many outputs and native commands are waiting or under way. */
  get actions(): number {
    return this.#actions;
  }

  /** Settles once the queue is empty. It is undefined while the queue is empty. */
  get draining(): Promise<void> | undefined {
    return this.#draining;
  }

  /** Queues a step of the program's. A change merges into the last entry if that is a frame. */
  add(step: Step): Ticket {
    if ("command" in step) {
      this.#actions++;
      return this.#addJob(() => this.#worker.act(step).finally(() => this.#actions--));
    }
    const last = this.#entries.at(-1);
    const { patch, tickets } = last && "patch" in last
      ? last
      : this.#push<Frame>({ patch: new Patch(), tickets: new Map() });
    step.merge(patch);
    if (!tickets.has(step.concern)) tickets.set(step.concern, new Ticket());
    return tickets.get(step.concern)!;
  }

  /** Queues a frame of the SDK's own, and calls back when it is over. A failure is reported. */
  redraw(then?: () => void, change: Change = NO_CHANGE): void {
    watch(this.add(change), then);
  }

  /** Queues other work of the SDK's own, and calls back when it is over. A failure is reported. */
  chore(run: () => Promise<unknown>, then: () => void): void {
    watch(this.#addJob(run), then);
  }

  /** What a call with nothing left to do awaits, so that a loop of such calls lets timers run. */
  async pass(): Promise<void> {
    await this.#turns.take();
  }

  /** The ticket for a call that was refused. It need not wait for the calls before it. */
  refuse(error: LcdError): Ticket {
    const ticket = new Ticket();
    this.pass().then(() => this.#reporter.fail(ticket, error));
    return ticket;
  }

  #addJob(run: Job["run"]): Ticket {
    return this.#push({ run, ticket: new Ticket() }).ticket;
  }

  #push<T extends Frame | Job>(entry: T): T {
    this.#entries.push(entry);
    this.#draining ??= this.#drain();
    return entry;
  }

  async #drain(): Promise<void> {
    while (this.#entries.length > 0) {
      // This always yields, which also lets the caller finish the entry that it has just begun.
      await this.#turns.take();
      for (let left = this.#entries.length; left > 0; left--) {
        const entry = this.#entries.shift()!;
        await ("patch" in entry ? this.#runFrame(entry) : this.#runJob(entry));
      }
    }
    this.#draining = undefined;
    this.#onEmpty();
  }

  async #runFrame({ patch, tickets }: Frame): Promise<void> {
    try {
      const refusals = await this.#worker.paint(patch);
      for (const [concern, ticket] of tickets) {
        const refusal = refusals[concern];
        if (refusal) this.#reporter.fail(ticket, refusal);
        else ticket.resolve();
      }
    } catch (error) {
      for (const ticket of tickets.values()) this.#fail(ticket, error);
    }
  }

  async #runJob({ run, ticket }: Job): Promise<void> {
    try {
      ticket.resolve(await run());
    } catch (error) {
      this.#fail(ticket, error);
    }
  }

  #fail(ticket: Ticket, error: unknown): void {
    this.#reporter.fail(ticket, asFault(error));
  }
}

function watch(ticket: Ticket, then: (() => void) | undefined): void {
  ticket.giveTo(NOBODY);
  if (then) ticket.promise.then(then, then);
}
