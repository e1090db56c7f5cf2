// The commands with which the firmware draws bars and digits.
import { outside } from "../../glass/ranges.ts";
import type { FirmwareCommand, Handler } from "./command_kinds.ts";
import {
  characterSet,
  digitPieces,
  horizontalPiece,
  largePiece,
  type SetName,
} from "./graphics.ts";
import type { ModuleState } from "./state.ts";

export function loadSet(name: SetName): FirmwareCommand {
  const run: Handler = (state) => {
    state.slots = characterSet(name);
    state.loadedSet = name;
  };
  return { params: 0, run };
}

function needsSet(state: ModuleState, ...names: string[]): string | undefined {
  if (state.loadedSet === "bank" || names.includes(state.loadedSet!)) return;
  return "its characters were not loaded, or were overwritten since";
}

export const horizontalBar: Handler = (state, [col, row, direction, pixels]) => {
  const { cols, rows } = state.profile;
  const broken = outside("column", col, 1, cols) ?? outside("row", row, 1, rows) ??
    outside("direction", direction, 0, 1) ??
    outside("length", pixels, 0, 5 * (direction ? col : cols - col + 1));
  if (broken) return broken;
  const origin = `${col} ${row} ${direction}`;
  for (const cell of state.bars.get(origin) ?? []) {
    if (state.cells[cell] < 8) state.cells[cell] = 0x20;
  }
  const covered: number[] = [];
  for (let left = pixels; left > 0; left -= 5) {
    const cell = (row - 1) * cols + col - 1 + (direction ? -covered.length : covered.length);
    state.cells[cell] = horizontalPiece(Math.min(left, 5), direction === 1);
    covered.push(cell);
  }
  state.bars.set(origin, covered);
  return needsSet(state, "horizontal");
};

export const verticalBar: Handler = (state, [col, pixels]) => {
  const { cols, rows } = state.profile;
  const broken = outside("column", col, 1, cols) ?? outside("height", pixels, 0, rows * 8);
  if (broken) return broken;
  for (let row = 0; row < rows; row++) {
    const inCell = Math.min(8, pixels - (rows - 1 - row) * 8);
    state.cells[row * cols + col - 1] = inCell > 0 ? inCell - 1 : 0x20;
  }
  return needsSet(state, "wide", "narrow");
};

export const mediumDigit: Handler = (state, [row, col, digit]) => {
  const { cols, rows, quirks: { mediumDigitCols } } = state.profile;
  const broken = outside("row", row, 1, rows - 1) ?? outside("digit", digit, 0, 9) ??
    outside("column", col, 1, cols - mediumDigitCols + 1);
  if (broken) return broken;
  digitPieces(digit).forEach((slot, half) => {
    const cell = (row - 1 + half) * cols + col - 1;
    state.cells.fill(0x20, cell, cell + mediumDigitCols)[cell] = slot;
  });
  return needsSet(state, "digits");
};

export const largeDigit: Handler = (state, [col, digit]) => {
  const { cols } = state.profile;
  const broken = outside("column", col, 1, cols - 2) ?? outside("digit", digit, 0, 9);
  if (broken) return broken;
  for (let row = 0; row < 4; row++) {
    for (let across = 0; across < 3; across++) {
      const cell = row * cols + col - 1 + across;
      state.cells[cell] = largePiece(digit, row, across) || 0x20;
      state.moveTo(cell + 1);
    }
  }
  return needsSet(state, "large");
};
