import type { KeyEvent } from "../../core/keys.ts";
import type { Transport } from "../../core/contracts/transport.ts";
import type { Emulator, EmulatorBase } from "../../core/contracts/emulator.ts";

/** A transport with an emulated device of any profile on it, which runs in real time. */
export interface PreviewTransport extends Transport<never> {
  /** The device. It exists from the first opening on. */
  readonly emulator: Emulator;
  /** What the display shows. */
  lines(): string[];
  /** Calls `listener` after each change of the screen, until the returned function is called. */
  onChange(listener: () => void): () => void;
}

/** What a display shows, as text and as dots. `toSvg` and `toTerminal` can draw it. */
export interface Mirror
  extends Pick<EmulatorBase, "profile" | "lines" | "bitmap" | "cursor" | "backlight" | "color"> {
  /** Calls `listener` when it may have changed, until the returned function is called. */
  onChange(listener: () => void): () => void;
}

/** Takes the keys of a preview. */
export type KeyListener = (event: KeyEvent) => void;

/** Where a preview shows its device while it is open. */
export interface View {
  /** Says who takes the keys from now on, or that nobody does. */
  sendKeysTo(listener: KeyListener | undefined): void;
  close(): void | Promise<void>;
}
