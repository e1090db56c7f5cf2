import type { Profile } from "../../core/profile/profile.ts";
import { locate, usesTwoLines } from "./addresses.ts";
import type { Caret, Modes } from "../../core/screen/device_state.ts";

/** Where a controller's next data byte goes. */
export interface Counter {
  readonly controller: number;
  readonly memory: "ddram" | "cgram";
  readonly address: number;
}

/** Where clear and home leave the counter. */
export const HOME: Counter = { controller: 0, memory: "ddram", address: 0 };

/** The counter that stands at a cell. */
export function counterAt(profile: Profile, cell: number): Counter {
  return { ...locate(profile, cell), memory: "ddram" };
}

/** Packs a counter into the one number that the core keeps for a native cursor. */
export function toCaret({ controller, memory, address }: Counter): Caret {
  return { kind: "native", address: controller << 8 | (memory === "cgram" ? 0x80 : 0) | address };
}

/** The counter that stands at a caret. */
export function counterOf(profile: Profile, caret: Caret): Counter {
  if (caret.kind === "ours") return counterAt(profile, caret.cell);
  const { address } = caret;
  return {
    controller: address >> 8,
    memory: address & 0x80 ? "cgram" : "ddram",
    address: address & 0x7f,
  };
}

/** Whether the controller is in two-line mode. */
export function hasTwoLines(profile: Profile, modes: Modes): boolean {
  return usesTwoLines(profile) !== Boolean(modes.otherLines);
}

/**
 * The counter after one step up or down. In two-line mode 0x27 is followed by 0x40, and 0x67 by 0x00
 * (Tables 4 and 5 in the MOP-AL242A's manual).
 */
export function step(counter: Counter, by: 1 | -1, twoLines: boolean): Counter {
  const { memory, address } = counter;
  if (memory === "cgram") return { ...counter, address: (address + by + 64) % 64 };
  if (!twoLines) return { ...counter, address: (address + by + 80) % 80 };
  const place = ((address >= 0x40 ? address - 24 : address) + by + 80) % 80;
  return { ...counter, address: place >= 40 ? place + 24 : place };
}

/** Returns a function that finds the cell at a counter, or -1 if that is off the screen. */
export function cellFinder(profile: Profile): (counter: Counter) => number {
  const cells = new Map<number, number>();
  for (let cell = 0; cell < profile.cols * profile.rows; cell++) {
    const { controller, address } = locate(profile, cell);
    cells.set(controller << 8 | address, cell);
  }
  return ({ controller, memory, address }) =>
    memory === "cgram" ? -1 : cells.get(controller << 8 | address) ?? -1;
}
