import type { FirmwareKeypad } from "./keypad.ts";
import type { ModuleSettings, ModuleState } from "./state.ts";

/** The bits of the data lock. */
export const LOCK = { address: 1 << 3, settings: 1 << 4, commands: 1 << 6, text: 1 << 7 };

/** What a command can do beside changing the state. */
export interface Firmware {
  readonly nowUs: number;
  readonly keypad: FirmwareKeypad;
  reply(bytes: number[]): void;
  /** Counts a write to EEPROM. */
  save(): void;
}

/** One command. `run` returns the rule that its parameters broke, if any. */
export interface FirmwareCommand {
  readonly params: number;
  /** The lock bits, beside the command lock, that make the module ignore it. */
  readonly lockedBy?: number;
  run(state: ModuleState, params: number[], firmware: Firmware): string | void;
}

export type Handler = FirmwareCommand["run"];
export type Change = (params: number[], state: ModuleState) => Partial<ModuleSettings> | string;

/** A command that changes settings, which are saved if it `saves` or while remember is on. */
export function setting(
  params: number,
  change: Change,
  lockedBy = 0,
  saves = false,
): FirmwareCommand {
  const run: Handler = (state, bytes, firmware) => {
    const changed = change(bytes, state);
    if (typeof changed === "string") return changed;
    Object.assign(state.settings, changed);
    if ("light" in changed) state.lightSetAtUs = firmware.nowUs;
    if (!saves && !state.remember) return;
    Object.assign(state.eeprom.settings, changed);
    firmware.save();
  };
  return { params, lockedBy, run };
}

/** A command that writes EEPROM unless its parameters break a rule. */
export function saving(
  params: number,
  run: Handler,
  lockedBy: number = LOCK.settings,
): FirmwareCommand {
  return {
    params,
    lockedBy,
    run: (state, bytes, firmware) => run(state, bytes, firmware) || firmware.save(),
  };
}
