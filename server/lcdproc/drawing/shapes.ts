import type { CellText } from "./cell_text.ts";

/** A place as clients give it, counted from 1. */
interface Point {
  readonly x: number;
  readonly y: number;
}

/** The corners of a scroller or a frame, counted from 1, and how its content moves. */
interface Window {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly direction: string;
  /** Frames for each step. A negative number is steps in each frame, and 0 is still. */
  readonly speed: number;
}

export type Scroller = Window & { readonly type: "scroller"; readonly text: CellText };

export type Frame = Window & { readonly type: "frame"; readonly height: number };

/** What `widget_set` has made of a widget. */
export type Shape =
  | Point & { readonly type: "string" | "icon"; readonly text: CellText }
  | Point & { readonly type: "hbar" | "vbar"; readonly pixels: number }
  | { readonly type: "title"; readonly text: CellText }
  | { readonly type: "num"; readonly x: number; readonly digit: number }
  | Scroller
  | Frame;

export interface Widget {
  readonly id: string;
  readonly type: Shape["type"];
  /** The frame that it is in. */
  readonly parent?: Widget;
  /** The widgets in a frame. Other widgets have none. */
  readonly children?: Widget[];
  /** Undefined until the client sets it. */
  shape?: Shape;
  /** The frame of its screen in which it got its text. It scrolls from its start from then on. */
  since: number;
}

/** The text for each of LCDproc's icons. The player's controls take two cells there. */
export const ICONS: Readonly<Record<string, string>> = {
  BLOCK_FILLED: "█",
  HEART_OPEN: "♡",
  HEART_FILLED: "♥",
  ARROW_UP: "↑",
  ARROW_DOWN: "↓",
  ARROW_LEFT: "←",
  ARROW_RIGHT: "→",
  CHECKBOX_OFF: "☐",
  CHECKBOX_ON: "☑",
  CHECKBOX_GRAY: "▣",
  SELECTOR_AT_LEFT: ">",
  SELECTOR_AT_RIGHT: "<",
  ELLIPSIS: "…",
  STOP: "⏹ ",
  PAUSE: "⏸ ",
  PLAY: "▶ ",
  PLAYR: "◀ ",
  FF: "⏩ ",
  FR: "⏪ ",
  NEXT: "⏭ ",
  PREV: "⏮ ",
  REC: "⏺ ",
};
