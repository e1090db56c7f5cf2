import type { Profile } from "../../core/profile/profile.ts";

/** Where a cell lives: its controller, and its DDRAM address there. */
export function locate(
  profile: Pick<Profile, "cols" | "rows" | "lineOffsets" | "splitAt" | "controllers">,
  cell: number,
): { controller: number; address: number } {
  const { cols, rows, lineOffsets, splitAt = cols, controllers } = profile;
  const row = Math.floor(cell / cols);
  const col = cell % cols;
  return {
    controller: Math.floor(row * controllers / rows),
    address: col < splitAt ? lineOffsets[row] + col : 0x40 + col - splitAt,
  };
}

/** Whether the panel needs its controller in two-line mode. */
export function usesTwoLines(profile: Pick<Profile, "rows" | "splitAt">): boolean {
  return profile.rows > 1 || profile.splitAt !== undefined;
}
