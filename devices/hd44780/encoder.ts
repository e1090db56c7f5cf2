import type { Profile } from "../../core/profile/profile.ts";
import { usesTwoLines } from "./addresses.ts";
import type { CostModel } from "../../core/screen/protocol.ts";
import type { Strobe } from "../../core/contracts/transport.ts";
import { range } from "../../core/screen/native_support.ts";
import { cellFinder, counterAt, HOME, step } from "./address_counter.ts";

/** One byte for one or both controllers, before it is split for a 4-bit bus. */
export type Transfer = Strobe;

/**
 * The instructions of the MOP-AL242A's manual, whose sections have no numbers. Each is a row of
 * Table 7, under "Instruction Table". Some copies show that table's bits a column out of place.
 */
export const Instruction = {
  clear: 0x01, // Clear Display
  home: 0x02, // Return Home
  // Entry Mode Set
  entryMode: (increment: boolean, shift: boolean): number => 0x04 | +increment << 1 | +shift,
  // Display ON/OFF Control
  control: (display: boolean, underline: boolean, block: boolean): number =>
    0x08 | +display << 2 | +underline << 1 | +block,
  // Cursor or Display Shift
  shift: (display: boolean, right: boolean): number => 0x10 | +display << 3 | +right << 2,
  // Function Set
  functionSet: (width: 4 | 8, twoLines: boolean, tallFont: boolean): number =>
    0x20 | +(width === 8) << 4 | +twoLines << 3 | +tallFont << 2,
  /** Not in that table: two of an ST7032's extended instructions. The second also switches its booster. */
  contrast: (
    level: number,
    booster: boolean,
  ): number[] => [0x70 | level & 0xf, 0x50 | +booster << 2 | level >> 4],
  cgramAddress: (address: number): number => 0x40 | address, // Set CGRAM Address
  ddramAddress: (address: number): number => 0x80 | address, // Set DDRAM Address
} as const;

/** The pulses that carry some transfers. This is a plain loop because `flatMap` is much slower. */
export function toStrobes(transfers: readonly Transfer[], width: 4 | 8): readonly Strobe[] {
  if (width === 8) return transfers;
  const strobes: Strobe[] = [];
  for (const { rs, data, enable, waitUs } of transfers) {
    strobes.push({ rs, data: data >> 4, enable, waitUs: 0 }, {
      rs,
      data: data & 0xf,
      enable,
      waitUs,
    });
  }
  return strobes;
}

/** Costs are microseconds. The cursor follows DDRAM, which on four-row panels skips a row. */
export function costModelOf(profile: Profile, byteUs: number): CostModel {
  const cells = range(0, profile.cols * profile.rows);
  const counters = cells.map((cell) => counterAt(profile, cell));
  const places = counters.map(({ controller, address }) => controller << 8 | address);
  const cellAt = cellFinder(profile);
  const write = Math.max(profile.timing.instructionUs, byteUs, 1);
  return {
    order: cells.sort((a, b) => places[a] - places[b]),
    next: counters.map((counter) => cellAt(step(counter, 1, usesTwoLines(profile)))),
    origin: cellAt(HOME),
    costs: {
      write,
      // A jump also switches RS twice, so that rewriting one cell is a little cheaper. On I²C it
      // takes a new transaction: an address, two control bytes and the instruction.
      move: write * (profile.interfaces.includes("i2c") ? 4 : 1.5),
      home: Infinity,
      step: Infinity,
      clear: profile.timing.clearUs + byteUs + write,
    },
    hinderingModes: ["countsDown", "autoShift", "otherLines", "tallFont"],
  };
}
