import type { Editor } from "./canvas.ts";
import { isSameItem, isSubMenu, type Setting, type SubMenu } from "./items.ts";
import { List } from "./list.ts";
import { StepEditor } from "./step_editor.ts";
import { TextEditor } from "./text_editor.ts";
import type { ChoiceItem, MakeItems, MenuItem, NumberItem, TextItem } from "./types.ts";

/** An editor that is open. */
export interface Editing {
  item: ChoiceItem | NumberItem | TextItem;
  /** The item's value as the editor last knew it, to notice when the program changes it. */
  knownValue: Setting["value"];
  readonly editor: Editor<Setting>;
}

/** What a menu's options decide about its lists and editors. */
export interface PlaceOptions {
  readonly hasExitRow: boolean;
  readonly tooShort: string;
  /** Gives a list that is opening the items that its function makes, now or later. */
  fill(list: List, make: MakeItems): void;
}

/** Where the user is in a tree of items: the lists that are open, and perhaps an editor. */
export class Place {
  editing?: Editing;
  readonly #options: PlaceOptions;
  readonly #lists: List[];
  #items: readonly MenuItem[];

  constructor(items: readonly MenuItem[], options: PlaceOptions) {
    this.#items = items;
    this.#options = options;
    this.#lists = [new List(undefined, options.hasExitRow)];
    this.list.setItems(items);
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
    if (isSubMenu(item)) {
      const list = new List(item, this.#options.hasExitRow);
      this.#lists.push(list);
      this.#giveItems(list, item);
      return true;
    }
    if (!item.type || item.type === "toggle" || item.type === "choice" && item.live) return false;
    const editor = item.type === "text"
      ? new TextEditor(item, this.#options.tooShort)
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
    const path = this.#pathTo(wanted, this.#items);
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
      if (!list.owner) {
        list.setItems(items);
        continue;
      }
      const owner = items.find((item) => isSameItem(item, list.owner));
      if (!owner || !isSubMenu(owner)) {
        this.#lists.length = depth;
        this.editing = undefined;
        return;
      }
      items = this.#giveItems(list, owner);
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

  /** Gives a list its owner's items, and returns them. A function is called once for each list. */
  #giveItems(list: List, owner: SubMenu): readonly MenuItem[] {
    list.owner = owner;
    if (typeof owner.items !== "function") list.made = list.notice = undefined;
    else if (!list.made) this.#options.fill(list, owner.items.bind(owner));
    const items = list.made ?? owner.items as readonly MenuItem[];
    list.setItems(items);
    return items;
  }

  /** The items from the top list down to the wanted one. Those of a function count while it is open. */
  #pathTo(
    wanted: MenuItem | string,
    items: readonly MenuItem[],
    depth = 1,
  ): MenuItem[] | undefined {
    for (const item of items) {
      if (typeof wanted === "string" ? item.id === wanted : isSameItem(item, wanted)) return [item];
      if (!isSubMenu(item)) continue;
      const made = this.#lists[depth]?.owner === item ? this.#lists[depth].made : undefined;
      const inner = typeof item.items === "function" ? made ?? [] : item.items;
      const below = this.#pathTo(wanted, inner, depth + 1);
      if (below) return [item, ...below];
    }
  }
}
