import { LcdError } from "../errors.ts";
import type { Capability, Profile } from "../profile/profile.ts";
import { checkBoolean, checkInteger } from "../validate.ts";

/** Refuses a call that the profile does not allow. */
export function checkCapability(
  call: string,
  { name, capabilities }: Profile,
  capability: Capability,
): void {
  if (capabilities.includes(capability)) return;
  throw new LcdError(
    "UNSUPPORTED",
    `${call}: ${name} has no "${capability}" capability; it has ${
      capabilities.join(", ") || "none"
    }`,
  );
}

/** Returns the number of the cell at a row and column, if the screen or the box has it. */
export function checkCell(
  call: string,
  { rows, cols }: { readonly rows: number; readonly cols: number },
  row: number,
  col: number,
): number {
  return checkInteger(`${call}: row`, row, 0, rows - 1) * cols +
    checkInteger(`${call}: col`, col, 0, cols - 1);
}

/** Refuses an output that the profile lacks, or a state that is no boolean. */
export function checkOutput(call: string, profile: Profile, output: number, on: boolean): void {
  checkInteger(`${call}: output`, output, 1, profile.limits.outputs);
  checkBoolean(`${call}: on`, on);
}
