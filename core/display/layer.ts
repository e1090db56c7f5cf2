import type { Cancel } from "../connection/background.ts";
import type { KeyEvent, KeyListenerOptions } from "../keys.ts";
import type { Box } from "../scene/patch.ts";
import { checkFit, checkNumber, checkOptions, MAX_DELAY_MS } from "../validate.ts";
import type { Append } from "./chain.ts";
import { IS_HIDDEN, UNCOVER } from "./private_calls.ts";
import type { Change } from "./queue.ts";
import { Scope } from "./scope.ts";
import type { Session } from "./session.ts";
import { appenderFor, OpenSurface } from "./surface.ts";
import type { LayerOptions } from "./types.ts";

/** The object that `layer` returns. */
export class OpenLayer extends OpenSurface {
  readonly closed: Promise<void>;
  readonly #session: Session;
  readonly #box: Box;
  readonly #scope: Scope;
  readonly #leaveDisplay: () => void;
  #markClosed!: () => void;
  /** Set while a layer with `ms` waits for its first drawing. */
  #countdown?: { readonly ms: number; readonly madeAt: number };
  /** True if it waits for a time or for a key. Neither comes once the display has closed. */
  #isPopUp: boolean;

  /** A layer with a greater `zIndex` covers one with a lesser. */
  constructor(session: Session, options: LayerOptions | undefined, zIndex: number) {
    const { ms, ...given } = checkOptions("layer", options, ["row", "col", "rows", "cols", "ms"]);
    if (ms !== undefined) checkNumber("layer: ms", ms, 0, MAX_DELAY_MS);
    const onFirstDrawing = (): void => this.#startCountdown();
    const box: Box = { ...checkBox(given, session.box), zIndex, onFirstDrawing };
    const scope = new Scope("This layer is closed; make a new one with layer()");
    const append = appenderFor(session, box, scope);
    const appendOrGiveUp: Append = (check, earlier) => {
      const call = append(check, earlier);
      if (call.refusal) this.#startCountdown();
      return call;
    };
    super(session, box, scope, appendOrGiveUp);
    this.#session = session;
    this.#box = box;
    this.#scope = scope;
    this.#isPopUp = ms !== undefined;
    if (ms !== undefined) this.#countdown = { ms, madeAt: session.clock.now() };
    this.closed = new Promise((resolve) => this.#markClosed = resolve);

    const endWithDisplay = (): void => {
      if (!scope.isOpen) return;
      scope.end();
      session.queue.pass().then(() => this.#markClosed());
    };
    this.#leaveDisplay = session.scope.own(() => () => {
      if (scope.isOpen && this.#isPopUp && !box.showsScreens) {
        session.queue.redraw(undefined, removalOf(box));
      }
      endWithDisplay();
    });
    if (!session.scope.isOpen) endWithDisplay();
  }

  override onKey(listener: (event: KeyEvent) => unknown, options?: KeyListenerOptions): Cancel {
    return super.onKey(this.#listenWith(listener), options);
  }

  override onPress(listener: (key: string) => unknown, options?: KeyListenerOptions): Cancel {
    return super.onPress(this.#listenWith(listener), options);
  }

  override keys(): AsyncIterableIterator<KeyEvent> {
    this.#isPopUp = true;
    return super.keys();
  }

  close(): Promise<void> {
    const { intake, queue, keyboard } = this.#session;
    keyboard.releaseHeldKeys(this.#box.zIndex);
    if (!this.#scope.isOpen) return this.closed.then(() => queue.pass());
    this.#scope.end();
    this.#leaveDisplay();
    // It takes its turn among the program's calls, but a failure goes to `onError`.
    const call = intake.append(() => removalOf(this.#box));
    call.result.catch(() => {}).then(() => this.#markClosed());
    return this.closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  [UNCOVER](): void {
    // A failure of the display is reported by the connection.
    this.#session.intake.append(() => removalOf(this.#box)).result.catch(() => {});
  }

  [IS_HIDDEN](): boolean {
    return this.#session.scene.hides(this.#box);
  }

  #startCountdown(): void {
    if (this.#countdown) this.after(this.#countdown.ms, () => this.close());
    this.#countdown = undefined;
  }

  /**
   * The program may throw before it draws a pop-up, which would then keep every key unseen and for
   * ever. So a layer that has let its `ms` pass with no drawing keeps no key until it is drawn.
   */
  #listenWith<T>(listener: (heard: T) => unknown): (heard: T) => unknown {
    if (typeof listener !== "function") return listener;
    this.#isPopUp = true;
    return (heard) => {
      const result = listener(heard);
      const { ms = Infinity, madeAt = 0 } = this.#countdown ?? {};
      return result === true && this.#session.clock.now() > madeAt + ms ? false : result;
    };
  }
}

function removalOf(box: Box): Change {
  return { lock: "none", merge: (patch) => patch.boxes.set(box, "closed") };
}

function checkBox(given: LayerOptions, screen: Box): Omit<Box, "zIndex"> {
  const { row = 0, col = 0 } = given;
  const rowsLeft = screen.rows - checkFit("layer: row", row, 0, screen.rows - 1);
  const colsLeft = screen.cols - checkFit("layer: col", col, 0, screen.cols - 1);
  const { rows = rowsLeft, cols = colsLeft } = given;
  checkFit(`layer: rows, from row ${row},`, rows, 1, rowsLeft);
  checkFit(`layer: cols, from col ${col},`, cols, 1, colsLeft);
  return { row, col, rows, cols };
}
