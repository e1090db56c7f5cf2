// A layer only borrows glyph slots. When it closes, the sharing goes on from where it stood before
// the layer opened, so that what was covered comes back in the form that it had.
import type { Page } from "../words/find_words.ts";
import type { RowText } from "./row_texts.ts";
import type { Cover, Sharing } from "./share_slots.ts";

/** A layer on the screen, and how the slots were shared before it came. */
export interface Loan {
  readonly layer: Cover;
  readonly before?: Sharing;
}

/** The loans for a frame with these layers, the oldest first, and the sharing that it follows. */
export function followLayers(
  page: Page,
  layers: readonly Cover[] = [],
  earlier: readonly Loan[] = [],
  last?: Sharing,
): { loans: readonly Loan[]; last?: Sharing } {
  const loans = [...earlier];
  for (let at = loans.length - 1; at >= 0; at--) {
    if (layers.includes(loans[at].layer)) continue;
    const [closed] = loans.splice(at, 1);
    const next = loans[at];
    if (next) loans[at] = { layer: next.layer, before: without(closed, page, next.before) };
    else last = without(closed, page, last);
  }
  for (const layer of layers) {
    if (loans.some((loan) => loan.layer === layer)) continue;
    loans.push({ layer, before: last });
    last &&= { ...last, uncoveredRows: undefined };
  }
  return { loans, last };
}

/** The sharing from before a layer, with what the program has drawn beside the layer since. */
function without({ layer, before }: Loan, page: Page, since?: Sharing): Sharing | undefined {
  if (!before || !since) return before ?? since;
  const hasSlot = new Map(before.hasSlot);
  const words = new Map(before.words);
  const coveredRows = new Set<number>();
  page.cells.forEach((cell, at) => {
    if (layer.covers(at)) return coveredRows.add(Math.floor(at / page.cols));
    const bitmap = cell?.widget ? undefined : cell?.bitmap;
    if (bitmap === undefined || !since.hasSlot.has(bitmap) || hasSlot.get(bitmap)) return;
    hasSlot.set(bitmap, since.hasSlot.get(bitmap)!);
  });
  for (const [id, form] of since.words ?? []) {
    const isNews = form.inScript || !words.get(id)?.inScript;
    if (isNews && !layer.covers(form.word.start)) words.set(id, form);
  }
  const merge = (rows: readonly RowText[]): RowText[] =>
    rows.map((row, at) => coveredRows.has(at) ? row : since.rows[at]);
  const uncoveredRows = before.uncoveredRows && merge(before.uncoveredRows);
  return { ...before, hasSlot, words, rows: merge(before.rows), uncoveredRows };
}
