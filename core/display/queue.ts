import { afterThisTurn, areTimersFaked } from "../clock.ts";
import { asFault, type LcdError } from "../errors.ts";
import { Patch } from "../scene/patch.ts";
import type { NativeCommand } from "../screen/protocol.ts";
import type { Reporter } from "./reporter.ts";

/** How many rounds of work may follow each other before the event loop must get a turn. */
const ROUNDS_PER_TURN = 8;

/** In a long burst a ticket remembers only its newest callers, so that memory stays flat. */
const MAX_CALLERS = 1024;

/** One call whose arguments have been checked. */
export type Step = Change | Action;

/** A call that changes the wanted screen. It merges with others that are waiting. */
export interface Change {
  readonly lock: Lock;
  /** Set if it may merge only once this has resolved, as when a browser fetches a table. */
  readonly ready?: Promise<void>;
  merge(patch: Patch): void;
}

/** An output or a native command. It is never merged, dropped, reordered or replayed. */
export interface Action {
  /** The call, for messages. */
  readonly name: string;
  readonly command: NativeCommand;
  /** Set if its text lacks a table. It waits for that, and gives the command to run instead. */
  readonly later?: () => Promise<NativeCommand>;
}

/** Which of a module's data locks would keep a change from taking effect. */
export type Lock = "drawing" | "settings" | "none";

/** Sets the device up again and repaints it. While the display is gone, it tries to reconnect. */
export const REFRESH: Change = { lock: "none", merge: (patch) => patch.refresh = true };

const NO_CHANGE: Change = { lock: "none", merge() {} };

/** Does the work of the queue's entries. */
export interface Worker {
  /** Shows a patch. Returns an error for each lock that kept changes from taking effect. */
  paint(patch: Patch): Promise<Partial<Record<Lock, LcdError>>>;
  act(action: Action): Promise<unknown>;
}

/** Changes that have merged. A lock can stop some and not others, so each lock has a ticket. */
interface Frame {
  readonly patch: Patch;
  readonly tickets: Map<Lock, Ticket>;
  /** Changes that merge when the frame's turn comes, after all those in `patch`. */
  readonly held: Change[];
}

/** Work that merges with nothing. */
interface Job {
  readonly run: () => Promise<unknown>;
  readonly ticket: Ticket;
}

/** Runs frames and jobs one at a time, in order, and settles their tickets. */
export class Queue {
  readonly #worker: Worker;
  readonly #reporter: Reporter;
  readonly #onEmpty: () => void;
  readonly #entries: (Frame | Job)[] = [];
  #actions = 0;
  /** While a change is held, each later one is held too, since it may start where that one ends. */
  #held = 0;
  #draining?: Promise<void>;
  /** The rounds of work since the event loop last had a turn. */
  #rounds = 0;
  #nextTurn?: Promise<void>;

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
      const act = (command: NativeCommand) => this.#worker.act({ name: step.name, command });
      const run = () => step.later?.().then(act) ?? act(step.command);
      return this.#addJob(() => run().finally(() => this.#actions--));
    }
    const last = this.#entries.at(-1);
    const { patch, tickets, held } = last && "patch" in last
      ? last
      : this.#push<Frame>({ patch: new Patch(), tickets: new Map(), held: [] });
    if (step.ready || this.#held > 0) {
      held.push(step);
      this.#held++;
    } else step.merge(patch);
    if (!tickets.has(step.lock)) tickets.set(step.lock, new Ticket());
    return tickets.get(step.lock)!;
  }

  /** Queues a frame of the SDK's own, and calls back when it is over. A failure is reported. */
  redraw(then?: () => void, change: Change = NO_CHANGE): void {
    watch(this.add(change), then);
  }

  /** Queues other work of the SDK's own, and calls back when it is over. A failure is reported. */
  chore(run: () => Promise<unknown>, then: () => void): void {
    watch(this.#addJob(run), then);
  }

  /** A call that queues nothing awaits this, so that a loop of such calls still lets timers run. */
  async pass(): Promise<void> {
    await this.#shareTheLoop();
  }

  /** The ticket for a call that was refused. It need not wait for the calls before it. */
  refuse(error: LcdError): Ticket {
    const ticket = new Ticket();
    this.pass().then(() => this.#fail(ticket, error));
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
      // This always yields, so `add` has merged its step before the new frame runs.
      await this.#shareTheLoop();
      for (let left = this.#entries.length; left > 0; left--) {
        const entry = this.#entries.shift()!;
        await ("patch" in entry ? this.#runFrame(entry) : this.#runJob(entry));
      }
    }
    this.#draining = undefined;
    this.#onEmpty();
  }

  async #runFrame({ patch, tickets, held }: Frame): Promise<void> {
    try {
      for (const { ready } of held) if (ready) await ready;
      this.#held -= held.length;
      for (const change of held) change.merge(patch);
      const refusals = await this.#worker.paint(patch);
      for (const [lock, ticket] of tickets) {
        const refusal = refusals[lock];
        if (refusal) this.#fail(ticket, refusal);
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
    const failure = asFault(error);
    ticket.reject(failure);
    this.#reporter.reportUnlessAwaited(failure, () => ticket.unawaited?.errorDepth);
  }

  /** Keeps a program that awaits calls in a loop from starving its own timers and I/O. */
  #shareTheLoop(): Promise<void> | undefined {
    // A test that fakes the timers expects each frame to be done once its promises have run.
    if (areTimersFaked()) return;
    this.#nextTurn ??= new Promise((resolve) =>
      afterThisTurn(() => {
        this.#rounds = 0;
        this.#nextTurn = undefined;
        resolve();
      })
    );
    return ++this.#rounds > ROUNDS_PER_TURN ? this.#nextTurn : undefined;
  }
}

/** A call that waits for a ticket. */
export interface Caller {
  /** True once the program has called `then`, or has awaited it. */
  readonly isAwaited: boolean;
  /** How deep inside `onError` the call was made. See `Reporter.depth`. */
  readonly errorDepth: number;
}

/** The result of one piece of queued work. Calls that have merged share it. */
export class Ticket {
  /** Never an unhandled rejection: a failure that nobody awaits goes to `onError`. */
  readonly promise: Promise<unknown>;
  readonly resolve: (value?: unknown) => void;
  readonly reject: (error: LcdError) => void;
  #callers: Caller[] = [];

  constructor() {
    let settlers!: [Ticket["resolve"], Ticket["reject"]];
    this.promise = new Promise((...both) => settlers = both);
    [this.resolve, this.reject] = settlers;
    this.promise.catch(() => {});
  }

  /** The first call whose failure nobody would see. */
  get unawaited(): Caller | undefined {
    return this.#callers.find(({ isAwaited }) => !isAwaited);
  }

  giveTo(caller: Caller): void {
    if (this.#callers.push(caller) < 2 * MAX_CALLERS) return;
    const oldest = this.#callers.splice(0, MAX_CALLERS).find(({ isAwaited }) => !isAwaited);
    if (oldest) this.#callers.unshift(oldest);
  }
}

function watch(ticket: Ticket, then: (() => void) | undefined): void {
  // Nobody awaits the SDK's own work, so its failures always go to `onError`.
  ticket.giveTo({ isAwaited: false, errorDepth: 0 });
  if (then) ticket.promise.then(then, then);
}
