import { type Profile, usesTwoLines } from "../../../core/profile.ts";
import type { Terrain } from "../../../core/screen/protocol.ts";
import type { Strobe } from "../../../core/transport.ts";
import { range } from "../common/native_support.ts";
import { cellFinder, counterAt, HOME, step } from "./address_counter.ts";

/** One byte for one or both controllers, before it is split for a 4-bit bus. */
export type Transfer = Strobe;

/** The instruction bytes. */
export const Instruction = {
  clear: 0x01,
  home: 0x02,
  entryMode: (increment: boolean, shift: boolean): number => 0x04 | +increment << 1 | +shift,
  control: (display: boolean, underline: boolean, block: boolean): number =>
    0x08 | +display << 2 | +underline << 1 | +block,
  shift: (display: boolean, right: boolean): number => 0x10 | +display << 3 | +right << 2,
  functionSet: (width: 4 | 8, twoLines: boolean, tallFont: boolean): number =>
    0x20 | +(width === 8) << 4 | +twoLines << 3 | +tallFont << 2,
  cgramAddress: (address: number): number => 0x40 | address,
  ddramAddress: (address: number): number => 0x80 | address,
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

/** The pulses that bring a controller to a known bus width from any state, half a byte included. */
export function resetStrobes(
  profile: Profile,
  width: 4 | 8,
  enable: number,
  keepsPicture: boolean,
): Strobe[] {
  const { firstResetUs, resetUs, instructionUs, clearUs } = profile.timing;
  // The reset ignores D3..D0, but a running chip would read 0x30 as one-line mode.
  const lines = keepsPicture && usesTwoLines(profile) ? 0x08 : 0;
  const pulse = (nibble: number, waitUs: number): Strobe => {
    return { rs: false, data: width === 8 ? nibble << 4 | lines : nibble, enable, waitUs };
  };
  // After a stranded nibble of 0 the first pulse completes a "home", as slow as a clear.
  const strobes = [pulse(3, Math.max(firstResetUs, clearUs)), pulse(3, resetUs), pulse(3, resetUs)];
  return width === 8 ? strobes : [...strobes, pulse(2, instructionUs)];
}

/** Costs are microseconds. The cursor follows DDRAM, which on four-row panels skips a row. */
export function terrainOf(profile: Profile, byteUs: number): Terrain {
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
      // A jump also switches RS twice, so that rewriting one cell is a little cheaper.
      move: write * 1.5,
      home: Infinity,
      step: Infinity,
      clear: profile.timing.clearUs + byteUs + write,
    },
    hinderingModes: ["countsDown", "autoShift", "otherLines", "tallFont"],
  };
}
