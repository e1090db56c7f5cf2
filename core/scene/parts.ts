import { LcdError } from "../errors.ts";
import { type Align, ALIGNS } from "../text/layout.ts";
import {
  checkFit,
  checkInteger,
  checkNumber,
  checkOneOf,
  checkOptions,
  checkSize,
  checkText,
  invalid,
  MAX_DELAY_MS,
  splitRows,
} from "../validate.ts";
import type { MarqueeControl } from "./marquee.ts";

/** A piece of a row, made by `field`, `scroll` or `gauge`. */
export interface Part {
  /** The function that made it. */
  readonly kind: "field" | "scroll" | "gauge";
  /** A part is no text, so this throws. Write `["CPU ", gauge(0.5)]`, and no template string. */
  toString(): never;
}

/**
 * A row of `show`, or the text of `line`: text, a number, a part, or an array of any of these.
 * `null`, `undefined` and `false` show nothing.
 */
export type Row =
  | string
  | number
  | Part
  | null
  | undefined
  | false
  | readonly (string | number | Part | null | undefined | false)[];

/** The width of a part. */
export interface PartOptions {
  /** How many cells it takes. Default: an equal share of those that the rest of its row leaves. */
  readonly width?: number;
}

/** How a `field` places its text. */
export interface FieldOptions extends PartOptions {
  /** Default: `"left"`. */
  readonly align?: Align;
  /** Ends text that is too long with `…`, or with a string of your own. Default: false. */
  readonly ellipsis?: boolean | string;
}

/** How scrolling text moves. */
export interface MotionOptions {
  /** The time for one step of one cell. Default: 300. */
  readonly stepMs?: number;
  /** How much longer the start of the text stays, on each pass. Default: 1000. */
  readonly pauseMs?: number;
  /** Blank cells between the end of the text and its start. Default: 3. */
  readonly gap?: number;
}

/** The width and the motion of a `scroll`. */
export interface ScrollOptions extends PartOptions, MotionOptions {
  /**
   * The text keeps its place while this is the same, also if other texts take turns with it in its
   * row. Without it, the text keeps its place while only its numbers and widgets change.
   */
  readonly key?: unknown;
}

/** What `scroll` makes. A marquee is one that fills its row and has a `control`. */
export interface ScrollPiece extends PartOptions, Required<MotionOptions> {
  readonly kind: "scroll";
  readonly text: string;
  readonly key?: unknown;
  readonly control?: MarqueeControl;
  /** After how many passes a marquee ends. */
  readonly loops?: number;
}

/** A checked piece of a row. */
export type Piece =
  | string
  | ScrollPiece
  | PartOptions & { kind: "field"; text: string; align: Align; ellipsis: string }
  | PartOptions & { kind: "gauge"; fraction: number };

// A registered symbol, so that parts also pass between the package's ESM and CommonJS copies.
const IS_PART = Symbol.for("orbital-lcd.part");
const MAX_WIDTH = 1000;

/** The private option of `show` by which pages and the server name a screen. See internal/turns.ts. */
export const SCREEN_NUMBER: unique symbol = Symbol.for("orbital-lcd.screen");

/** Text in a box of its own, padded or cut to fit. */
export function field(
  text: string | number | null | undefined | false,
  options?: FieldOptions,
): Part {
  const given = checkOptions("field", options, ["width", "align", "ellipsis"]);
  const { align = "left", ellipsis = false } = given;
  if (typeof ellipsis !== "boolean" && typeof ellipsis !== "string") {
    throw invalid("field: ellipsis", "true, false or a string", ellipsis);
  }
  return mark({
    kind: "field",
    text: checkRowText("field: text", text),
    width: checkWidth("field", given),
    align: checkOneOf("field: align", align, ALIGNS),
    ellipsis: ellipsis === true ? "…" : checkText("field: ellipsis", ellipsis || ""),
  });
}

/** Text that scrolls if it is too long for its box. Showing it again does not restart it. */
export function scroll(
  text: string | number | null | undefined | false,
  options?: ScrollOptions,
): Part {
  const given = checkOptions("scroll", options, ["width", "stepMs", "pauseMs", "gap", "key"]);
  const width = checkWidth("scroll", given);
  return mark({ ...checkScroll("scroll", text, given), width, key: given.key ?? undefined });
}

