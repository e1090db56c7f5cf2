import { bar, bigDigits } from "../../../mod.ts";
import type { Canvas } from "./canvas.ts";
import type { CellText } from "./cell_text.ts";
import { bounce, drawScroller, stepsBy } from "./scrolling.ts";
import type { Frame, Shape, Widget } from "./shapes.ts";

export const CELL_WIDTH = 5;
export const CELL_HEIGHT = 8;

const BLOCK = "█";
const LEVELS = "▁▂▃▄▅▆▇█";
const COLON = 10;
/** The cells of a title's row that its blocks and spaces take at the least. */
const TITLE_MARGINS = 6;
const TITLE_SPEED = 2;
const TITLE_REST = 4;

/** The part of the canvas that a frame covers, and how many rows its content has scrolled up. */
interface Box {
  readonly row: number;
  readonly col: number;
  readonly rows: number;
  readonly cols: number;
  readonly scrolled: number;
}

/** Draws a screen's widgets in their order. A screen taller than the display scrolls. */
export function drawScreen(
  canvas: Canvas,
  widgets: readonly Widget[],
  { height, speed }: Pick<Frame, "height" | "speed">,
  frame: number,
): void {
  const { rows, cols } = canvas;
  const whole = { left: 1, top: 1, right: cols, bottom: rows, height, speed, direction: "v" };
  const box = { row: 0, col: 0, rows, cols, scrolled: 0 };
  drawFrame(canvas, box, { type: "frame", ...whole }, widgets, frame);
}

function drawFrame(
  canvas: Canvas,
  outer: Box,
  { left, top, right, bottom, height, direction, speed }: Frame,
  widgets: readonly Widget[],
  frame: number,
): void {
  const rows = Math.min(bottom, outer.rows) - top + 1;
  const cols = Math.min(right, outer.cols) - left + 1;
  if (rows <= 0 || cols <= 0 || height <= 0) return;
  const scrolls = direction === "v" && height > rows;
  const scrolled = scrolls ? stepsBy(canvas, frame, speed) % (height - rows + 1) : 0;
  const box = { row: outer.row + top - 1, col: outer.col + left - 1, rows, cols, scrolled };
  for (const { shape, since, children = [] } of widgets) {
    if (shape?.type === "frame") drawFrame(canvas, box, shape, children, frame);
    else if (shape) drawShape(canvas, box, shape, frame - since);
  }
}

function drawShape(canvas: Canvas, box: Box, shape: Exclude<Shape, Frame>, frame: number): void {
  if (shape.type === "title") return drawTitle(canvas, box, shape.text, frame);
  if (shape.type === "scroller") return drawScroller(canvas, shape, frame);
  // Clients hide a widget by moving it to column or row 0.
  if (shape.x === 0) return;
  if (shape.type === "num") return drawDigit(canvas, box.col + shape.x - 1, shape.digit);
  if (shape.y === 0) return;

  const { x, y } = shape;
  const row = box.row + y - 1 - box.scrolled;
  const isInBox = row >= box.row && row < box.row + box.rows;
  if ("text" in shape) {
    // An icon has the screen's coordinates even inside a frame, as it has in LCDd.
    if (shape.type === "icon") return canvas.write(y - 1, x - 1, shape.text);
    // A string starts inside its frame, but only the display's edge cuts it, also as in LCDd.
    if (isInBox) canvas.write(row, box.col + Math.min(x, box.cols) - 1, shape.text);
  } else if (shape.type === "vbar") {
    drawUpwards(canvas, box.row + y - 1, box.col + x - 1, shape.pixels);
  } else if (isInBox && x <= box.cols) {
    const width = box.cols - x + 1;
    canvas.put(row, box.col + x - 1, bar(shape.pixels / (width * CELL_WIDTH), width).trimEnd());
  }
}

function drawUpwards(canvas: Canvas, bottom: number, col: number, pixels: number): void {
  for (let cell = 0; cell < canvas.rows && cell * CELL_HEIGHT < pixels; cell++) {
    const height = Math.min(CELL_HEIGHT, pixels - cell * CELL_HEIGHT);
    canvas.put(bottom - cell, col, LEVELS[height - 1]);
  }
}

function drawTitle(canvas: Canvas, { row, col, cols }: Box, text: CellText, frame: number): void {
  const room = cols - TITLE_MARGINS;
  if (room < 2) return;
  const width = Math.min(text.length, room);
  const hidden = text.length - width;
  const from = hidden > 0 ? bounce(stepsBy(canvas, frame, TITLE_SPEED), hidden, TITLE_REST) : 0;
  canvas.put(row, col, BLOCK.repeat(2));
  canvas.write(row, col + 3, text, from, width);
  canvas.put(row, col + width + 4, BLOCK.repeat(cols - width - 4));
}

function drawDigit(canvas: Canvas, col: number, digit: number): void {
  if (digit > COLON) return;
  const char = digit === COLON ? ":" : String(digit);
  const rows = canvas.rows < 4 ? 2 : 4;
  const lines = canvas.rows < 2 ? [char] : bigDigits(char, { rows }).split("\n");
  lines.forEach((line, row) => canvas.put(row, col, line));
}
