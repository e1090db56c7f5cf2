import type { Clock } from "../clock.ts";
import { asLcdError, type LcdError } from "../errors.ts";
import type { Link } from "../transport.ts";
import { callSafely } from "./reporter.ts";

/** Whether the display can be reached. */
export type ConnectionState = "connected" | "reconnecting" | "closed";

/** Pauses before each new try at getting in step after a refusal. */
const RESYNC_PAUSES_MS = [5, 20];
const FIRST_BACKOFF_MS = 50;
const MAX_BACKOFF_MS = 2000;

/** What a connection does to bring a display back. */
export interface Recovery {
  openLink(): Promise<Link>;
  /** Sets the device up and repaints, over the current link. */
  restore(): Promise<void>;
  /** Called after a recovery in the background, during which the program may have drawn. */
  reconnected(): void;
}

/** Owns the link: drops it on a fault, and opens it again until the display is back. */
export class Connection {
  readonly #clock: Clock;
  readonly #recovery: Recovery;
  readonly #listeners = new Set<(state: ConnectionState) => unknown>();
  #link: Link;
  #linkIsOpen = true;
  #state: ConnectionState = "connected";
  #fault?: LcdError;
  #closing = false;
  #backoffMs = FIRST_BACKOFF_MS;
  #cancelRetry?: () => void;
  #attempt?: Promise<void>;

  constructor(link: Link, clock: Clock, recovery: Recovery) {
    this.#link = link;
    this.#clock = clock;
    this.#recovery = recovery;
  }

  get link(): Link {
    return this.#link;
  }

  get state(): ConnectionState {
    return this.#state;
  }

  /** Why the display is gone, for as long as it is. */
  get fault(): LcdError | undefined {
    return this.#fault;
  }

  watch(listener: (state: ConnectionState) => unknown): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Sets up and repaints, trying again a few times if the device refuses. */
  async resync(): Promise<void> {
    for (const pause of RESYNC_PAUSES_MS) {
      try {
        return await this.#recovery.restore();
      } catch (error) {
        if ((error as LcdError).code !== "NO_ACK") throw error;
        await this.#clock.sleep(pause);
      }
    }
    await this.#recovery.restore();
  }

  /** Repairs the screen after `error` if it can do so at once. If not, `fault` is set. */
  async recover(error: unknown): Promise<void> {
    if ((error as LcdError).code === "NO_ACK") {
      try {
        return await this.resync();
      } catch (next) {
        error = next;
      }
    }
    await this.#release();
    this.#fault = asLcdError(error, "DISCONNECTED", "The display failed");
    this.#backoffMs = FIRST_BACKOFF_MS;
    this.#scheduleRetry();
    this.#enter("reconnecting");
  }

  /** Tries to reconnect now, after any try that began before this call. */
  async retryNow(): Promise<void> {
    await this.#attempt;
    if (this.#fault) await this.#retry();
  }

  async close(): Promise<void> {
    this.#closing = true;
    this.#cancelRetry?.();
    await this.#attempt;
    await this.#release();
    this.#enter("closed");
    this.#listeners.clear();
  }

  #retry(): Promise<void> {
    this.#cancelRetry?.();
    return this.#attempt ??= this.#reconnect().finally(() => this.#attempt = undefined);
  }

  async #reconnect(): Promise<void> {
    try {
      this.#link = await this.#recovery.openLink();
      this.#linkIsOpen = true;
      if (this.#closing) return;
      await this.#recovery.restore();
    } catch {
      // The first fault was reported; that it lasts is no news.
      await this.#release();
      this.#backoffMs = Math.min(this.#backoffMs * 2, MAX_BACKOFF_MS);
      return this.#scheduleRetry();
    }
    if (this.#closing) return;
    this.#fault = undefined;
    this.#recovery.reconnected();
    this.#enter("connected");
  }

  #scheduleRetry(): void {
    if (this.#closing) return;
    this.#cancelRetry = this.#clock.schedule(this.#backoffMs, () => this.#retry(), false);
  }

  async #release(): Promise<void> {
    if (!this.#linkIsOpen) return;
    this.#linkIsOpen = false;
    try {
      await this.#link.close();
    } catch {
      // A device that is gone often cannot be closed either, and nothing can be done about it.
    }
  }

  #enter(state: ConnectionState): void {
    this.#state = state;
    for (const listener of [...this.#listeners]) callSafely("a state listener", listener, state);
  }
}
