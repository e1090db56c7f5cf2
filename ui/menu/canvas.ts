import type { Row } from "../../mod.ts";
import type { ChoiceItem, MenuWords, NumberItem, TextItem, ToggleItem } from "./types.ts";

/** An item that holds a value. */
export type Setting = ToggleItem | ChoiceItem | NumberItem | TextItem;

/** What a list or an editor needs to know to lay itself out. */
export interface Canvas {
  readonly rows: number;
  readonly cols: number;
  readonly words: MenuWords;
  /** How many cells the text takes. */
  measure(text: string): number;
  /** The text that stands for a value of the item. */
  textOf(item: Setting, value: Setting["value"]): string;
}

/** What a list or an editor shows. */
export interface Picture {
  readonly rows: readonly Row[];
  readonly cursor?: { readonly row: number; readonly col: number };
}

/** What a key does to an editor: it confirms the value, leaves without it, or keeps editing. */
export type Ending = "done" | "back" | undefined;

/** Changes a value by keys. It gets its item with each call, since `update` may replace that. */
export interface Editor<Item extends Setting> {
  /** The value so far. */
  readonly value: Item["value"];
  /** Takes a key that has repeated so many times, and says if that ends the editing. */
  press(item: Item, key: string, repeats: number): Ending | Promise<Ending>;
  draw(item: Item, canvas: Canvas): Picture;
}
