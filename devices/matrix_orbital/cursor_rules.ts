import type { Profile } from "../../core/profile/profile.ts";
import type { Caret, Modes } from "../../core/screen/device_state.ts";
import type { Effect } from "../../core/screen/protocol.ts";
import { range, slotsIn } from "../../core/screen/native_support.ts";

/** Where the firmware's cursor stands. `col` equals the width once text has run off its row. */
export interface Position {
  readonly row: number;
  readonly col: number;
}

const [BACKSPACE, LINE_FEED, FORM_FEED, RETURN] = [0x08, 0x0a, 0x0c, 0x0d]; // MOI 5.1.2

/** Packs a position into the one number that the core keeps for a native cursor. */
export function toCaret({ row, col }: Position): Caret {
  return { kind: "native", address: row << 8 | col };
}

/** The position at a caret. */
export function positionOf({ cols }: Profile, caret: Caret): Position {
  if (caret.kind === "native") return { row: caret.address >> 8, col: caret.address & 0xff };
  return { row: Math.floor(caret.cell / cols), col: caret.cell % cols };
}

/** The position one cell on or back, which runs round the ends of the screen. */
export function stepped({ cols, rows }: Profile, { row, col }: Position, by: 1 | -1): Position {
  const cell = (row * cols + col + by + cols * rows) % (cols * rows);
  return { row: Math.floor(cell / cols), col: cell % cols };
}

/**
 * With wrapping off, a module drops text past the end of a row (MOI 5.7). No command can put the
 * cursor back there, only in the last column. So this leaves out the text that would be dropped.
 */
export function afterDroppedText(codes: readonly number[]): number[] {
  const first = codes.findIndex((code) => [BACKSPACE, LINE_FEED, FORM_FEED, RETURN].includes(code));
  // A space takes the cursor off the row again, from where the backspace erases it.
  if (codes[first] === BACKSPACE) return [0x20, ...codes.slice(first)];
  return first < 0 ? [] : codes.slice(first);
}

/** Follows bytes through the firmware's rules for text (MOI 5.1 to 5.7, LCD0821 3.3 and 3.4). */
export function writeEffect(
  profile: Profile,
  start: Position,
  codes: readonly number[],
  modes: Modes,
): Effect {
  const { cols, rows, factory } = profile;
  const wraps = modes.wrapOn || factory.wrap && !modes.wrapOff;
  const everyCell = range(0, cols * rows);
  let drawn: number[] = [];
  let { row, col } = start;
  let [hasScrolled, hasPassedAnEnd] = [false, false];

  const nextRow = (): void => {
    hasScrolled ||= row === rows - 1 && Boolean(modes.autoScroll);
    row = row < rows - 1 ? row + 1 : modes.autoScroll ? row : 0;
    col = 0;
  };
  codes.forEach((code, index) => {
    if (code === FORM_FEED) [drawn, row, col] = [[...everyCell], 0, 0];
    else if (code === RETURN) col = 0;
    else if (code === LINE_FEED) nextRow();
    else if (code === BACKSPACE) {
      ({ row, col } = stepped(profile, { row, col }, -1));
      drawn.push(row * cols + col);
    } else if (col < cols) {
      drawn.push(row * cols + col++);
      hasPassedAnEnd ||= col === cols && index < codes.length - 1;
      if (col === cols && (wraps || modes.autoScroll && row === rows - 1)) nextRow();
    } else hasPassedAnEnd = true;
  });
  return {
    cells: hasScrolled ? everyCell : drawn,
    isInexact: hasScrolled,
    // What follows the end of a row differs by firmware, so the SDK's own cells are repainted.
    doubts: hasPassedAnEnd ? everyCell : [],
    shows: slotsIn(codes.filter((code) => code < BACKSPACE)),
    caret: toCaret({ row, col }),
  };
}
