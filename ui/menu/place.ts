import type { Editor, Setting } from "./canvas.ts";
import { isSameItem, List } from "./list.ts";
import { StepEditor } from "./step_editor.ts";
import { TextEditor } from "./text_editor.ts";
import type { ChoiceItem, MenuItem, NumberItem, TextItem } from "./types.ts";

/** An editor that is open. */
export interface Editing {
  item: ChoiceItem | NumberItem | TextItem;
  /** The item's value as the editor last knew it, to notice when the program changes it. */
  knownValue: Setting["value"];
  readonly editor: Editor<Setting>;
}

/** Where the user is in a tree of items: the lists that are open, and perhaps an editor. */
export class Place {
  editing?: Editing;
  readonly #hasExitRow: boolean;
  readonly #tooShort: string;
  readonly #lists: List[];
  #items: readonly MenuItem[];

  constructor(items: readonly MenuItem[], hasExitRow: boolean, tooShort: string) {
    this.#items = items;
    this.#hasExitRow = hasExitRow;
    this.#tooShort = tooShort;
    this.#lists = [new List(undefined, items, hasExitRow)];
  }

  get items(): readonly MenuItem[] {
    return this.#items;
  }

  /** The innermost list. */
  get list(): List {
    return this.#lists.at(-1)!;
  }

  /** The item whose editor or list is on show. */
  get current(): MenuItem | undefined {
    return this.editing?.item ?? this.list.owner;
  }

  /** Opens the item's list or editor, and says whether it has one. */
  open(item: MenuItem): boolean {
    if ("items" in item) {
      this.#lists.push(new List(item, item.items, this.#hasExitRow));
      return true;
    }
    if (!item.type || item.type === "toggle" || item.type === "choice" && item.live) return false;
    const editor = item.type === "text"
      ? new TextEditor(item, this.#tooShort)
      : new StepEditor(item);
    this.editing = { item, knownValue: item.value, editor };
    return true;
  }

  /** Closes the editor or the innermost list, and says whether there was one to close. */
  leave(): boolean {
    if (!this.current) return false;
    if (this.editing) this.editing = undefined;
    else this.#lists.pop();
    return true;
  }

  /** Goes to an item anywhere in the tree, and says whether it is there. */
  goTo(wanted: MenuItem | string): boolean {
    const path = pathTo(wanted, this.#items);
    if (!path) return false;
    this.editing = undefined;
    // Open lists that are on the way to the item stay open, and so keep their selections.
    const shared = this.#lists.slice(1).findIndex(({ owner }, depth) => owner !== path[depth]);
    if (shared >= 0) this.#lists.length = shared + 1;
    for (const item of path.slice(this.#lists.length - 1)) {
      this.list.select(item);
      this.open(item);
    }
    return true;
  }

  /** Finds the same place among the items as they are now, or else the nearest one above it. */
  follow(tree: readonly MenuItem[] = this.#items): void {
    let items = this.#items = tree;
    for (const [depth, list] of this.#lists.entries()) {
      if (list.owner) {
        const owner = items.find((item) => isSameItem(item, list.owner));
        if (!owner || !("items" in owner)) {
          this.#lists.length = depth;
          this.editing = undefined;
          return;
        }
        list.owner = owner;
        items = owner.items;
      }
      list.setItems(items);
    }
    const { editing } = this;
    if (!editing) return;
    const item = items.find((item) => isSameItem(item, editing.item));
    if (item?.type === editing.item.type && item.value === editing.knownValue) {
      editing.item = item;
      return;
    }
    this.editing = undefined;
    if (item?.type === editing.item.type) this.open(item);
  }
}

/** The items from the top list down to the wanted one. */
function pathTo(wanted: MenuItem | string, items: readonly MenuItem[]): MenuItem[] | undefined {
  for (const item of items) {
    if (typeof wanted === "string" ? item.id === wanted : isSameItem(item, wanted)) return [item];
    const below = "items" in item && pathTo(wanted, item.items);
    if (below) return [item, ...below];
  }
}
