import type { Box } from "../scene/patch.ts";
import { checkFit, checkNumber, checkOptions, MAX_DELAY_MS } from "../validate.ts";
import { Scope } from "./scope.ts";
import type { Session } from "./session.ts";
import { OpenSurface } from "./surface.ts";
import type { LayerOptions } from "./types.ts";

/** The object that `layer` returns. */
export class OpenLayer extends OpenSurface {
  readonly closed: Promise<void>;
  readonly #session: Session;
  readonly #box: Box;
  readonly #scope: Scope;
  readonly #leaveDisplay: () => void;
  #markClosed!: () => void;

  /** A layer with a greater `zIndex` covers one with a lesser. */
  constructor(session: Session, options: LayerOptions | undefined, zIndex: number) {
    const { ms, ...given } = checkOptions("layer", options, ["row", "col", "rows", "cols", "ms"]);
    if (ms !== undefined) checkNumber("layer: ms", ms, 0, MAX_DELAY_MS);
    const onFirstDrawing = ms === undefined ? undefined : () => this.after(ms, () => this.close());
    const box = { ...checkBox(given, session.box), zIndex, onFirstDrawing };
    const scope = new Scope("This layer is closed; make a new one with layer()");
    super(session, box, scope);
    this.#session = session;
    this.#box = box;
    this.#scope = scope;
    this.closed = new Promise((resolve) => this.#markClosed = resolve);

    const endWithDisplay = (): void => {
      if (!scope.isOpen) return;
      scope.end();
      session.queue.pass().then(() => this.#markClosed());
    };
    this.#leaveDisplay = session.scope.own(() => endWithDisplay);
    if (!session.scope.isOpen) endWithDisplay();
  }

  close(): Promise<void> {
    const { intake, queue, keyboard } = this.#session;
    keyboard.releaseHeldKeys(this.#box.zIndex);
    if (!this.#scope.isOpen) return this.closed.then(() => queue.pass());
    this.#scope.end();
    this.#leaveDisplay();
    // It takes its turn among the program's calls, but a failure goes to `onError`.
    const call = intake.append(() => ({
      lock: "none",
      merge: (patch) => patch.boxes.set(this.#box, "closed"),
    }));
    call.result.catch(() => {}).then(() => this.#markClosed());
    return this.closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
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