/** A bar that fills its box, exact to one pixel. `fraction` is clamped to 0..1; none is empty. */
export function gauge(fraction: number | null | undefined | false, options?: PartOptions): Part {
  return mark({
    kind: "gauge",
    fraction: isNothing(fraction) || Number.isNaN(fraction)
      ? 0
      : checkNumber("gauge: fraction", fraction),
    width: checkWidth("gauge", checkOptions("gauge", options, ["width"])),
  });
}

/** Checks the text and the motion of a `scroll` or a marquee. */
export function checkScroll(call: string, text: unknown, motion: MotionOptions): ScrollPiece {
  const { stepMs = 300, pauseMs = 1000, gap = 3 } = motion;
  return {
    kind: "scroll",
    text: checkRowText(`${call}: text`, text),
    stepMs: checkNumber(`${call}: stepMs`, stepMs, 1, MAX_DELAY_MS >> 1),
    pauseMs: checkNumber(`${call}: pauseMs`, pauseMs, 0, MAX_DELAY_MS >> 1),
    gap: checkInteger(`${call}: gap`, gap, 0, MAX_WIDTH),
  };
}

/** Checks the text of `line`. A row that is plain text stays a string. */
export function checkRow(name: string, row: unknown): string | Piece[] {
  const pieces = piecesOf(name, row);
  checkSize(name, textsOf(pieces));
  return pieces;
}

/** Checks the rows of `show`, and returns the first `count` of them. */
export function checkScreen(name: string, rows: unknown, count: number): (string | Piece[])[] {
  if (typeof rows === "string") return splitRows(checkText(name, rows), count);
  if (!Array.isArray(rows)) {
    if (typeof rows === "number" || isNothing(rows) || isPart(rows)) return [checkRow(name, rows)];
    throw invalid(name, "a string or an array of rows", rows);
  }
  const checked = Array.from(rows, (row, index) => piecesOf(`${name}[${index}]`, row));
  checkSize(name, checked.flatMap(textsOf));
  return checked.slice(0, count);
}

function piecesOf(name: string, row: unknown): string | Piece[] {
  if (Array.isArray(row)) return Array.from(row, (each, at) => checkPiece(`${name}[${at}]`, each));
  const piece = checkPiece(name, row);
  return typeof piece === "string" ? piece : [piece];
}

function checkPiece(name: string, piece: unknown): Piece {
  if (typeof piece === "string" || isPart(piece)) return piece;
  if (typeof piece === "number") return String(piece);
  if (isNothing(piece)) return "";
  throw invalid(name, "a string, a number, or a part from field(), scroll() or gauge()", piece);
}

function textsOf(row: string | Piece[]): string[] {
  if (typeof row === "string") return [row];
  return row.map((piece) => typeof piece === "string" ? piece : "text" in piece ? piece.text : "");
}

/** Checks text that may also be a number, or be missing. */
export function checkRowText(name: string, text: unknown): string {
  if (isNothing(text)) return "";
  return typeof text === "number" ? String(text) : checkText(name, text);
}

/** Whether a value is missing, and so shows nothing. */
export function isNothing(value: unknown): value is null | undefined | false {
  return value === null || value === undefined || value === false;
}

function checkWidth(call: string, { width }: PartOptions): number | undefined {
  return width === undefined ? width : checkFit(`${call}: width`, width, 0, MAX_WIDTH);
}

function mark(piece: Exclude<Piece, string>): Part {
  return Object.freeze({ ...piece, [IS_PART]: true, toString: refuseToBeText });
}

function refuseToBeText(this: Part): never {
  const { kind } = this;
  throw new LcdError(
    "INVALID_ARGUMENT",
    `${kind}() cannot be put into a string; use an array for the row, as in ["Label ", ${kind}(…)]`,
  );
}

function isPart(value: unknown): value is Exclude<Piece, string> {
  return typeof value === "object" && value !== null && IS_PART in value;
}
