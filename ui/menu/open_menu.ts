import type { Display, KeyEvent, Layer, LcdError } from "../../mod.ts";
import { openLayer } from "../common/box.ts";
import { describe, isPromise, mistake } from "../common/checks.ts";
import type { Canvas } from "./canvas.ts";
import { checkItems } from "./check_items.ts";
import { Controls } from "./controls.ts";
import { absorbRestOf } from "./held_key.ts";
import { isSameItem } from "./list.ts";
import { Place } from "./place.ts";
import type { Menu, MenuItem, MenuOptions, MenuWords } from "./types.ts";
import { plainText } from "./values.ts";

/** The menus that are open on each display. Only the newest hears keys. */
const openMenus = new WeakMap<Display, Set<OpenMenu>>();

/** The menu that `menu` returns. It owns the layer, and draws after each change. */
export class OpenMenu implements Menu {
  readonly closed: Promise<void>;
  readonly #lcd: Display;
  readonly #layer: Layer;
  readonly #options: MenuOptions;
  readonly #canvas: Canvas;
  readonly #place: Place;
  readonly #controls: Controls;
  /** What `onNavigate` was last told is open. */
  #announced?: MenuItem;
  #cancelTimeout?: () => void;
  #isChanging = false;
  #isClosed = false;

  constructor(lcd: Display, items: readonly MenuItem[], options: MenuOptions, words: MenuWords) {
    const layer = this.#layer = openLayer("menu", lcd, options);
    this.#lcd = lcd;
    this.#options = options;
    this.#canvas = {
      rows: layer.rows,
      cols: layer.cols,
      words,
      measure: (text) => layer.measure(text),
      textOf(item, value) {
        try {
          if (item.format) return String(item.format(value as never));
        } catch (error) {
          lcd.reportError(error);
        }
        return plainText(item, value, words);
      },
    };
    this.#place = new Place(items, options.exitRow ?? true, words.tooShort);
    this.#controls = new Controls(this, this.#place, (call) => this.#run(call), options.encoder);
    const menus = openMenus.get(lcd) ?? new Set();
    openMenus.set(lcd, menus.add(this));
    this.closed = layer.closed.then(() => {
      this.#isClosed = true;
      menus.delete(this);
    });
    layer.onKey((event) => this.#onKey(event));
    this.#restartTimeout();
    this.#change(() => {});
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
      throw mistake(
        `goTo: ${name} ${describe((item as MenuItem)?.label ?? item)} is not in the menu`,
      );
    });
  }

  back(): void {
    this.#change(() => this.#place.leave() || this.close());
  }

  close(): Promise<void> {
    this.#change(() => this.#isClosed = true);
    return this.#layer.close();
  }

  #onKey(event: KeyEvent): boolean {
    if (event.type === "release") return true;
    // A menu beneath this one must not time out while the user is at work here.
    for (const menu of openMenus.get(this.#lcd)!) menu.#restartTimeout();
    try {
      this.#change(() => this.#controls.press(event));
    } catch (error) {
      // It is caught here so that the key still stays with the menu.
      this.#lcd.reportError(error);
    }
    if (this.#isClosed && this.#lcd.state !== "closed") absorbRestOf(this.#lcd, event.key);
    return true;
  }

  #restartTimeout(): void {
    const { timeoutMs = Infinity } = this.#options;
    this.#cancelTimeout?.();
    if (timeoutMs === Infinity || this.#isOver()) return;
    this.#cancelTimeout = this.#layer.after(timeoutMs, () => void this.close());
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
    const { rows, cursor } = editing?.editor.draw(editing.item, this.#canvas) ??
      list.draw(this.#canvas, this.#options.title);
    const chain = this.#layer.show(rows).cursor(cursor ? "underline" : "off");
    if (cursor) chain.at(cursor.row, cursor.col);
    // An action may have begun to close the display, whose state does not show that yet.
    chain.catch((error: LcdError) => error.code === "CLOSED" || this.#lcd.reportError(error));
  }

  /** Runs a function of the program's. When an async one ends, the menu shows what it changed. */
  #run(call: () => unknown): void {
    const report = (error: unknown): void => this.#lcd.reportError(error);
    try {
      const result = call();
      if (!isPromise(result)) return;
      Promise.resolve(result).catch(report).then(() => this.#change(() => {})).catch(report);
    } catch (error) {
      report(error);
    }
  }

  #isOver(): boolean {
    return this.#isClosed || this.#lcd.state === "closed";
  }
}
