import type { Clock } from "../clock.ts";
import { asFault, LcdError, type LcdErrorCode } from "../errors.ts";
import type { Link } from "../contracts/transport.ts";
import type { Background, Cancel } from "./background.ts";

/** Whether the display can be reached. */
export type ConnectionState = "connected" | "reconnecting" | "closed";

/** The pauses before each new try at getting back in step after a refusal. */
const RESYNC_PAUSES_MS = [5, 20];
const FIRST_BACKOFF_MS = 50;
const MAX_BACKOFF_MS = 2000;

/** What a connection works with. */
export interface ConnectionParts {
  readonly clock: Clock;
  readonly background: Background;
  openLink(): Promise<Link>;
  /** Sets the device up and repaints it, over the open link. */
  restore(isNewLink: boolean): Promise<void>;
  /** Called when reconnecting fails for a reason that this outage has not had before. */
  onNewReason(fault: LcdError): void;
  /** Called after a reconnect in the background, during which the program may have drawn. */
  onReconnect(): void;
  onChange(state: ConnectionState): void;
}

/** A time during which the display cannot be reached. */
interface Outage {
  /** The reason of the moment, which calls reject with. */
  readonly fault: LcdError;
  /** Every reason so far. Each is one error object, so that it is reported only once. */
  readonly reasons: readonly LcdError[];
  readonly backoffMs: number;
  /** The display has never been reached, so the program is still waiting to show anything. */
  readonly keepsAlive: boolean;
}

/**
 *     opening ──► connected ──► waiting ◄──► trying ──► connected
 *        └──────────────────────► waiting (with `retry`)
 *
 * Any phase leads to `closed`, and nothing leads out of it.
 */
type Phase =
  | { readonly name: "opening" | "connected" | "closed" }
  | { readonly name: "waiting"; readonly outage: Outage; readonly cancel: Cancel }
  | { readonly name: "trying"; readonly outage: Outage; readonly attempt: Promise<void> };

/** Owns the link: drops it on a fault, and opens it again until the display is back. */
export class Connection {
  readonly #parts: ConnectionParts;
  #phase: Phase = { name: "opening" };
  #link?: Link;

  constructor(parts: ConnectionParts) {
    this.#parts = parts;
  }

  /** The open link. It throws while there is none, so a closed display can send nothing. */
  get link(): Link {
    if (this.#link) return this.#link;
    throw this.fault ?? new LcdError("CLOSED", "The display's link is closed");
  }

  get state(): ConnectionState {
    const { name } = this.#phase;
    return name === "connected" || name === "closed" ? name : "reconnecting";
  }

  /** Why the display is gone, for as long as it is. */
  get fault(): LcdError | undefined {
    return "outage" in this.#phase ? this.#phase.outage.fault : undefined;
  }

  /** The try at reconnecting that is under way, if there is one. It never rejects. */
  get attempt(): Promise<void> | undefined {
    return this.#phase.name === "trying" ? this.#phase.attempt : undefined;
  }

  /** Connects for the first time. With `retry`, a display that is absent is waited for. */
  async open(retry: boolean): Promise<void> {
    try {
      await this.#connect(() => this.#resync(true));
      this.#enter({ name: "connected" });
    } catch (error) {
      await this.#release();
      const fault = asFault(error);
      if (!retry || !MEANS_ABSENT.includes(fault.code)) throw fault;
      this.#wait({ fault, reasons: [fault], backoffMs: FIRST_BACKOFF_MS, keepsAlive: true });
    }
  }

  /** Repairs the screen after `error` if it can do so at once. If it cannot, `fault` is set. */
  async recover(error: unknown): Promise<void> {
    let fault = asFault(error);
    if (fault.code === "NO_ACK") {
      try {
        return await this.#resync(false);
      } catch (next) {
        fault = asFault(next);
      }
    }
    await this.#release();
    this.#wait({ fault, reasons: [fault], backoffMs: FIRST_BACKOFF_MS, keepsAlive: false });
  }

  /** Tries to reconnect now. A try that began earlier may have missed the display's return. */
  async retryNow(): Promise<void> {
    await this.attempt;
    this.#try();
    await this.attempt;
  }

  /** Releases the link. The caller first waits for any try at reconnecting that is under way. */
  async close(): Promise<void> {
    await this.#release();
    this.#enter({ name: "closed" });
  }

  /** Gives up opening. A link that arrives later is closed unused. */
  async abandon(): Promise<void> {
    this.#enter({ name: "closed" });
    await this.#release();
  }

  /** The only place where the phase changes. */
  #enter(next: Phase): void {
    const [last, lastState] = [this.#phase, this.state];
    if (last.name === "closed") return;
    if (last.name === "waiting") last.cancel();
    this.#phase = next;
    if (last.name === "trying" && next.name === "connected") this.#parts.onReconnect();
    if (this.state !== lastState) this.#parts.onChange(this.state);
  }

  #wait(outage: Outage): void {
    const { backoffMs, keepsAlive } = outage;
    const cancel = this.#parts.background.after(backoffMs, () => this.#try(), keepsAlive);
    this.#enter({ name: "waiting", outage, cancel });
  }

  #try(): void {
    if (this.#phase.name !== "waiting") return;
    const { outage } = this.#phase;
    const attempt = this.#connect(() => this.#parts.restore(true)).then(
      () => this.#enter({ name: "connected" }),
      (error) => this.#release().then(() => this.#tryLater(outage, asFault(error))),
    );
    this.#enter({ name: "trying", outage, attempt });
  }

  #tryLater(outage: Outage, latest: LcdError): void {
    const known = outage.reasons.find((reason) => kindOf(reason) === kindOf(latest));
    if (!known) this.#parts.onNewReason(latest);
    this.#wait({
      ...outage,
      fault: known ?? latest,
      reasons: known ? outage.reasons : [...outage.reasons, latest],
      backoffMs: Math.min(outage.backoffMs * 2, MAX_BACKOFF_MS),
    });
  }

  async #connect(setUp: () => Promise<void>): Promise<void> {
    this.#link = await this.#parts.openLink();
    if (this.#phase.name === "closed") await this.#release();
    else await setUp();
  }

  /** Sets up and repaints, and tries a few more times if the device refuses. */
  async #resync(isNewLink: boolean): Promise<void> {
    for (const pause of RESYNC_PAUSES_MS) {
      try {
        return await this.#parts.restore(isNewLink);
      } catch (error) {
        if (asFault(error).code !== "NO_ACK") throw error;
        await this.#parts.clock.sleep(pause);
      }
    }
    await this.#parts.restore(isNewLink);
  }

  async #release(): Promise<void> {
    const link = this.#link;
    this.#link = undefined;
    try {
      await link?.close();
    } catch {
      // A device that is gone often cannot be closed either, and nothing can be done about it.
    }
  }
}

const MEANS_ABSENT: readonly LcdErrorCode[] = ["NOT_FOUND", "NO_ACK", "DISCONNECTED", "TIMEOUT"];

/** An unplugged port gives `DISCONNECTED`, then `NOT_FOUND` on reopening. That is one fault. */
function kindOf({ code }: LcdError): LcdErrorCode {
  return code === "NOT_FOUND" ? "DISCONNECTED" : code;
}
