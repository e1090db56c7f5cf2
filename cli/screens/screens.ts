import { fillTemplateRow, parseTemplateRow, type TextFilter } from "../../internal/template.ts";
import type { Align, Row } from "../../mod.ts";
import type { ValueOf } from "../values/built_in.ts";

/** The priorities that a config's screen may have, from lowest to highest. */
export const SCREEN_PRIORITIES = ["background", "info", "foreground"] as const;

/** A screen as a config states it. */
export interface ScreenTemplate {
  readonly name: string;
  readonly rows: readonly string[];
  /** Seconds of each turn. Default: the server's. */
  readonly duration?: number;
  readonly priority?: typeof SCREEN_PRIORITIES[number];
  readonly align?: Align;
}

/** Values are cleaned when they are read, and the rest of a row is the owner's own text. */
export const UNFILTERED: TextFilter = { still: String, moving: String };

/** Parses templates once. The result fills them with the values of the moment. */
export function rowsFrom(templates: readonly string[], valueOf: ValueOf): () => Row[] {
  const rows = templates.map(parseTemplateRow);
  return () => rows.map((row) => fillTemplateRow(row, valueOf, UNFILTERED));
}
