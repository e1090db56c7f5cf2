import type { KeyEvent } from "../../mod.ts";
import type { Setting } from "./canvas.ts";
import { EXIT_ROW } from "./list.ts";
import type { Editing, Place } from "./place.ts";
import type { Menu } from "./types.ts";
import { stepChoice } from "./values.ts";

/** Runs a function of the program's, and calls `undo` if it fails. False means that it threw. */
type Run = (call: () => unknown, undo?: () => void) => boolean;

/** What each key does in a list and in an editor. */
export class Controls {
  readonly #menu: Menu;
  readonly #place: Place;
  readonly #run: Run;
  #repeats = 0;

  constructor(menu: Menu, place: Place, run: Run) {
    this.#menu = menu;
    this.#place = place;
    this.#run = run;
  }

  /** Takes a press or a repeat. */
  press({ key, type }: KeyEvent): void {
    this.#repeats = type === "repeat" ? this.#repeats + 1 : 0;
    // A key that is held must not run through one level after another.
    if (type === "repeat" && (key === "enter" || key === "back")) return;
    const { editing, list } = this.#place;
    if (editing) this.#edit(editing, key);
    else if (key === "up" || key === "down") list.move(key === "up" ? -1 : 1, type === "press");
    else if (type === "repeat") return;
    else if (key === "enter") this.#choose();
    else if (key === "back" || key === "left" && list.owner) this.#leaveList();
    else if (key === "right" && typeof list.selected === "object") this.#place.open(list.selected);
  }

  #choose(): void {
    const item = this.#place.list.selected;
    if (item === EXIT_ROW) return this.#leaveList();
    if (!item || this.#place.open(item)) return;
    if (item.type === "toggle") this.#set(item, !item.value);
    else if (item.type === "choice") this.#set(item, stepChoice(item, item.value, 1));
    else if ("action" in item) this.#run(() => item.action(this.#menu));
  }

  #leaveList(): void {
    const { owner, selected } = this.#place.list;
    this.#menu.back();
    this.#run(() => owner?.onBack?.(this.#menu, selected === EXIT_ROW ? undefined : selected));
  }

  #edit(editing: Editing, key: string): void {
    const { item, editor } = editing;
    const ending = editor.press(item, key, this.#repeats);
    if (!ending) {
      if (item.type !== "number" || !item.live) return;
      editing.knownValue = editor.value;
      this.#set(item, editor.value);
      return;
    }
    this.#place.leave();
    if (ending === "back") this.#run(() => item.onBack?.(this.#menu));
    else if (this.#set(item, editor.value)) this.#run(() => item.onDone?.(this.#menu));
  }

  /** Gives an item a value and tells the program. False means that the program threw. */
  #set(item: Setting, value: Setting["value"]): boolean {
    const old = item.value;
    if (value === old) return true;
    // Reflect.set passes over a value that has only a getter, which the program keeps elsewhere.
    const change = (): unknown => {
      Reflect.set(item, "value", value);
      return item.onChange?.(value as never, this.#menu);
    };
    return this.#run(change, () => {
      if (item.value === value) Reflect.set(item, "value", old);
    });
  }
}
