import type { ModalOptions } from "../common/modal.ts";

/** One row of a menu. */
export type MenuItem =
  | InfoItem
  | ActionItem
  | SubMenuItem<readonly MenuItem[] | MakeItems>
  | ToggleItem
  | ChoiceItem
  | NumberItem
  | TextItem;

/** What every item has. */
export interface ItemBase {
  /** The text of its row. */
  label: string;
  /** A unique name for `goTo`. `update` uses it to find the same item in a new tree. */
  id?: string;
  /** Leaves it out of the list. `goTo` can still open it. */
  hidden?: boolean;
}

/** The properties that only an item with a `type` can have, so that a forgotten one is noticed. */
export type NeedsType = {
  [
    Name in Exclude<
      keyof ChoiceItem | keyof NumberItem | keyof TextItem,
      keyof ItemBase | "type" | "value" | "onBack"
    >
  ]?: never;
};

/** What the items that the user cannot change have. */
export interface PlainItem extends ItemBase, NeedsType {
  /** It needs no type: `action` or `items` tells its kind, and with neither it is read-only. */
  type?: undefined;
  /** Shows on the right. A function is called again each second while its row is in sight. */
  value?: string | number | null | (() => string | number | null | undefined | false);
}

/** A row that is only there to be read. */
export interface InfoItem extends PlainItem {
  /** Only a sub-menu has items. */
  items?: never;
  /** Only a sub-menu or an editor can be left. */
  onBack?: never;
}

/** A row that does something. */
export interface ActionItem extends InfoItem {
  /** Runs when the row is chosen. The menu stays open unless this closes it. */
  action: (menu: Menu) => unknown;
}

/** Makes the rows of a sub-menu each time that it opens. `...` shows while a promise is awaited. */
export type MakeItems = () => readonly MenuItem[] | PromiseLike<readonly MenuItem[]>;

/** A row that opens a list of its own. For one that makes its rows, write `SubMenuItem<MakeItems>`. */
export interface SubMenuItem<Items = readonly MenuItem[]> extends PlainItem {
  /** The rows of that list, or a function that makes them. */
  items: Items;
  /** Runs when the user has left that list, and gets the row that was selected in it. */
  onBack?: (menu: Menu, selected: MenuItem | undefined) => unknown;
}

/** What the items that hold a value have. */
export interface ValueItem<T> extends ItemBase {
  /** The menu writes each change here, so the same items open with the same values next time. */
  value: T;
  /** Gets each new value. If it throws or rejects, the old value comes back. */
  onChange?: (value: T, menu: Menu) => unknown;
  /** Gives the text that stands for a value. */
  format?: (value: T) => string;
}

/** What the items that open an editor have. */
export interface EditedItem<T> extends ValueItem<T> {
  /** Runs when the user has confirmed the value and any `onChange` has ended without fault. */
  onDone?: (menu: Menu) => unknown;
  /** Runs when the user has left without confirming. It may send the menu elsewhere. */
  onBack?: (menu: Menu) => unknown;
}

/** A switch, which enter flips. */
export interface ToggleItem extends ValueItem<boolean> {
  /** Tells the kinds of item apart. */
  type: "toggle";
}

/** One of several strings. */
export interface ChoiceItem extends EditedItem<string> {
  /** Tells the kinds of item apart. */
  type: "choice";
  /** The values that it can have, in order. */
  choices: readonly string[];
  /** Enter takes the next choice at once, with no editor. */
  live?: boolean;
}

/** A number within a range. */
export interface NumberItem extends EditedItem<number> {
  /** Tells the kinds of item apart. */
  type: "number";
  /** The lowest value. */
  min: number;
  /** The highest value. */
  max: number;
  /** What one press adds. Steps count from `min`. Default: 1. */
  step?: number;
  /** Follows the number, unless there is a `format`. */
  unit?: string;
  /** The editor shows a bar, with the two texts at its ends if they are given. */
  slider?: boolean | readonly [minText: string, maxText: string];
  /** Each step takes effect at once, as a volume should, and back does not undo it. */
  live?: boolean;
}

/** Text, which the user spells one character at a time. */
export interface TextItem extends EditedItem<string> {
  /** Tells the kinds of item apart. */
  type: "text";
  /** The characters on offer, in order. Default: all of printable ASCII, letters first. */
  characters?: string;
  /** The fewest characters that can be saved. Default: 0. */
  minLength?: number;
  /** The most characters that can be entered. Default: no limit. */
  maxLength?: number;
  /** Shows this character in place of each, for a password. */
  mask?: string;
  /** Gives a complaint to show if the text must not be saved, and else nothing. It may be async. */
  validate?: (text: string) => Complaint | PromiseLike<Complaint>;
}

/** Why a text must not be saved, or else nothing. */
export type Complaint = string | null | undefined | false | void;

/** The menu's built-in words, which the `words` option replaces. */
export interface MenuWords {
  /** The last row of the top list. Default: `"Exit"`. */
  readonly exit: string;
  /** The last row of a sub-menu. Default: `"Back"`. */
  readonly back: string;
  /** A toggle that is on. Default: `"On"`. */
  readonly on: string;
  /** A toggle that is off. Default: `"Off"`. */
  readonly off: string;
  /** Explains ✓ in text entry. Default: `"Save"`. */
  readonly save: string;
  /** Explains ← in text entry. Default: `"Erase"`. */
  readonly erase: string;
  /** Explains × in text entry. Default: `"Cancel"`. */
  readonly cancel: string;
  /** Refuses text below `minLength`. Default: `"Too short"`. */
  readonly tooShort: string;
  /** Shows in a list whose `items` function has thrown or hangs. Default: `"Failed"`. */
  readonly failed?: string;
}

/** What `menu` takes beside the items. */
export interface MenuOptions extends ModalOptions {
  /** Heads the top list, as its label heads a sub-menu. Headings need three rows or more. */
  readonly title?: string;
  /** False drops the Exit and Back rows. Keep them where there is no back key. Default: true. */
  readonly exitRow?: boolean;
  /** True makes down, which is an encoder's clockwise turn, raise numbers and go from A to Z. */
  readonly encoder?: boolean;
  /** Other words, for another language. */
  readonly words?: Partial<MenuWords>;
  /** Runs after `current` has changed. */
  readonly onNavigate?: (to: MenuItem | undefined, from: MenuItem | undefined) => unknown;
}

/** A menu that is open. Once it has closed, its calls do nothing. */
export interface Menu {
  /** The sub-menu or editor that is open. It is undefined in the top list, and after closing. */
  readonly current: MenuItem | undefined;
  /** Shows the changes that were made to the items, or else new items. The user's place is kept. */
  update(items?: readonly MenuItem[]): void;
  /** Opens a sub-menu or an editor, or selects any other row. It takes an item or its `id`. */
  goTo(item: MenuItem | string): void;
  /** Leaves the editor or the sub-menu. From the top list, it closes the menu. */
  back(): void;
  /** Takes the menu away, so that what is beneath shows again. */
  close(): Promise<void>;
  /** Resolves when the menu or the display has closed. */
  readonly closed: Promise<void>;
}
