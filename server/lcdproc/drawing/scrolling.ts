import type { Canvas } from "./canvas.ts";
import type { Scroller } from "./shapes.ts";

/** How many steps something has made by a frame. Tells the canvas when the next is due. */
export function stepsBy(canvas: Canvas, frame: number, speed: number): number {
  if (speed === 0) return 0;
  canvas.changesIn(speed > 0 ? speed - frame % speed : 1);
  return speed > 0 ? Math.floor(frame / speed) : frame * -speed;
}

/** The place after some steps from 0 to `last` and back, resting `rest` steps at each end. */
export function bounce(steps: number, last: number, rest = 1): number {
  const leg = last + rest;
  const along = Math.max(0, steps % leg - (rest - 1));
  return Math.floor(steps / leg) % 2 === 0 ? along : last - along;
}

/** A scroller has the screen's coordinates even inside a frame, as it has in LCDd. */
export function drawScroller(canvas: Canvas, scroller: Scroller, frame: number): void {
  const { text, direction, speed } = scroller;
  const [row, col] = [scroller.top - 1, scroller.left - 1];
  const width = scroller.right - col;
  if (width <= 0) return;
  if (text.length <= width) return canvas.write(row, col, text);
  if (direction === "v") return drawWrapped(canvas, scroller, frame);

  const steps = stepsBy(canvas, frame, speed);
  if (direction === "h") {
    return canvas.write(row, col, text, bounce(steps, text.length - width), width);
  }
  // Each lap starts with a gap of half the width.
  const gap = Math.floor(width / 2);
  const lap = gap + text.length;
  canvas.put(row, col, " ".repeat(width));
  for (const start of [gap - steps % lap, gap - steps % lap + lap]) {
    const indent = Math.max(0, start);
    canvas.write(row, col + indent, text, indent - start, width - indent);
  }
}

function drawWrapped(canvas: Canvas, scroller: Scroller, frame: number): void {
  const { text, left, top, right, bottom, speed } = scroller;
  const width = right - left + 1;
  const starts = [0];
  for (let start = 0; start < text.length; starts.push(start)) {
    // A wide character moves to the next row whole, unless it is wider than a row.
    let end = start + width;
    while (end > start && end < text.length && text.cell(end) === "") end--;
    start = end > start ? end : start + width;
  }
  const [lines, height] = [starts.length - 1, bottom - top + 1];
  if (height <= 0) return;
  const first = lines > height ? bounce(stepsBy(canvas, frame, speed), lines - height) : 0;
  for (let at = 0; at < Math.min(height, lines - first, canvas.rows + 1); at++) {
    const [start, end] = [starts[first + at], starts[first + at + 1]];
    canvas.write(top - 1 + at, left - 1, text, start, end - start);
  }
}
