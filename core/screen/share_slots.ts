// Shares out the glyph slots, by one rule: what stays on the screen keeps its form.
//
// A picture that has a slot keeps it, and one that has none does not get one just because a value
// beside it has changed. It tries again only when a row that had pictures is rewritten. The free
// slots go to what is new: widgets, symbols, words, accents, and last of all text that scrolls.
// The slots that a layer frees are only lent to it, so the text beside the layer does not get them.
//
// Two things can take a slot from what stays. One is a picture of the program's own, which has no
// stand-in. The other is a widget that first grows out of blanks, since they gave no sign of it.
import type { Allocator } from "../glyphs/allocator.ts";
import type { Bitmap } from "../glyphs/bitmap.ts";
import type { Cell } from "../glyphs/cell.ts";
import { TABLES } from "../text/tables.ts";
import type { Page } from "../words/find_words.ts";
import type { WordChoice, WordForms } from "../words/words.lazy.ts";
import { BAR_END, changesOf, readRows, type RowText } from "./row_texts.ts";

/** A layer that has been drawn. It is the same object in every frame. */
export interface Cover {
  covers(cell: number): boolean;
}

/** What one frame's sharing hands on to the next. */
export interface Sharing {
  /** For each picture that the frame wanted, whether it got a slot. */
  readonly hasSlot: ReadonlyMap<Bitmap, boolean>;
  readonly words?: WordForms;
  readonly rows: readonly RowText[];
  /** The rows without the cells of the newest layer, if there is one. */
  readonly uncoveredRows?: readonly RowText[];
  /** How many slots there were to share. The rest were held by pictures from native commands. */
  readonly available: number;
  /** The most slots that have been in use since a row with pictures was last rewritten. */
  readonly peak: { readonly text: number; readonly blocks: number };
}

/** What a picture is for. `blocks` are the pieces of sparklines and big digits. */
type Kind = "own" | "bar" | "blocks" | "symbol" | "accent";

/** A bar's last cell has one of this many pictures. */
const BAR_ENDS = 4;

/** The picture of a cell that is no part of a word. */
export function pictureOf(cell: Cell | undefined, { glyphs }: Page): Bitmap | undefined {
  return !cell || cell.letter ? undefined : glyphs.get(cell.key) ?? cell.bitmap;
}

/** Grants a page's pictures their slots. `words` is set if the page has words that can fall back. */
export function shareSlots(
  page: Page,
  slots: Allocator,
  last: Sharing | undefined,
  layer?: Cover,
): { sharing: Sharing; words?: WordChoice } {
  const rows = readRows(page, last?.rows);
  const changes = changesOf(rows, last?.rows);
  const available = slots.left;
  const isFreed = changes.isFreed || available > last!.available;
  const peak = last && !isFreed ? last.peak : { text: 0, blocks: 0 };
  const stays = (bitmap: Bitmap): boolean => last?.hasSlot.get(bitmap) === true;
  const { uncoveredRows, kept } = besideLayer(page, last, layer);
  const keptPictures = new Set(kept.map((cell) => cell?.bitmap));
  const wentWithout = (bitmap: Bitmap): boolean => last?.hasSlot.get(bitmap) === false;
  const isBarred = (bitmap: Bitmap): boolean => keptPictures.has(bitmap) && wentWithout(bitmap);
  const mayTry = (bitmap: Bitmap): boolean => isFreed ? !isBarred(bitmap) : !wentWithout(bitmap);
  // A widget in a layer that has just opened is new, and has not grown out of what it covers.
  const grown = layer && !last?.uncoveredRows ? undefined : changes.grown;
  const bars = rows.reduce((sum, row) => sum + row.gauges + row.bars, 0);
  const { still, moving } = picturesOf(page, bars > 0);
  const words = page.cells.some((cell) => cell?.letter)
    ? new (TABLES.get().words.WordChoice)(page, slots, {
      forms: last?.words,
      isFreed,
      isRewritten: (row) => rows[row].isRewritten,
      isKept: (cell) => kept[cell] !== undefined,
    })
    : undefined;
  const wanted = new Set<Bitmap>();
  const grant = (pictures: readonly Bitmap[], mayHave = (_: Bitmap) => true): void => {
    if (pictures.length === 0) return;
    for (const bitmap of pictures) wanted.add(bitmap);
    for (const bitmap of pictures) if (stays(bitmap)) slots.grant(bitmap);
    for (const bitmap of pictures) if (mayHave(bitmap)) slots.grant(bitmap);
  };
  const accents = (): Bitmap[] => [...words?.accents("still") ?? [], ...still.accent];
  const needsBlock = bars > 0 && page.cells.some((cell) => cell?.needsBlock);
  const grantBars = (): void => {
    grant(still.bar);
    slots.reserve(Math.min(bars, BAR_ENDS) + Number(needsBlock) - still.bar.length);
  };

  grant([...still.own, ...moving.own]);
  words?.grantOwn();
  if (grown === "bar") grantBars();
  if (grown === "blocks") grant(still.blocks);

  // What stays.
  grant([...still.symbol, ...still.blocks], stays);
  words?.grantStaying();
  grant(accents(), stays);

  // What is new. A widget gets enough slots for its other values too.
  if (grown !== "bar") grantBars();
  const blocks = (): number => still.blocks.filter((bitmap) => slots.has(bitmap)).length;
  const share = rows.some((row) => row.hasBlocks) ? blockShare(page, bars > 0) : 0;
  grant(still.blocks, (bitmap) => changes.hasNewBlocks && !isBarred(bitmap) || blocks() < share);
  const unused = slots.reserve(share - blocks());
  grant(still.symbol, mayTry);
  words?.grantNew();
  grant(accents(), mayTry);

  // What is left, but for the slots of an icon that blinks, or of a sparkline's other levels.
  const text = slots.taken - blocks() - unused;
  slots.reserve(peak.text - text);
  grant(still.blocks, (bitmap) => !isFreed || !isBarred(bitmap));
  slots.reserve(peak.blocks - blocks() - unused);
  grant([...moving.bar, ...moving.blocks, ...moving.symbol], mayTry);
  words?.grantScrolling();
  grant([...words?.accents("moving") ?? [], ...moving.accent], mayTry);

  const sharing = {
    hasSlot: new Map([...wanted].map((bitmap) => [bitmap, slots.has(bitmap)])),
    words: words?.forms(),
    rows,
    uncoveredRows,
    available,
    peak: { text: Math.max(peak.text, text), blocks: Math.max(peak.blocks, blocks()) },
  };
  return { sharing, words };
}

