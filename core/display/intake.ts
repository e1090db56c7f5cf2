import { asLcdError, LcdError } from "../errors.ts";
import { Call } from "./call.ts";
import type { Queue } from "./queue.ts";
import type { Reporter } from "./reporter.ts";
import type { Step } from "./steps.ts";

/** The most outputs and native commands that may wait. */
const MAX_ACTIONS = 10_000;

/** In a long burst all but this many of the newest chains are queued, so that memory stays flat. */
const MAX_OPEN_CALLS = 1024;

/** Checks calls, and hands each chain to the queue, whole, in the order that they were begun. */
export class Intake {
  readonly #queue: Queue;
  readonly #reporter: Reporter;
  readonly #open: Call[] = [];

  constructor(queue: Queue, reporter: Reporter) {
    this.#queue = queue;
    this.#reporter = reporter;
  }

  /** Begins a chain. It is queued once the program yields, since it may grow until then. */
  begin(): Call {
    const call = new Call(this.#reporter.depth);
    if (this.#open.length === 0) Promise.resolve().then(() => this.flush());
    if (this.#open.push(call) >= 2 * MAX_OPEN_CALLS) this.flush(MAX_OPEN_CALLS);
    return call;
  }

  /** Adds a step to a chain. If `check` throws, the whole chain is refused. */
  add(call: Call, check: () => Step): void {
    const { phase } = call;
    if (phase.name !== "open") return;
    try {
      phase.steps.push(check());
    } catch (error) {
      call.refuse(asLcdError(error, "INVALID_ARGUMENT", "An argument could not be read"));
    }
  }

  /** Queues the oldest chains now. */
  flush(count = Infinity): void {
    for (const call of this.#open.splice(0, count)) {
      if (call.phase.name === "open" && !this.#hasRoomFor(call.phase.steps)) call.refuse(tooMany());
      const { phase } = call;
      if (phase.name === "refused") call.markQueued([this.#queue.refuse(phase.error)]);
      else if (phase.name === "open") {
        call.markQueued([...new Set(phase.steps.map((step) => this.#queue.add(step)))]);
      }
    }
  }

  #hasRoomFor(steps: readonly Step[]): boolean {
    return this.#queue.actions + steps.filter((step) => "command" in step).length <= MAX_ACTIONS;
  }
}

function tooMany(): LcdError {
  return new LcdError(
    "LIMIT",
    "More than 10,000 outputs and native commands would be waiting; await some of them first",
  );
}
