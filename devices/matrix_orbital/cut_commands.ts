// The protocol cannot cancel a command. A module that has half of one takes whatever comes next
// for the rest, so a command that is cut off must be completed with care.
import type { Profile } from "../../core/profile/profile.ts";
import { range } from "../../core/screen/native_support.ts";
import { Op, PREFIX, startupScreenLength } from "./encoder.ts";

/** The rest of a command that was cut off, for which the module is still waiting. */
export interface Unfinished {
  /** The bytes that complete it without harm. */
  readonly bytes: readonly number[];
  /** The pause after each of them. */
  readonly byteUs: number;
  /** The whole command, if `bytes` had to differ from its own and so leave a wrong value. */
  readonly correction?: readonly number[];
}

/**
 * An idle module takes this byte as a carriage return (MOI 5.1.2). If it completes another program's
 * command, it is no address (4.2: those are even), no lock level (9.3) and no output's number (7.1).
 */
const HARMLESS_FILLER = 0x0d;

/**
 * Enough bytes to complete any command that a module was left in. They are "home" commands
 * because those are harmless and, unlike "scroll off", are not saved while remember is on.
 */
export function flushBytes(profile: Profile): number[] {
  const { capabilities } = profile;
  const hasEeprom = capabilities.includes("eeprom");
  // The longest parameters: a glyph (MOI 6.2, LCD0821 4.1.6), a glyph in a bank (MOI 6.3), customer
  // data (9.5) and the start-up screen (5.5).
  const longest = Math.max(
    capabilities.includes("banks") ? 10 : 9,
    hasEeprom ? Math.max(16, startupScreenLength(profile)) : 0,
  );
  const homes = range(0, Math.ceil(longest / 2)).flatMap(() => [PREFIX, Op.home]);
  return hasEeprom ? [HARMLESS_FILLER, ...homes] : homes;
}

/**
 * How to complete a command of which the module has taken the first `sent` bytes. `undo` replaces
 * the last byte of a command that must not take effect late.
 *
 * The module may have lost power meanwhile, and would then read the rest as text and commands. So a
 * 0xFE among the data is left out, and the whole command is sent once more to put the value right.
 */
export function restOf(
  command: readonly number[],
  sent: number,
  { undo, byteUs = 0 }: { readonly undo?: number; readonly byteUs?: number },
): Unfinished | undefined {
  if (sent === 0 || sent === command.length) return;
  if (sent === 1) return { bytes: [Op.home], byteUs: 0 };
  const bytes = command.slice(sent);
  if (undo !== undefined) bytes[bytes.length - 1] = undo;
  if (!bytes.slice(0, -1).includes(PREFIX)) return { bytes, byteUs };
  return { bytes: bytes.map((byte) => byte === PREFIX ? 0 : byte), byteUs, correction: command };
}

/** What the error says of a saved value, if the transport shows which byte was the last to arrive. */
export const OLD_OR_NEW = "The module is left with the old value or the new one, never a mix";

/** What it says on any other transport. */
export const MAY_BE_WRONG =
  "This wire does not show how much of it arrived, so the module may have saved a wrong value; " +
  "send it again";
