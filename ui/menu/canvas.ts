import type { Picture } from "../common/modal.ts";
import type { Setting } from "./items.ts";
import type { MenuWords, PlainItem } from "./types.ts";

/** Shows while an async function of the program's is awaited. */
export const WAITING = "...";

/** What a list or an editor needs to know to lay itself out. */
export interface Canvas {
  readonly rows: number;
  readonly cols: number;
  /** Whether the top row of a list is for its title. */
  readonly hasHeadings: boolean;
  /** How many different pictures the display can show at once. */
  readonly glyphSlots: number;
  readonly words: Required<MenuWords>;
  /** How many cells the text takes. */
  measure(text: string): number;
  /** The text that stands for a value of the item. */
  textOf(item: Setting, value: Setting["value"]): string;
  /** The text beside a read-only row, an action or a sub-menu. */
  readValue(item: PlainItem): string;
}

/** What a key does to an editor: it confirms the value, leaves without it, or keeps editing. */
export type Ending = "done" | "back" | undefined;

/** How much of a hurry the user is in. */
export interface Pace {
  /** How many repeats or fast detents have come in a row, this one included. */
  readonly streak: number;
  readonly isFastTurn: boolean;
  /** The key is Backspace, which is `"back"` anywhere but in a text. */
  readonly erases?: boolean;
}

/** Changes a value by keys. It gets its item with each call, since `update` may replace that. */
export interface Editor<Item extends Setting> {
  /** The value so far. */
  readonly value: Item["value"];
  /** Takes a key, and says if that ends the editing. */
  press(item: Item, key: string, pace: Pace): Ending | Promise<Ending>;
  draw(item: Item, canvas: Canvas): Picture;
}
