import { asLcdError, Declined, LcdError } from "../errors.ts";
import type { NativeCommand } from "../screen/protocol.ts";
import type { Painter } from "../screen/painter.ts";
import { emptyPatch, type Patch } from "../screen/patch.ts";
import type { Connection } from "./connection.ts";
import { Ticket } from "./outcome.ts";
import type { Reporter } from "./reporter.ts";

/** An output or a native command: never merged, dropped, reordered or replayed. */
export interface Action {
  /** The call, for messages. */
  readonly name: string;
  readonly command: NativeCommand;
}

/** Drawing that has not been sent yet. */
export interface Frame {
  readonly patch: Patch;
  readonly ticket: Ticket;
  /** Also ask the link whether it is still there. */
  check?: boolean;
}

type Entry = (Frame | Action & { readonly ticket: Ticket }) & { next?: Entry };

/** What the queue works with. */
export interface QueueParts {
  readonly cellCount: number;
  readonly painter: Painter;
  readonly connection: Connection;
  readonly reporter: Reporter;
  /** Called after each entry. */
  readonly afterEntry: () => void;
}

/** Sends frames and actions one at a time, in order. */
export class Queue {
  readonly #parts: QueueParts;
  #head?: Entry;
  #tail?: Entry;
  #actions = 0;
  #running?: Promise<void>;

  constructor(parts: QueueParts) {
    this.#parts = parts;
  }

  /** How many actions are waiting or under way. */
  get actions(): number {
    return this.#actions;
  }

  /** Settles once the queue is empty; undefined if it is. */
  get running(): Promise<void> | undefined {
    return this.#running;
  }

  /** The frame to draw on: the last entry if that is one, and else a new one. */
  frame(): Frame {
    if (this.#tail && "patch" in this.#tail) return this.#tail;
    return this.#push({ patch: emptyPatch(this.#parts.cellCount), ticket: new Ticket() });
  }

  /** A frame of the SDK's own, whose failure goes to `onError`. */
  backgroundFrame(): Frame {
    const frame = this.frame();
    frame.ticket.unwatched++;
    return frame;
  }

  add({ name, command }: Action): Ticket {
    this.#actions++;
    return this.#push({ name, command, ticket: new Ticket() }).ticket;
  }

  #push<T extends Entry>(entry: T): T {
    if (this.#tail) this.#tail.next = entry;
    else this.#head = entry;
    this.#tail = entry;
    this.#running ??= Promise.resolve().then(() => this.#drain());
    return entry;
  }

  async #drain(): Promise<void> {
    for (let entry; (entry = this.#head);) {
      this.#head = entry.next;
      entry.next = undefined;
      if (!this.#head) this.#tail = undefined;
      try {
        entry.ticket.resolve(await ("patch" in entry ? this.#paint(entry) : this.#act(entry)));
      } catch (error) {
        this.#parts.reporter.fail(entry.ticket, error as LcdError);
      }
      this.#parts.afterEntry();
    }
    this.#running = undefined;
  }

  async #paint({ patch, check }: Frame): Promise<void> {
    const { painter, connection } = this.#parts;
    painter.apply(patch);
    if (connection.fault && patch.refresh) await connection.retryNow();
    if (connection.fault) throw connection.fault;
    try {
      if (check) await connection.link.check?.();
      await painter.paint(patch);
    } catch (error) {
      if (error instanceof Declined) throw error;
      await connection.recover(error);
      if (connection.fault) throw connection.fault;
    }
  }

  async #act({ name, command }: Action): Promise<unknown> {
    const { painter, connection } = this.#parts;
    try {
      if (connection.fault) throw notReplayed(`${name} was not sent`, connection.fault);
      return await painter.run(command).catch(async (error: unknown) => {
        if (error instanceof Declined) throw error;
        await connection.recover(error);
        const fault = connection.fault ?? asLcdError(error, "DISCONNECTED", "The display failed");
        throw notReplayed(`${name} may not have taken effect`, fault);
      });
    } finally {
      this.#actions--;
    }
  }
}

function notReplayed(what: string, cause: LcdError): LcdError {
  return new LcdError(cause.code, `${what} and will not be repeated. ${cause.message}`, { cause });
}
