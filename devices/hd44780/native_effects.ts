import type { Profile } from "../../core/profile/profile.ts";
import { type Modes, withModes } from "../../core/screen/device_state.ts";
import type { Effect } from "../../core/screen/protocol.ts";
import { range, slotsIn } from "../../core/screen/native_support.ts";
import { cellFinder, type Counter, hasTwoLines, step, toCaret } from "./address_counter.ts";
import { FULL_SHIFT } from "./sequence.ts";

/** The counters that `count` data bytes pass, and the one where they leave it. */
export function walk(
  profile: Profile,
  start: Counter,
  count: number,
  modes: Modes,
): { passed: Counter[]; end: Counter } {
  const passed: Counter[] = [];
  let end = start;
  while (passed.length < count) {
    passed.push(end);
    end = step(end, modes.countsDown ? -1 : 1, hasTwoLines(profile, modes));
  }
  return { passed, end };
}

/** The modes after the picture has moved to the left, or for a negative count to the right. */
export function shifted(modes: Modes, cells: number): Modes {
  const shift = ((modes.shift ?? 0) + cells % FULL_SHIFT + FULL_SHIFT) % FULL_SHIFT;
  return withModes(modes, { shift, wasShifted: true });
}

/** The effect of data bytes that are written from `start` on. */
export function writeEffect(
  profile: Profile,
  start: Counter,
  codes: readonly number[],
  modes: Modes,
): Effect {
  const { passed, end } = walk(profile, start, codes.length, modes);
  const caret = toCaret(end);
  if (start.memory === "cgram") {
    return {
      caret,
      defines: passed.map(({ address }) => address >> 3),
    };
  }
  return {
    caret,
    shows: slotsIn(codes),
    modes: modes.autoShift ? shifted(modes, (modes.countsDown ? -1 : 1) * codes.length) : modes,
    // With another number of lines the data sheet does not say which cell an address belongs to.
    ...modes.otherLines
      ? { cells: range(0, profile.cols * profile.rows), isInexact: true }
      : { cells: passed.map(cellFinder(profile)).filter((cell) => cell >= 0) },
  };
}
