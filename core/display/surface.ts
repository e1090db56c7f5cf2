import type { Cancel } from "../connection/background.ts";
import { KeyStream } from "../input/key_stream.ts";
import type { KeyEvent, KeyListenerOptions } from "../keys.ts";
import { MarqueeControl } from "../scene/marquee.ts";
import { checkScroll } from "../scene/parts.ts";
import type { Box } from "../scene/patch.ts";
import { checkCell } from "../screen/checks.ts";
import { widthOf } from "../text/layout.ts";
import {
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  checkSignal,
  checkText,
  MAX_DELAY_MS,
} from "../validate.ts";
import { drawing, DRAWING_CALLS, tablesFor } from "./calls.ts";
import {
  addCalls,
  APPEND,
  type Append,
  CallPromise,
  type Chainable,
  type Check,
  OpenChain,
} from "./chain.ts";
import type { Scope } from "./scope.ts";
import type { Session } from "./session.ts";
import type { Marquee, MarqueeOptions, Surface } from "./types.ts";

const MOTION_OPTIONS = ["stepMs", "pauseMs", "gap", "loops", "signal"] as const;

/** What a display and its layers have in common. */
export class OpenSurface implements Surface, Chainable {
  static {
    addCalls(this.prototype, DRAWING_CALLS);
  }

  readonly cols: number;
  readonly rows: number;
  readonly #session: Session;
  readonly #box: Box;
  readonly #scope: Scope;
  readonly #append: Append;

  constructor(session: Session, box: Box, scope: Scope, append = appenderFor(session, box, scope)) {
    this.cols = box.cols;
    this.rows = box.rows;
    this.#session = session;
    this.#box = box;
    this.#scope = scope;
    this.#append = append;
  }

  [APPEND](check: Check): OpenChain {
    return new OpenChain(this.#append, this.#append(check));
  }

  marquee(
    row: number,
    text: string | number | null | undefined | false,
    options?: MarqueeOptions,
  ): Marquee {
    const control = new MarqueeControl();
    const stop = (): void => control.stop();
    let signal: AbortSignal | undefined;
    const call = this.#append(({ pen, typesetter }) => {
      checkCell("marquee", pen.box, row, 0);
      const { loops = Infinity, ...given } = checkOptions("marquee", options, MOTION_OPTIONS);
      if (loops !== Infinity) checkInteger("marquee: loops", loops, 1, 1_000_000);
      const piece = { ...checkScroll("marquee", text, given), loops, control };
      checkSignal("marquee: signal", given.signal);
      signal = given.signal;
      return drawing(
        (patch) => pen.line(patch, row, { content: [piece], align: "left" }),
        tablesFor([[piece]], typesetter),
      );
    });
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    // An outage rejects the promise, but the text moves once it shows, as that of a `scroll` does.
    const still = call.result.catch(() => {}).then(() => control.whenStill()).then(() => {
      stop();
      signal?.removeEventListener("abort", stop);
    });
    const ended = call.result.then(() => still);
    return Object.assign(new CallPromise(call, ended), { stop });
  }

  measure(text: string | number): number {
    const checked = checkText("measure: text", typeof text === "number" ? String(text) : text);
    return widthOf(checked, this.#session.parts.typesetter);
  }

  onKey(listener: (event: KeyEvent) => unknown, options?: KeyListenerOptions): Cancel {
    return this.#scope.own(this.#session.keyboard.onKey(this.#box.zIndex, listener, options));
  }

  onPress(listener: (key: string) => unknown, options?: KeyListenerOptions): Cancel {
    return this.#scope.own(this.#session.keyboard.onPress(this.#box.zIndex, listener, options));
  }

  keys(): AsyncIterableIterator<KeyEvent> {
    const stops: Cancel[] = [];
    const stream = new KeyStream(() => stops.forEach((stop) => stop()));
    stops.push(this.#scope.own(() => this.#session.keyboard.feed(this.#box.zIndex, stream)));
    stops.push(this.#scope.own(() => () => stream.end()));
    if (!this.#scope.isOpen) this.#session.queue.pass().then(() => stream.end());
    return stream;
  }

  after(ms: number, callback: () => unknown): Cancel {
    checkNumber("after: ms", ms, 0, MAX_DELAY_MS);
    const run = this.#guardTimer(checkFunction("after: callback", callback));
    const cancel = this.#scope.own(() =>
      this.#session.background.after(ms, () => {
        cancel();
        run();
      }, true)
    );
    return cancel;
  }

  every(ms: number, callback: () => unknown): Cancel {
    checkNumber("every: ms", ms, 1, MAX_DELAY_MS);
    const run = this.#guardTimer(checkFunction("every: callback", callback));
    return this.#scope.own(() =>
      this.#session.background.repeat(ms, (startNextPause) => {
        startNextPause();
        run();
      }, true)
    );
  }

  /** A timer counts as part of `onError` only if it was set there. */
  #guardTimer(callback: () => unknown): () => void {
    const { reporter } = this.#session;
    const { depth } = reporter;
    return () => reporter.at(depth, () => reporter.callSafely("A timer's callback", callback));
  }
}

/** The way into the queue for the calls on one display or layer. */
export function appenderFor(session: Session, box: Box, scope: Scope): Append {
  const context = session.contextFor(box);
  return (check, earlier) =>
    session.intake.append(() => {
      scope.checkOpen();
      return check(context);
    }, earlier);
}
