import { checkFunction, checkOptions, invalid } from "../core/validate.ts";
import { uncover } from "../internal/layers.ts";
import { inTurn } from "../internal/turns.ts";
import { type Display, type KeyEvent, type Layer, LcdError, type Part, type Row } from "../mod.ts";
import { type Box, BOX_OPTIONS, openLayer } from "./common/box.ts";
import { isNothing, isPromise, LastingFailures } from "./common/callbacks.ts";
import { checkDelay, Countdown } from "./common/countdown.ts";

/** The rows of a page, as `show` takes them, or else nothing. */
export type PageContent = string | number | Part | readonly Row[] | null | undefined | false;

/** Gives the rows of one page. With `null`, `undefined` or `false`, the page is skipped. */
export type Page = () => PageContent | PromiseLike<PageContent>;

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

/** However long its turn is, a page that has not answered by then is reported and asked again. */
const MAX_ANSWER_MS = 30_000;

const DIRECTIONS: ReadonlyMap<string, number> = new Map([
  ["right", 1],
  ["down", 1],
  ["left", -1],
  ["up", -1],
]);

/**
 * Shows pages in turn. The arrow keys turn them too, and other keys pass through. A page that gives
 * nothing is skipped. One that throws or hangs is reported to `onError`.
 */
export function pages(lcd: Display, renders: readonly Page[], options?: PagesOptions): Pages {
  if (!Array.isArray(renders) || renders.length === 0) {
    throw invalid("pages: renders", "an array of one function or more", renders);
  }
  const list = Array.from(renders, (render: Page, index) => {
    const name = `pages: renders[${index}]`;
    return { name, render: checkFunction(name, render) };
  });
  const given = checkOptions("pages", options, ["everyMs", "refreshMs", ...BOX_OPTIONS]);
  const { everyMs = 5000, refreshMs = 1000 } = given;
  checkDelay("pages: everyMs", everyMs);
  checkDelay("pages: refreshMs", refreshMs);
  return new Rotation(lcd, openLayer("pages", lcd, given), list, everyMs, refreshMs);
}

interface NamedPage {
  /** What a report calls it. */
  readonly name: string;
  readonly render: Page;
}

class Rotation implements Pages {
  readonly closed: Promise<void>;
  readonly #lcd: Display;
  readonly #layer: Layer;
  readonly #pages: readonly NamedPage[];
  readonly #everyMs: number;
  readonly #turn: Countdown;
  readonly #failures: LastingFailures;
  #index = 0;
  /** The page whose rows are on the screen. It stays there until the next page has answered. */
  #shown?: NamedPage;
  /** Which way to go on if the page has no rows, and how many more pages may be tried. */
  #search = { direction: 1, triesLeft: 0 };
  /** The calls of pages are numbered, so that an answer never replaces a newer one. */
  #lastCall = 0;
  #lastAnswer = 0;
  /** True until the last call has been drawn or has failed. No refresh is made meanwhile. */
  #isBusy = false;
  /** True while every page is skipped. What is beneath then shows, and gets the arrow keys. */
  #isAway = false;
  #isClosed = false;

