import { type Display, type KeyEvent, type Layer, LcdError, type Row } from "../mod.ts";
import { type Box, BOX_RULES, openLayer } from "./common/box.ts";
import { check, checkProperties, DELAY, FUNCTION, isPromise, OBJECT } from "./common/checks.ts";

/** Gives the rows of one page, as `show` takes them. */
export type Page = () =>
  | string
  | number
  | readonly Row[]
  | PromiseLike<string | number | readonly Row[]>;

/** What `pages` takes beside the pages. */
export interface PagesOptions extends Box {
  /** How long each page stays. With `Infinity`, only the keys turn them. Default: 5000. */
  readonly everyMs?: number;
  /** How often the page on show is rendered again, or `Infinity` for never. Default: 1000. */
  readonly refreshMs?: number;
}

/** Pages that are on show. */
export interface Pages {
  /** The number of the page whose turn it is, from 0. */
  readonly index: number;
  /** Shows a page, for a whole turn. */
  goTo(index: number): void;
  /** Renders the page again now. */
  update(): void;
  /** Takes the pages away, so that what is beneath shows again. */
  close(): Promise<void>;
  /** Resolves when they or the display have closed. */
  readonly closed: Promise<void>;
}

const DIRECTIONS: ReadonlyMap<string, number> = new Map([
  ["right", 1],
  ["down", 1],
  ["left", -1],
  ["up", -1],
]);

/**
 * Shows pages in turn. The arrow keys turn them too, and other keys pass through. A page that
 * throws is reported to `onError` and loses its turn.
 */
export function pages(lcd: Display, renders: readonly Page[], options: PagesOptions = {}): Pages {
  const isList = (value: unknown): boolean => Array.isArray(value) && value.length > 0;
  check("pages: renders", renders, ["an array of one function or more", isList]);
  for (const [index, render] of renders.entries()) {
    check(`pages: renders[${index}]`, render, FUNCTION);
  }
  check("pages: options", options, OBJECT);
  checkProperties("pages", options, { everyMs: DELAY, refreshMs: DELAY, ...BOX_RULES });
  return new Rotation(lcd, [...renders], options);
}

class Rotation implements Pages {
  readonly closed: Promise<void>;
  readonly #lcd: Display;
  readonly #layer: Layer;
  readonly #renders: readonly Page[];
  readonly #everyMs: number;
  /** The last failure of each page, so that one which lasts is reported once. */
  readonly #failures = new Map<number, string>();
  #index = 0;
  /** Identifies the newest call of a page until it is drawn. A slower, older call is not drawn. */
  #awaited?: object;
  /** False until the page whose turn it is has given rows, or has failed. */
  #hasAnswered = false;
  #cancelTurn?: () => void;
  #isClosed = false;

  constructor(lcd: Display, renders: readonly Page[], options: PagesOptions) {
    const { everyMs = 5000, refreshMs = 1000 } = options;
    this.#lcd = lcd;
    this.#layer = openLayer("pages", lcd, options);
    this.#renders = renders;
    this.#everyMs = everyMs;
    this.closed = this.#layer.closed.then(() => void (this.#isClosed = true));
    this.#layer.onKey((event) => this.#onKey(event));
    if (refreshMs !== Infinity) {
      this.#layer.every(refreshMs, () => {
        if (!this.#awaited) this.update();
      });
    }
    this.#turnTo(0, 1);
  }

  get index(): number {
    return this.#index;
  }

  goTo(index: number): void {
    const wanted = `a whole number from 0 to ${this.#renders.length - 1}`;
    check("goTo: index", index, [wanted, () => Number.isInteger(index) && index in this.#renders]);
    this.#turnTo(index, 1);
  }

  update(): void {
    this.#render(() => {});
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#layer.close();
  }

  #onKey({ key, type }: KeyEvent): boolean {
    const direction = DIRECTIONS.get(key);
    if (direction === undefined || this.#renders.length === 1) return false;
    if (type !== "release") this.#turnTo(this.#index + direction, direction);
    return true;
  }

  /** Shows a page, or else the next in `direction` that works. Each gets one try. */
  #turnTo(index: number, direction: number, tries: number = this.#renders.length): void {
    if (this.#isOver()) return;
    const count = this.#renders.length;
    this.#index = (index + count) % count;
    this.#hasAnswered = false;
    this.#cancelTurn?.();
    if (this.#everyMs !== Infinity) {
      this.#cancelTurn = this.#layer.after(this.#everyMs, () => this.#endTurn());
    }
    this.#render(() => {
      if (tries > 1) this.#turnTo(this.#index + direction, direction, tries - 1);
    });
  }

  #endTurn(): void {
    if (!this.#hasAnswered) {
      const message = `pages: renders[${this.#index}] did not answer within its turn of ` +
        `${this.#everyMs} ms; raise everyMs, or fetch its data in a timer of its own`;
      this.#report(this.#index, new LcdError("TIMEOUT", message));
    }
    this.#turnTo(this.#index + 1, 1);
  }

  #render(onFailure: () => void): void {
    if (this.#isOver()) return;
    const index = this.#index;
    const rendering = this.#awaited = {};
    const isNewest = (): boolean => this.#awaited === rendering && !this.#isOver();
    const fail = (error: unknown): void => {
      this.#report(index, error);
      if (!isNewest()) return;
      this.#awaited = undefined;
      this.#hasAnswered = true;
      onFailure();
    };
    const draw = async (rows: string | number | readonly Row[]): Promise<void> => {
      if (!isNewest()) return;
      this.#hasAnswered = true;
      try {
        await this.#layer.show(rows);
        this.#failures.delete(index);
      } catch (error) {
        // A fault of the wire is not the page's, so the page keeps its turn.
        const { code } = error as LcdError;
        if (code === "INVALID_ARGUMENT" || code === "LIMIT") return fail(error);
        if (code !== "CLOSED") this.#report(index, error);
      }
      if (isNewest()) this.#awaited = undefined;
    };
    try {
      const rows = this.#renders[index]();
      if (isPromise(rows)) rows.then(draw, fail);
      else draw(rows);
    } catch (error) {
      fail(error);
    }
  }

  #report(index: number, error: unknown): void {
    const message = error instanceof Error ? error.message : typeof error;
    if (this.#failures.get(index) !== message) this.#lcd.reportError(error);
    this.#failures.set(index, message);
  }

  #isOver(): boolean {
    return this.#isClosed || this.#lcd.state === "closed";
  }
}
