import type { Rgb } from "../../internal/color.ts";
import type { Align, CursorStyle, Display, Profile, Row } from "../../mod.ts";

/** A display with every call that some model has. Ask `can` before using an optional one. */
export type AnyDisplay = Display<Profile>;

/** LCDproc counts time in frames, eight a second. */
export const FRAME_MS = 125;

/** The classes of screens, from lowest to highest. Only the highest class in use shows. */
export const PRIORITIES = ["hidden", "background", "info", "foreground", "alert", "input"] as const;

export type Priority = typeof PRIORITIES[number];

/** Reads a priority's name, or the number that older LCDproc clients send. */
export function parsePriority(word: string): Priority | undefined {
  const number = parseInt(word, 10);
  if (number > 0) return number <= 64 ? "foreground" : number < 192 ? "info" : "background";
  return PRIORITIES.find((name) => name === word);
}

/** How a screen looks in one frame. */
export interface Picture {
  readonly rows: readonly Row[];
  readonly align?: Align;
  readonly cursor?: { readonly row: number; readonly col: number; readonly style: CursorStyle };
  /** Whether the backlight is lit. Undefined if the screen does not care. */
  readonly light?: boolean;
  /** The backlight's colour. Undefined if the screen does not care. */
  readonly color?: Rgb;
  /** After how many frames it looks different. Undefined if it stands still. */
  readonly stillFor?: number;
}

/** Whoever can claim keys. */
export interface KeyOwner {
  /** Takes a key, under the name by which it was claimed. */
  takeKey(name: string): void;
}

/** A screen as `GET /screens` lists it. */
export interface ScreenSummary {
  readonly name: string;
  readonly source: "http" | "mqtt" | "lcdproc" | "own";
  readonly priority: Priority;
  readonly client?: string;
  readonly title?: string;
  readonly ttl?: number;
}

/** One program's turn on the display.  */
export interface Screen {
  /** The class that it competes in. */
  readonly priority: Priority;
  /** How long its turn lasts. */
  readonly durationMs: number;
  /** It gets the shared keys that it has claimed while this screen shows. */
  readonly owner?: KeyOwner;
  /** Another screen has its name for now, so it is not listed. */
  readonly isReplaced?: boolean;
  /** How the screen looks now. */
  picture(): Picture;
  /** Tells it that it has been on show for some more frames, as `stillFor` asked. */
  advance?(frames: number): void;
  /** Tells it that its turn has begun or ended. */
  setVisible?(isVisible: boolean): void;
  summary(): ScreenSummary;
}
