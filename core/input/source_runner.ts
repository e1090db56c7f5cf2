import type { Clock } from "../clock.ts";
import type { Background, Cancel } from "../connection/background.ts";
import { asLcdError, type LcdError } from "../errors.ts";
import type { KeyEvent, StopListening } from "../keys.ts";
import { withTimeout } from "../timeout.ts";
import type { Source } from "./source.ts";

/** The pause before a source that has failed is started again. */
const RESTART_MS = 1000;
/** How long closing waits for a source to finish starting and stopping. */
const CLOSE_MS = 5000;

/** What a source's runner works with. */
export interface RunnerParts {
  readonly clock: Clock;
  readonly background: Background;
  readonly isPreview: boolean;
  emit(event: KeyEvent): void;
  /** Called when the source can no longer tell of a release. */
  releaseAll(): void;
  report(error: LcdError): void;
}

/** One start of a source. Its events count until it has failed or finished stopping. */
interface Listening {
  hasFailed: boolean;
}

/** idle ──► starting ──► listening ──► stopping ──► idle, by way of `resting` after a failure. */
type Phase =
  | { readonly name: "idle" }
  | { readonly name: "starting"; readonly run: Listening }
  | { readonly name: "listening"; readonly run: Listening; readonly stop: StopListening }
  | { readonly name: "stopping"; readonly run: Listening }
  | { readonly name: "resting"; readonly cancel: Cancel };

/** Starts and stops one source of keys, so that a start never overlaps the last stop. */
export class SourceRunner {
  readonly #source: Source;
  readonly #parts: RunnerParts;
  #phase: Phase = { name: "idle" };
  #isWanted = false;
  #cancelLingering?: Cancel;
  #underWay?: Promise<void>;
  /** A source that goes on failing in the same way is reported only once. */
  #lastFailure?: string;

  constructor(source: Source, parts: RunnerParts) {
    this.#source = source;
    this.#parts = parts;
  }

  setWanted(isWanted: boolean): void {
    const { lingerMs } = this.#source;
    if (isWanted || !this.#isWanted || lingerMs === undefined) return this.#want(isWanted);
    this.#cancelLingering ??= this.#parts.background.after(lingerMs, () => this.#want(false));
  }

  /**
   * Stops the source, and resolves once it has released what it holds. One that takes too long is
   * reported and left behind, and is still stopped if it starts later.
   */
  async close(): Promise<void> {
    this.#want(false);
    if (this.#phase.name === "idle") return;
    try {
      await withTimeout(this.#untilIdle(), CLOSE_MS, "Stopping a source of keys");
    } catch (error) {
      this.#parts.report(error as LcdError);
    }
  }

  #want(isWanted: boolean): void {
    this.#cancelLingering?.();
    this.#cancelLingering = undefined;
    this.#isWanted = isWanted;
    this.#enter(this.#phase);
  }

  async #untilIdle(): Promise<void> {
    while (this.#phase.name !== "idle") await this.#underWay;
  }

  /** The only place where the phase changes. It also takes the next step, if one is due. */
  #enter(phase: Phase): void {
    this.#phase = phase;
    if (phase.name === "idle" && this.#isWanted) this.#start();
    else if (phase.name === "listening" && (!this.#isWanted || phase.run.hasFailed)) {
      this.#enter({ name: "stopping", run: phase.run });
      this.#settle(phase.stop, phase.run, () => this.#afterRun(phase.run));
    } else if (phase.name === "resting" && !this.#isWanted) {
      phase.cancel();
      this.#enter({ name: "idle" });
    }
  }

  #start(): void {
    const run: Listening = { hasFailed: false };
    const isCurrent = (): boolean =>
      "run" in this.#phase && this.#phase.run === run && !run.hasFailed;
    const emit = (event: KeyEvent): void => {
      if (!isCurrent()) return;
      this.#lastFailure = undefined;
      this.#parts.emit(event);
    };
    const fail = (error: unknown): void => {
      if (!isCurrent()) return;
      this.#fail(run, error);
      this.#enter(this.#phase);
    };
    const { clock, isPreview, releaseAll } = this.#parts;
    this.#enter({ name: "starting", run });
    this.#settle(
      () => this.#source.listen(emit, { clock, fail, isPreview, releaseAll }),
      run,
      (stop) =>
        this.#enter({ name: "listening", run, stop: typeof stop === "function" ? stop : () => {} }),
    );
  }

  #afterRun(run: Listening): void {
    const restart = (): void => this.#enter({ name: "idle" });
    this.#parts.releaseAll();
    if (!run.hasFailed) return restart();
    this.#enter({ name: "resting", cancel: this.#parts.background.after(RESTART_MS, restart) });
  }

  /** Calls `next` at once if `work` is not async, so that a key pressed right after it is heard. */
  #settle<T>(work: () => T | PromiseLike<T>, run: Listening, next: (value?: T) => void): void {
    const failed = (error: unknown): void => {
      this.#fail(run, error);
      next();
    };
    let result: T | PromiseLike<T>;
    try {
      result = work();
    } catch (error) {
      return failed(error);
    }
    if (typeof (result as PromiseLike<T>)?.then !== "function") next(result as T);
    else this.#underWay = Promise.resolve(result).then(next, failed);
  }

  #fail(run: Listening, error: unknown): void {
    run.hasFailed = true;
    const failure = asLcdError(error, "DISCONNECTED", "A source of keys failed");
    if (failure.message !== this.#lastFailure) this.#parts.report(failure);
    this.#lastFailure = failure.message;
    this.#parts.releaseAll();
  }
}