  constructor(lcd: Display, layer: Layer, list: NamedPage[], everyMs: number, refreshMs: number) {
    this.#lcd = lcd;
    this.#layer = layer;
    this.#pages = list;
    this.#everyMs = everyMs;
    this.#turn = new Countdown(layer, everyMs, () => this.#turnTo(this.#index + 1, 1));
    this.#failures = new LastingFailures(lcd);
    this.closed = layer.closed.then(() => void (this.#isClosed = true));
    layer.onKey((event) => this.#onKey(event));
    if (refreshMs !== Infinity) layer.every(refreshMs, () => this.#isBusy || this.update());
    this.#turnTo(0, 1);
  }

  get index(): number {
    return this.#index;
  }

  goTo(index: number): void {
    const last = this.#pages.length - 1;
    if (!Number.isInteger(index) || index < 0 || index > last) {
      throw invalid("goTo: index", `a whole number from 0 to ${last}`, index);
    }
    this.#turnTo(index, 1);
  }

  update(): void {
    if (!this.#isBusy) this.#search = { direction: 1, triesLeft: this.#pages.length - 1 };
    this.#render();
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#layer.close();
  }

  #onKey({ key, type }: KeyEvent): boolean {
    const direction = DIRECTIONS.get(key);
    if (direction === undefined || this.#pages.length === 1) return false;
    if (type !== "release") this.#turnTo(this.#index + direction, direction);
    return !this.#isAway;
  }

  /** Shows a page, or else the next in `direction` that has rows. Each gets one try. */
  #turnTo(index: number, direction: number, triesLeft = this.#pages.length - 1): void {
    if (this.#isOver()) return;
    this.#index = (index + this.#pages.length) % this.#pages.length;
    this.#search = { direction, triesLeft };
    this.#turn.restart();
    this.#render();
  }

  #skip(): void {
    const { direction, triesLeft } = this.#search;
    if (triesLeft > 0) this.#turnTo(this.#index + direction, direction, triesLeft - 1);
    else if (!this.#shown && !this.#isAway) {
      this.#isAway = true;
      uncover(this.#layer);
    }
  }

  async #render(): Promise<void> {
    if (this.#isOver()) return;
    const page = this.#pages[this.#index];
    const call = ++this.#lastCall;
    const isNews = (): boolean =>
      call >= this.#lastAnswer && page === this.#pages[this.#index] && !this.#isOver();
    let isLate = false;
    this.#isBusy = true;
    try {
      let rows = page.render();
      if (isPromise(rows)) {
        const stopWaiting = this.#awaitAnswer(page, call, () => isLate = true);
        rows = await Promise.resolve(rows).finally(stopWaiting);
      }
      if (!isNews()) return;
      this.#lastAnswer = call;
      const hasWorked = await this.#draw(page, rows);
      if (hasWorked && !isLate) this.#failures.clear(page);
    } catch (error) {
      this.#failures.report(page, page.name, error);
      // A page that is on the screen already keeps its last rows for the rest of its turn.
      if (isNews() && page !== this.#shown) this.#skip();
    } finally {
      if (call === this.#lastCall) this.#isBusy = false;
    }
  }

  /** Reports a call that hangs, and makes another. Returns the function that ends the wait. */
  #awaitAnswer(page: NamedPage, call: number, onLate: () => void): () => void {
    const ms = Math.min(this.#everyMs, MAX_ANSWER_MS);
    return this.#layer.after(ms, () => {
      onLate();
      const limit = ms === this.#everyMs ? `its turn of ${ms} ms; raise everyMs, or` : `${ms} ms;`;
      const message = `${page.name} did not answer within ${limit} fetch its data in a timer`;
      this.#failures.report(page, page.name, new LcdError("TIMEOUT", message));
      if (call === this.#lastCall) this.#render();
    });
  }

  /** Throws if the rows are bad. Returns false if the display has failed, which is not the page's fault. */
  async #draw(page: NamedPage, rows: PageContent): Promise<boolean> {
    const before = this.#shown;
    try {
      if (isNothing(rows)) {
        // Old rows, such as an alert that is over, must go even if no other page has any.
        const cleared = page === before ? this.#layer.clear() : undefined;
        if (cleared) this.#shown = undefined;
        this.#skip();
        await cleared;
      } else {
        this.#shown = page;
        this.#isAway = false;
        await this.#layer.show(rows, inTurn(page));
      }
      return true;
    } catch (error) {
      const { code, message } = error as LcdError;
      if (code === "INVALID_ARGUMENT" || code === "LIMIT") {
        if (this.#shown === page) this.#shown = before;
        throw new LcdError(code, `${page.name}: ${message}`, { cause: error });
      }
      if (code !== "CLOSED") this.#failures.report(page, page.name, error);
      return false;
    }
  }

  #isOver(): boolean {
    return this.#isClosed || this.#lcd.state === "closed";
  }
}
