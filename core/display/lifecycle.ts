import { LcdError } from "../errors.ts";
import type { Row } from "../scene/parts.ts";
import { drawing, DRAWING_CALLS } from "./calls.ts";
import { REFRESH } from "./queue.ts";
import { Session } from "./session.ts";

/**
 * open ──► draining ──► released. While it is draining, the last calls still go out.
 * `mayDraw` stays true after the `signal` has closed the display, until `close()` is called.
 */
type Phase =
  | { readonly name: "open" }
  | {
    readonly name: "draining" | "released";
    readonly done: Promise<void>;
    readonly mayDraw: boolean;
  };

/** Opens a session and closes it, whether `close()` or the `signal` asks for that. */
export class Lifecycle {
  readonly #session: Session;
  #phase: Phase = { name: "open" };

  constructor(session: Session) {
    this.#session = session;
  }

  /** Opens the link and sets the device up. A failure releases all that was taken. */
  async open(): Promise<void> {
    const { connection, background, upkeep, scope, parts: { options, profile } } = this.#session;
    const { signal, retry = false, refreshMs } = options;
    try {
      await unlessAborted(() => connection.open(retry), signal, profile.name);
    } catch (error) {
      background.stop();
      await connection.abandon();
      throw error;
    }
    if (refreshMs !== undefined) upkeep.refreshEvery(refreshMs);
    const onAbort = (): void => this.#begin(true);
    signal?.addEventListener("abort", onAbort);
    scope.own(() => () => signal?.removeEventListener("abort", onAbort));
  }

  /**
   * Resolves once what was queued has gone out or failed, and the link is released. `lastRows` are
   * left alone on the screen.
   */
  close(lastRows?: readonly Row[]): Promise<void> {
    this.#begin(false);
    const phase = this.#phase as Exclude<Phase, { name: "open" }>;
    let { done } = phase;
    if (lastRows && phase.name === "draining") this.#showAlone(lastRows);
    else if (lastRows && phase.mayDraw) done = done.then(() => this.#reopenToShow(lastRows));
    this.#phase = { name: phase.name, done, mayDraw: false };
    return done;
  }

  #begin(mayDraw: boolean): void {
    this.#session.keyboard.releaseHeldKeys();
    if (this.#phase.name !== "open") return;
    const { intake, scope, background } = this.#session;
    this.#phase = {
      name: "draining",
      done: Promise.resolve().then(() => this.#finish()),
      mayDraw,
    };
    intake.flush();
    background.stop();
    scope.end();
  }

  async #finish(): Promise<void> {
    const { keyboard, queue, scene, connection, driver, reporter } = this.#session;
    const keysReleased = keyboard.close();
    await queue.draining;
    // The module has half a command, and only this driver knows the rest, so try once more.
    if (driver.isMidCommand) queue.redraw(undefined, REFRESH);
    while (queue.draining ?? connection.attempt) await (queue.draining ?? connection.attempt);
    if (this.#phase.name !== "open") this.#phase = { ...this.#phase, name: "released" };
    scene.stopMoving();
    await connection.close();
    await keysReleased;
    reporter.flush();
  }

  #showAlone(rows: readonly Row[]): void {
    const { queue, box } = this.#session;
    const context = this.#session.contextFor(box);
    const { clear, cursor, show } = DRAWING_CALLS;
    const changes = [clear(context), cursor(context, "off"), show(context, rows)];
    queue.redraw(
      undefined,
      drawing((patch) => {
        patch.closesLayers = true;
        for (const change of changes) change.merge(patch);
      }, changes.at(-1)!.ready),
    );
  }

  /** The `signal` has released the wire with the text still up, so it must be opened once more. */
  async #reopenToShow(rows: readonly Row[]): Promise<void> {
    const { parts, reporter, scene, driver } = this.#session;
    const { glyphs, settings: { backlight, color, contrast, brightness } } = scene.compose(0);
    // Opening resets the colour and the levels, unless the device keeps them in EEPROM.
    const settings = driver.savesSettings ? {} : { color, contrast, brightness };
    const options = {
      clear: true,
      backlight: backlight?.on,
      glyphs: parts.options.glyphs,
      onError: (error: LcdError) => reporter.report(error),
    };
    const session = new Session({ ...parts, options }, settings);
    const again = new Lifecycle(session);
    await again.open().then(() => {
      session.queue.redraw(
        undefined,
        drawing((patch) => glyphs.forEach((bitmap, char) => patch.glyphs.set(char, bitmap))),
      );
      return again.close(rows);
    }, (error) => reporter.report(error));
  }
}

/** Rejects as soon as the signal aborts, without waiting for the work. */
async function unlessAborted(
  work: () => Promise<void>,
  signal: AbortSignal | undefined,
  model: string,
): Promise<void> {
  if (!signal) return await work();
  let onAbort!: () => void;
  const aborted = new Promise<void>((resolve) => onAbort = resolve);
  signal.addEventListener("abort", onAbort);
  try {
    if (!signal.aborted) await Promise.race([work(), aborted]);
  } finally {
    signal.removeEventListener("abort", onAbort);
  }
  if (!signal.aborted) return;
  throw new LcdError("ABORTED", `Opening ${model} was aborted`, { cause: signal.reason });
}
