// The dock is the foot of the terminal's window, where previews are drawn. The rows above it are
// made the terminal's scrolling region. That keeps all other output clear of the pictures, even
// that of child processes and native code, without touching `console` or the streams.
import process from "node:process";
import { guardTerminal } from "./guard.ts";
import { canMoveCursor, windowSize, write } from "./output.ts";

/** The least that is left for the program's own output. A scrolling region needs two rows. */
const MIN_LOG_ROWS = 2;

const SAVE_CURSOR = "\x1b7";
const RESTORE_CURSOR = "\x1b8";
const DOWN_OR_SCROLL = "\x1bD";
const PLAIN_STYLE = "\x1b[0m";
const ERASE_TO_LINE_END = "\x1b[K";
const ERASE_BELOW = "\x1b[J";
const WHOLE_WINDOW_SCROLLS = "\x1b[r";

/** Gives the lines of a picture as it is now. */
type Picture = () => string[];

const pictures = new Map<object, Picture>();
/** The lines that the dock shows. It is empty while the whole window scrolls. */
let shown: string[] = [];
let stopGuarding: (() => void) | undefined;

/** Whether a picture of this size has room beside those of other owners. */
export function fitsInDock(owner: object, width: number, height: number): boolean {
  if (!canMoveCursor()) return false;
  const { columns, rows } = windowSize();
  const taken = [...pictures].flatMap(([other, picture]) => other === owner ? [] : picture());
  return width <= columns && taken.length + height + MIN_LOG_ROWS <= rows;
}

/** Puts the owner's picture in the dock, or brings it up to date. */
export function dock(owner: object, picture: Picture): void {
  pictures.set(owner, picture);
  if (!stopGuarding) {
    stopGuarding = guardTerminal({ release, resume: redraw, end: leaveAll });
    process.stdout.on("resize", refit);
  }
  redraw();
}

/** Takes the owner's picture out, and may print it once more among the program's output. */
export function undock(owner: object, { leavePicture }: { leavePicture: boolean }): void {
  const picture = pictures.get(owner);
  if (!picture) return;
  pictures.delete(owner);
  release();
  if (leavePicture) write(`${freshLine()}${picture().join("\n")}\n`);
  if (pictures.size > 0) return redraw();
  process.stdout.off("resize", refit);
  stopGuarding?.();
  stopGuarding = undefined;
}

function leaveAll(): void {
  for (const owner of [...pictures.keys()]) undock(owner, { leavePicture: true });
}

/** Writes the pictures in one piece if they have changed, and puts the cursor back. */
function redraw(): void {
  const { columns, rows } = windowSize();
  const lines = [...pictures.values()].flatMap((picture) => picture());
  if (lines.length !== shown.length) release();
  const logRows = rows - lines.length;
  // A window that has shrunk shows nothing until it grows, or its owner prints plain frames.
  const isTooWide = lines.some((line) => line.startsWith("┌") && line.length > columns);
  if (lines.length === 0 || logRows < MIN_LOG_ROWS || isTooWide) return;
  if (lines.every((line, index) => line === shown[index])) return;

  // Every line is written, since the program may have cleared the screen.
  const text = lines.map((line, index) =>
    `\x1b[${logRows + index + 1};1H${ERASE_TO_LINE_END}${line}`
  ).join("");
  const start = shown.length > 0
    ? SAVE_CURSOR
    : `${DOWN_OR_SCROLL.repeat(lines.length)}\x1b[${lines.length}A${SAVE_CURSOR}\x1b[1;${logRows}r`;
  shown = lines;
  write(start + PLAIN_STYLE + text + RESTORE_CURSOR);
}

/** Erases the dock and lets the whole window scroll again. */
function release(): void {
  if (shown.length === 0) return;
  shown = [];
  write(SAVE_CURSOR + WHOLE_WINDOW_SCROLLS + RESTORE_CURSOR + ERASE_BELOW);
}

function refit(): void {
  release();
  redraw();
}

/** Moves to an empty line: a window's width of spaces wraps only if the line has text already. */
function freshLine(): string {
  return `${" ".repeat(windowSize().columns)}\r${ERASE_TO_LINE_END}`;
}
