import type { IncomingMessage } from "node:http";
import type { LcdError } from "../../../mod.ts";
import type { Ask } from "./ask.ts";

/** The shortest `ttl` that the server takes, in seconds. */
const MIN_TTL = 0.001;

/** One screen on a server. It keeps its newest rows, for a server that has lost them. */
export class RemoteScreen {
  /** Why the last attempt to set the screen failed, if it did. */
  fault: LcdError | undefined;
  readonly #ask: Ask;
  readonly #path: string;
  readonly #terms: URLSearchParams;
  /** `run` names the run of the server that has these rows. */
  #newest: { readonly rows: readonly string[]; readonly at: number; run?: string } | undefined;
  #lastPut: Promise<void> = Promise.resolve();

  constructor(ask: Ask, path: string, terms: URLSearchParams) {
    this.#ask = ask;
    this.#path = path;
    this.#terms = terms;
  }

  /** Sends new rows, and gives the fault if that fails. */
  async set(rows: readonly string[]): Promise<LcdError | undefined> {
    this.#newest = { rows, at: performance.now() };
    await this.#inTurn(() => this.#put(this.#terms));
    return this.fault;
  }

  /**
   * Sends the newest rows again, with the rest of their `ttl`, if this run of the server never had
   * them. So a deleted screen stays away until the next restart. It gives false if no server answers.
   */
  async restore(): Promise<boolean> {
    const answer = await this.#ask("HEAD", "display").catch((error: LcdError) => {
      if (error.code === "PERMISSION" && this.#newest) this.fault = error;
    });
    if (!answer) return false;
    await this.#inTurn(async () => {
      if (!this.#newest || this.#newest.run === runOf(answer)) return;
      const terms = new URLSearchParams(this.#terms);
      const ttl = Number(terms.get("ttl") ?? Infinity) -
        (performance.now() - this.#newest.at) / 1000;
      if (ttl < MIN_TTL) return;
      if (terms.has("ttl")) terms.set("ttl", ttl.toFixed(3));
      await this.#put(terms);
    });
    return true;
  }

  /** One request at a time, so that older rows never overtake newer ones. */
  #inTurn(send: () => Promise<void>): Promise<void> {
    return this.#lastPut = this.#lastPut.then(send);
  }

  async #put(terms: URLSearchParams): Promise<void> {
    const newest = this.#newest!;
    try {
      newest.run = runOf(await this.#ask("PUT", `${this.#path}?${terms}`, { rows: newest.rows }));
      this.fault = undefined;
    } catch (error) {
      this.fault = error as LcdError;
    }
  }
}

function runOf({ headers }: IncomingMessage): string {
  return String(headers["server-run"]);
}
