import { asLcdError, describe } from "../../core/errors.ts";
import { badInput } from "../../core/validate.ts";
import { type Display, LcdError } from "../../mod.ts";
import { isPromise } from "../common/callbacks.ts";
import { Countdown } from "../common/countdown.ts";
import { chooseWords, Modal } from "../common/modal.ts";
import { type Canvas, WAITING } from "./canvas.ts";
import { checkItems } from "./check_items.ts";
import { Controls } from "./controls.ts";
import { isSameItem } from "./items.ts";
import type { List } from "./list.ts";
import { Place } from "./place.ts";
import type { MakeItems, Menu, MenuItem, MenuOptions } from "./types.ts";
import { ValueReader } from "./value_reader.ts";

const ENGLISH = {
  exit: "Exit",
  back: "Back",
  on: "On",
  off: "Off",
  save: "Save",
  erase: "Erase",
  cancel: "Cancel",
  tooShort: "Too short",
  failed: "Failed",
};

/** How often the `value` functions of the rows in sight are called. */
const REFRESH_MS = 1000;
/** An `items` function that has not answered by then is reported. A later answer still shows. */
const MAX_ITEMS_MS = 10_000;

/** The menu that `menu` returns, and that `pick` and `prompt` are made of. It draws after each change. */
export class OpenMenu implements Menu {
  readonly closed: Promise<void>;
  readonly #lcd: Display;
  readonly #modal: Modal;
  readonly #options: MenuOptions;
  readonly #values: ValueReader;
  readonly #canvas: Canvas;
  readonly #place: Place;
  readonly #refresh: Countdown;
  /** What `onNavigate` was last told is open. */
  #announced?: MenuItem;
  #isChanging = false;
  #isClosed = false;

  /** `call` is the function that errors name. */
  constructor(
    call: string,
    lcd: Display,
    items: readonly MenuItem[],
    options: MenuOptions,
    minRowsForHeading = 3,
  ) {
    const words = chooseWords(call, ENGLISH, options.words);
    this.#lcd = lcd;
    this.#options = options;
    this.#values = new ValueReader(lcd, words);
    this.#place = new Place(items, {
      hasExitRow: options.exitRow ?? true,
      tooShort: words.tooShort,
      fill: (list, make) => this.#fill(list, make),
    });
    const controls = new Controls(this, this.#place, (call) => this.#run(call), options.encoder);
    this.#modal = new Modal(call, lcd, options, {
      onKey: (event) => this.#change(() => controls.press(event)),
      onTimeout: () => this.close(),
    });
    const { layer } = this.#modal;
    this.closed = layer.closed;
    this.#canvas = {
      rows: layer.rows,
      cols: layer.cols,
      hasHeadings: layer.rows >= minRowsForHeading,
      glyphSlots: lcd.profile.limits.glyphs ?? 8,
      words,
      measure: (text) => layer.measure(text),
      textOf: (item, value) => this.#values.format(item, value),
      readValue: (item) => this.#values.read(item),
    };
    this.#refresh = new Countdown(layer, REFRESH_MS, () => this.#redraw());
    this.#redraw();
  }

  get current(): MenuItem | undefined {
    return this.#isOver() ? undefined : this.#place.current;
  }

  update(items: readonly MenuItem[] = this.#place.items): void {
    checkItems("update", items);
    this.#change(() => this.#place.follow(items));
  }

  goTo(item: MenuItem | string): void {
    this.#change(() => {
      this.#place.follow();
      if (this.#place.goTo(item)) return;
      const name = typeof item === "string" ? "the id" : "the item";
      throw badInput(
        `goTo: ${name} ${describe((item as MenuItem)?.label ?? item)} is not in the menu`,
      );
    });
  }

  back(): void {
    this.#change(() => this.#place.leave() || this.close());
  }

  close(): Promise<void> {
    this.#change(() => this.#isClosed = true);
    return this.#modal.close();
  }

  /** Calls the `items` function of a list that is opening. The list can be left meanwhile. */
  #fill(list: List, make: MakeItems): void {
    const name = `menu: ${describe(list.owner!.label)}`;
    const accept = (items: readonly MenuItem[]): void => {
      checkItems(name, items);
      [list.made, list.notice] = [items, undefined];
    };
    const fail = (error: unknown): void => {
      list.notice = { label: this.#canvas.words.failed };
      this.#lcd.reportError(asLcdError(error, "INVALID_ARGUMENT", `${name}: items threw`));
    };
    [list.made, list.notice] = [[], { label: WAITING }];
    try {
      const items = make();
      if (!isPromise(items)) return accept(items);
      const stopWaiting = this.#modal.layer.after(MAX_ITEMS_MS, () => {
        fail(new LcdError("TIMEOUT", `${name}: items did not answer within ${MAX_ITEMS_MS} ms`));
        this.#redraw();
      });
      this.#run(() => Promise.resolve(items).finally(stopWaiting).then(accept).catch(fail));
    } catch (error) {
      fail(error);
    }
  }

  #redraw(): void {
    this.#change(() => {});
  }

  /** Makes a change and draws once, even if an item's function calls the menu during that change. */
  #change(change: () => unknown): void {
    if (this.#isOver()) return;
    if (this.#isChanging) return void change();
    this.#isChanging = true;
    try {
      change();
      if (!this.#isOver()) this.#draw();
    } finally {
      this.#isChanging = false;
    }
    const [to, from] = [this.current, this.#announced];
    this.#announced = to;
    const { onNavigate } = this.#options;
    if (onNavigate && !isSameItem(to, from)) this.#run(() => onNavigate(to, from));
  }

  #draw(): void {
    this.#place.follow();
    const { editing, list } = this.#place;
    this.#values.hasReadLiveValue = false;
    this.#modal.show(
      editing?.editor.draw(editing.item, this.#canvas) ??
        list.draw(this.#canvas, this.#options.title),
    );
    if (this.#values.hasReadLiveValue) this.#refresh.restart();
  }

  /** Runs a function of the program's. When an async one ends, the menu shows what it changed. */
  #run(call: () => unknown): void {
    const report = (error: unknown): void => this.#lcd.reportError(error);
    try {
      const result = call();
      if (!isPromise(result)) return;
      Promise.resolve(result).catch(report).then(() => this.#redraw()).catch(report);
    } catch (error) {
      report(error);
    }
  }

  #isOver(): boolean {
    return this.#isClosed || this.#modal.isClosed;
  }
}
