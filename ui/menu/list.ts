import { field, type Part, type Row, scroll } from "../../mod.ts";
import type { Picture } from "../common/modal.ts";
import type { Canvas } from "./canvas.ts";
import { isSameItem, isSubMenu, type SubMenu } from "./items.ts";
import type { MenuItem } from "./types.ts";

/** Stands for the last row, which leaves the list. */
export const EXIT_ROW = "exit";

const MIN_COLS_FOR_ARROWS = 16;
/** A value gets a column of its own only if that leaves this much of the label. */
const MIN_LABEL_CELLS = 4;

type Entry = MenuItem | typeof EXIT_ROW;

/** One list of a menu: which row is selected, and which rows are in sight. */
export class List {
  /** The sub-menu that it shows. The top list has none. */
  owner?: SubMenu;
  /** What the owner's `items` function gave when the list opened. */
  made?: readonly MenuItem[];
  /** A row that stands in for those items until they have come, such as `...`. */
  notice?: MenuItem;
  readonly #hasExitRow: boolean;
  #entries: readonly Entry[] = [];
  #index = 0;
  #top = 0;
  /** The key of the selected row's `scroll`. Each selection gets a new one, and so starts afresh. */
  #scrollKey?: { readonly entry: Entry };

  constructor(owner: SubMenu | undefined, hasExitRow: boolean) {
    this.owner = owner;
    this.#hasExitRow = hasExitRow;
  }

  /** The selected row, if that is one of the program's items. */
  get selectedItem(): MenuItem | undefined {
    const { selected } = this;
    return selected === EXIT_ROW || selected === this.notice ? undefined : selected;
  }

  get selected(): Entry | undefined {
    return this.#entries[this.#index];
  }

  /** Takes the items as they are now. If the selected one has gone, the next takes its place. */
  setItems(items: readonly MenuItem[]): void {
    // An empty list has its exit row selected. When items arrive, the first of them is selected.
    const selected = this.selected === EXIT_ROW && this.#index === 0 ? undefined : this.selected;
    const visible = this.notice ? [this.notice] : items.filter((item) => !item.hidden);
    this.#entries = this.#hasExitRow ? [...visible, EXIT_ROW] : visible;
    this.#index = Math.max(0, Math.min(this.#index, this.#entries.length - 1));
    if (selected) this.select(selected);
  }

  /** Selects a row, if the list shows it. */
  select(wanted: Entry): void {
    const isWanted = (entry: Entry): boolean => isSameEntry(entry, wanted);
    if (this.selected && isWanted(this.selected)) return;
    const index = this.#entries.findIndex(isWanted);
    if (index >= 0) this.#index = index;
  }

  /** Moves the selection by one row. Past an end it wraps round, or else stays. */
  move(direction: number, wraps: boolean): void {
    const [next, count] = [this.#index + direction, this.#entries.length];
    if (count > 0 && (wraps || next in this.#entries)) this.#index = (next + count) % count;
  }

  draw(canvas: Canvas, title: string | undefined): Picture {
    const heading = this.owner?.label ?? title;
    const headings: Row[] = heading && canvas.hasHeadings ? [[scroll(heading)]] : [];
    const height = canvas.rows - headings.length;
    const count = this.#entries.length;
    const lowestTop = Math.min(this.#index, Math.max(0, count - height));
    this.#top = Math.min(Math.max(this.#top, this.#index - height + 1), lowestTop);

    const hasArrows = count > height && canvas.rows > 1 && canvas.cols >= MIN_COLS_FOR_ARROWS;
    const rows = this.#entries.slice(this.#top, this.#top + height).map((entry, row): Row => {
      const isSelected = this.#top + row === this.#index;
      const hasMoreAbove = row === 0 && this.#top > 0;
      const hasMoreBelow = row === height - 1 && this.#top + height < count;
      const arrow = !hasArrows ? "" : hasMoreBelow ? "↓" : hasMoreAbove ? "↑" : " ";
      const width = canvas.cols - 1 - arrow.length;
      return [isSelected ? ">" : " ", ...this.#parts(entry, isSelected, width, canvas), arrow];
    });
    return { rows: [...headings, ...rows] };
  }

  /** The label and the value. What does not fit scrolls in the selected row, and is cut in others. */
  #parts(entry: Entry, isSelected: boolean, width: number, canvas: Canvas): (Part | string)[] {
    if (isSelected && !(this.#scrollKey && isSameEntry(entry, this.#scrollKey.entry))) {
      this.#scrollKey = { entry };
    }
    const fitted = (text: string): Part =>
      isSelected ? scroll(text, { key: this.#scrollKey }) : field(text);
    if (entry === EXIT_ROW) return [fitted(this.owner ? canvas.words.back : canvas.words.exit)];
    const mark = isSubMenu(entry) ? "→" : "";
    const value = entry.type ? canvas.textOf(entry, entry.value) : canvas.readValue(entry);
    if (value === "") return [fitted(entry.label), mark];
    width -= mark.length;
    const needed = Math.min(canvas.measure(entry.label), MIN_LABEL_CELLS);
    const hasColumn = width - canvas.measure(value) - 1 >= needed;
    // A switch must show that it has flipped, however narrow the display is.
    const changesInPlace = entry.type === "toggle" || entry.type === "choice" && entry.live;
    if (hasColumn || changesInPlace && canvas.measure(value) + 2 <= width) {
      return [fitted(entry.label), ` ${value}`, mark];
    }
    const both = `${entry.label} ${value}`;
    // A value that is cut would read as another, such as 10 for 1000, so it is left out.
    return [fitted(isSelected || canvas.measure(both) <= width ? both : entry.label), mark];
  }
}

function isSameEntry(one: Entry, other: Entry): boolean {
  return one === EXIT_ROW || other === EXIT_ROW ? one === other : isSameItem(one, other);
}
