import type { KeyEvent } from "../../mod.ts";
import { isPromise } from "../common/callbacks.ts";
import type { Ending, Pace } from "./canvas.ts";
import { isAction } from "./items.ts";
import { EXIT_ROW } from "./list.ts";
import type { Editing, Place } from "./place.ts";
import type { Menu } from "./types.ts";
import { Changes, type SafeCall } from "./changes.ts";
import { stepChoice } from "./values.ts";

const OPPOSITES: ReadonlyMap<string, string> = new Map([["up", "down"], ["down", "up"]]);

/** What each key does in a list and in an editor. */
export class Controls {
  readonly #menu: Menu;
  readonly #place: Place;
  readonly #run: SafeCall;
  readonly #changes: Changes;
  readonly #isEncoder: boolean;
  #streak = 0;

  constructor(menu: Menu, place: Place, run: SafeCall, isEncoder = false) {
    this.#isEncoder = isEncoder;
    this.#menu = menu;
    this.#place = place;
    this.#run = run;
    this.#changes = new Changes(menu, run);
  }

  /** Takes a press or a repeat. */
  press({ key, type, fast, erases }: KeyEvent): void {
    this.#streak = type === "repeat" || fast ? this.#streak + 1 : 0;
    // Otherwise holding enter or back would open or leave several levels in a row.
    if (type === "repeat" && (key === "enter" || key === "back")) return;
    const { editing, list } = this.#place;
    const pace = { streak: this.#streak, isFastTurn: fast === true, erases };
    // A held key or a fast turn stops at the end of a list, where a single step wraps round.
    if (editing) this.#edit(editing, key, pace);
    else if (key === "up" || key === "down") list.move(key === "up" ? -1 : 1, this.#streak === 0);
    else if (type === "repeat") return;
    else if (key === "enter") this.#choose();
    else if (key === "back" || key === "left" && list.owner) this.#leaveList();
    else if (key === "right" && typeof list.selected === "object") this.#place.open(list.selected);
  }

  #choose(): void {
    const item = this.#place.list.selected;
    if (item === EXIT_ROW) return this.#leaveList();
    if (!item || this.#place.open(item)) return;
    if (item.type === "toggle") this.#changes.set(item, !item.value);
    else if (item.type === "choice") this.#changes.set(item, stepChoice(item, item.value, 1));
    else if (isAction(item)) this.#run(() => item.action(this.#menu));
  }

  #leaveList(): void {
    const { owner, selectedItem } = this.#place.list;
    this.#menu.back();
    this.#run(() => owner?.onBack?.(this.#menu, selectedItem));
  }

  #edit(editing: Editing, key: string, pace: Pace): void {
    const { item, editor } = editing;
    // Choices run downwards like a list, and so already go on with a clockwise turn.
    const isReversed = this.#isEncoder && item.type !== "choice";
    const ending = editor.press(item, isReversed ? OPPOSITES.get(key) ?? key : key, pace);
    if (isPromise(ending)) this.#run(() => ending.then((later) => this.#end(editing, later)));
    else if (ending) this.#end(editing, ending);
    else if (item.type === "number" && item.live) {
      editing.knownValue = editor.value;
      this.#changes.set(item, editor.value);
    }
  }

  #end(editing: Editing, ending: Ending): void {
    const { item, editor } = editing;
    // While an async `validate` ran, the editor or the whole menu may have closed.
    if (!ending || this.#place.editing !== editing || !this.#menu.current) return;
    this.#place.leave();
    if (ending === "back") this.#run(() => item.onBack?.(this.#menu));
    else this.#changes.set(item, editor.value, () => item.onDone?.(this.#menu));
  }
}
