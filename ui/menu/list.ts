import { field, type Part, type Row, scroll } from "../../mod.ts";
import type { Canvas, Picture } from "./canvas.ts";
import type { MenuItem, SubMenuItem } from "./types.ts";

/** Stands for the last row, which leaves the list. */
export const EXIT_ROW = "exit";

const MIN_ROWS_FOR_HEADING = 3;
const MIN_COLS_FOR_ARROWS = 16;
/** A value gets a column of its own only if that leaves this much of the label. */
const MIN_LABEL_CELLS = 4;

type Entry = MenuItem | typeof EXIT_ROW;

/** Whether two items count as the same: the same object, or two with the same id. */
export function isSameItem(one: MenuItem | undefined, other: MenuItem | undefined): boolean {
  return one === other || one?.id !== undefined && one.id === other?.id;
}

/** One list of a menu: which row is selected, and which rows are in sight. */
export class List {
  /** The sub-menu that it shows. The top list has none. */
  owner?: SubMenuItem;
  readonly #hasExitRow: boolean;
  #entries: readonly Entry[] = [];
  #index = 0;
  #top = 0;

  constructor(owner: SubMenuItem | undefined, items: readonly MenuItem[], hasExitRow: boolean) {
    this.owner = owner;
    this.#hasExitRow = hasExitRow;
    this.setItems(items);
  }

  get selected(): Entry | undefined {
    return this.#entries[this.#index];
  }

  /** Takes the items as they are now. If the selected one has gone, the next takes its place. */
  setItems(items: readonly MenuItem[]): void {
    // An empty list has its exit row selected. When items arrive, the first of them is selected.
    const selected = this.selected === EXIT_ROW && this.#index === 0 ? undefined : this.selected;
    const visible = items.filter((item) => !item.hidden);
    this.#entries = this.#hasExitRow ? [...visible, EXIT_ROW] : visible;
    this.#index = Math.max(0, Math.min(this.#index, this.#entries.length - 1));
    if (selected) this.select(selected);
  }

  /** Selects a row, if the list shows it. */
  select(wanted: Entry): void {
    const isWanted = (entry: Entry): boolean =>
      entry === EXIT_ROW || wanted === EXIT_ROW ? entry === wanted : isSameItem(entry, wanted);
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
    const headings: Row[] = heading && canvas.rows >= MIN_ROWS_FOR_HEADING
      ? [[scroll(heading)]]
      : [];
    const height = canvas.rows - headings.length;
    const count = this.#entries.length;
    const lowestTop = Math.min(this.#index, Math.max(0, count - height));
    this.#top = Math.min(Math.max(this.#top, this.#index - height + 1), lowestTop);

    const hasArrows = count > height && height > 1 && canvas.cols >= MIN_COLS_FOR_ARROWS;
    const rows = this.#entries.slice(this.#top, this.#top + height).map((entry, row): Row => {
      const isSelected = this.#top + row === this.#index;
      const hasMoreAbove = row === 0 && this.#top > 0;
      const hasMoreBelow = row === height - 1 && this.#top + height < count;
      const arrow = !hasArrows ? "" : hasMoreAbove ? "↑" : hasMoreBelow ? "↓" : " ";
      const width = canvas.cols - 1 - arrow.length;
      return [isSelected ? ">" : " ", ...this.#parts(entry, isSelected, width, canvas), arrow];
    });
    return { rows: [...headings, ...rows] };
  }

  /** The label and the value. What does not fit scrolls in the selected row, and is cut in others. */
  #parts(entry: Entry, isSelected: boolean, width: number, canvas: Canvas): (Part | string)[] {
    const fitted = (text: string): Part => isSelected ? scroll(text) : field(text);
    if (entry === EXIT_ROW) return [fitted(this.owner ? canvas.words.back : canvas.words.exit)];
    if ("items" in entry) return [fitted(entry.label), "→"];
    const value = entry.type ? canvas.textOf(entry, entry.value) : "";
    if (value === "") return [fitted(entry.label)];
    const needed = Math.min(canvas.measure(entry.label), MIN_LABEL_CELLS);
    const hasColumn = width - canvas.measure(value) - 1 >= needed;
    // A switch must show that it has flipped, however narrow the display is.
    const changesInPlace = entry.type === "toggle" || entry.type === "choice" && entry.live;
    if (hasColumn || changesInPlace && canvas.measure(value) + 2 <= width) {
      return [fitted(entry.label), ` ${value}`];
    }
    const both = `${entry.label} ${value}`;
    // A value that is cut would read as another, such as 10 for 1000, so it is left out.
    return [fitted(isSelected || canvas.measure(both) <= width ? both : entry.label)];
  }
}