/** `kept` are the cells beside a layer, unless the program has freed slots among those cells. */
function besideLayer(
  page: Page,
  last: Sharing | undefined,
  layer: Cover | undefined,
): { uncoveredRows?: RowText[]; kept: Page["cells"] } {
  if (!layer) return { kept: [] };
  const cells = page.cells.map((cell, at) => layer.covers(at) ? undefined : cell);
  const uncoveredRows = readRows({ ...page, cells }, last?.uncoveredRows);
  const isFreed = last?.uncoveredRows && changesOf(uncoveredRows, last.uncoveredRows).isFreed;
  return { uncoveredRows, kept: isFreed ? [] : cells };
}

/** The pictures outside words, by their kind. Those that the most cells want come first. */
function picturesOf(
  page: Page,
  hasBars: boolean,
): Record<"still" | "moving", Record<Kind, Bitmap[]>> {
  const kindOf = ({ key, widget, dispensable }: Cell): Kind => {
    if (page.glyphs.has(key)) return "own";
    if (widget) return BAR_END.test(key) || hasBars && key === "█" ? "bar" : "blocks";
    return dispensable ? "accent" : "symbol";
  };
  const none = (): Record<Kind, Bitmap[]> => ({
    own: [],
    bar: [],
    blocks: [],
    symbol: [],
    accent: [],
  });
  const [still, moving] = [none(), none()];
  const counts = new Map<Bitmap, number>();
  for (const cell of page.cells) {
    const bitmap = pictureOf(cell, page);
    if (bitmap === undefined) continue;
    const list = (cell!.motion ? moving : still)[kindOf(cell!)];
    if (!list.includes(bitmap)) list.push(bitmap);
    counts.set(bitmap, (counts.get(bitmap) ?? 0) + 1);
  }
  for (const list of Object.values(still)) list.sort((a, b) => counts.get(b)! - counts.get(a)!);
  return { still, moving };
}

/**
 * The least that sparklines and big digits get: the pieces of every digit and of the colon, or
 * three levels, which is enough to be at most one dot out.
 */
function blockShare({ cells }: Page, hasBars: boolean): number {
  const pieces = cells.filter((cell) => cell?.widget && !cell.motion && !BAR_END.test(cell.key));
  const keys = pieces.map((cell) => cell!.key).join("");
  return (/[⎺⚌]/.test(keys) ? 4 : 3) + Number(!hasBars && pieces[0]!.needsBlock === true);
}
