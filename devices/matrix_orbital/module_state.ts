/** The bits of a lock level. */
export const Lock = { address: 0x08, settings: 0x10, commands: 0x40, display: 0x80 } as const;

/** The rest of a command that was cut off, for which the module is still waiting. */
export interface Unfinished {
  /** The bytes that complete it without harm. */
  readonly bytes: readonly number[];
  /** The pause after each of them. */
  readonly byteUs: number;
  /** The whole command, if `bytes` had to differ from its own and so leave a wrong value. */
  readonly correction?: readonly number[];
}

/** All that the driver knows of a module, beside what the core tracks. */
export interface ModuleState {
  /**
   * Whether settings are saved. `"possibly"` follows a set-up, since an earlier program may have
   * left it on. Portable commands are sent only while it is `"no"`, to spare the EEPROM.
   */
  readonly moduleRemembers: "no" | "yes" | "possibly";
  /** Whether the program wants its native settings saved. */
  readonly programRemembers: boolean;
  /** Whether the module has been told to answer queries on I²C. */
  readonly repliesAreRouted: boolean;
  /** The lock level that this program has set. */
  readonly lockLevel: number;
  /** The address that this program has moved the module to. */
  readonly movedTo?: number;
  readonly unfinished?: Unfinished;
  /** Whether a raw command may have changed the modes since they were last sent. */
  readonly modesAreInDoubt: boolean;
  /** Whether this program has switched an output, which on some models takes the keypad's pins. */
  readonly outputsAreUsed: boolean;
}

/** What can happen to a module. */
export type ModuleEvent =
  /** It was brought back in step, and may have lost power or met another program. */
  | { readonly type: "flushed"; readonly hasEeprom: boolean }
  /** The program switched remember on or off. */
  | { readonly type: "rememberSet"; readonly on: boolean }
  /** The SDK switched remember off, to send portable commands. */
  | { readonly type: "rememberSuspended" }
  | { readonly type: "repliesRouted" | "replyMissed" | "modesSent" | "outputSwitched" }
  /** The program sent bytes that the SDK does not understand. */
  | { readonly type: "rawSent"; readonly hasEeprom: boolean }
  | { readonly type: "locked"; readonly level: number }
  | { readonly type: "moved"; readonly address: number }
  /** A command got this far. Without `rest`, the module is not known to be waiting for anything. */
  | { readonly type: "progressed"; readonly rest?: Unfinished };

/** A module that this program has not spoken to yet. */
export const UNTOUCHED: ModuleState = {
  moduleRemembers: "possibly",
  programRemembers: false,
  repliesAreRouted: false,
  lockLevel: 0,
  modesAreInDoubt: false,
  outputsAreUsed: false,
};

/** Every transition of the driver's state. */
export function transition(state: ModuleState, event: ModuleEvent): ModuleState {
  switch (event.type) {
    case "flushed":
    case "rawSent": {
      const moduleRemembers = event.hasEeprom ? "possibly" : "no";
      const modesAreInDoubt = event.type === "rawSent";
      return { ...state, moduleRemembers, repliesAreRouted: false, modesAreInDoubt };
    }
    case "modesSent":
      return { ...state, modesAreInDoubt: false };
    case "outputSwitched":
      return { ...state, outputsAreUsed: true };
    case "rememberSet":
      return { ...state, moduleRemembers: event.on ? "yes" : "no", programRemembers: event.on };
    case "rememberSuspended":
      return { ...state, moduleRemembers: "no" };
    case "repliesRouted":
      return { ...state, repliesAreRouted: true };
    case "replyMissed":
      // A module that lost power unseen has forgotten where to answer.
      return { ...state, repliesAreRouted: false };
    case "locked":
      return { ...state, lockLevel: event.level };
    case "moved":
      return { ...state, movedTo: event.address };
    case "progressed":
      return { ...state, unfinished: event.rest };
  }
}
