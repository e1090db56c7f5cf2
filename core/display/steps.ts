import type { Patch } from "../scene/patch.ts";
import type { NativeCommand } from "../screen/protocol.ts";

/** Which of a module's locks would keep a change from taking effect. */
export type Concern = "drawing" | "settings" | "none";

/** A call that changes the wanted screen. It merges with others that are waiting. */
export interface Change {
  readonly concern: Concern;
  merge(patch: Patch): void;
}

/** An output or a native command. It is never merged, dropped, reordered or replayed. */
export interface Action {
  /** The call, for messages. */
  readonly name: string;
  readonly command: NativeCommand;
}

/** One call whose arguments have been checked. */
export type Step = Change | Action;
