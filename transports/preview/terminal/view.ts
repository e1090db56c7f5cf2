import process from "node:process";
import { toTerminal } from "../../../devices/glass/pictures.ts";
import type { KeyListener, PreviewTransport, View } from "../types.ts";
import { dock, fitsInDock, undock } from "./dock.ts";
import { paint } from "./paint.ts";
import { listenToKeyboard } from "./keyboard.ts";
import { isReaderBehind, write } from "./output.ts";

/** Shows a preview on standard output: in the dock if it fits there, and else as plain frames. */
export class TerminalView implements View {
  readonly #preview: PreviewTransport;
  readonly #stopWatching: () => void;
  readonly #textAtOpening: string;
  #stopKeys?: () => void;
  #lastFrame?: string;
  #isDocked = false;
  #awaitsReader = false;

  constructor(preview: PreviewTransport) {
    this.#preview = preview;
    this.#textAtOpening = preview.lines().join("");
    this.#stopWatching = preview.onChange(() => this.#draw());
    this.#draw();
  }

  sendKeysTo(listener: KeyListener | undefined): void {
    this.#stopKeys?.();
    this.#stopKeys = listener && listenToKeyboard(listener);
  }

  close(): void {
    this.#stopWatching();
    process.stdout.off("drain", this.#catchUp);
    if (this.#isDocked) undock(this, { leavePicture: true });
    else this.#printFrame();
  }

  #draw(): void {
    const { emulator } = this.#preview;
    if (this.#awaitsReader) return;
    if (isReaderBehind()) {
      // Only the newest picture matters, so nothing is queued for a slow reader.
      this.#awaitsReader = true;
      process.stdout.once("drain", this.#catchUp);
      return;
    }
    const wasDocked = this.#isDocked;
    this.#isDocked = fitsInDock(this, emulator.profile.cols + 2, emulator.profile.rows + 2);
    if (this.#isDocked) return dock(this, () => paint(emulator));
    if (wasDocked) undock(this, { leavePicture: false });
    if (this.#lastFrame !== undefined || this.#hasBeenDrawnOn()) this.#printFrame();
  }

  readonly #catchUp = (): void => {
    this.#awaitsReader = false;
    this.#draw();
  };

  /** Setting a device up shows its start-up screen and then a blank one. Neither is a frame. */
  #hasBeenDrawnOn(): boolean {
    const text = this.#preview.lines().join("");
    return text !== this.#textAtOpening && text.trim() !== "";
  }

  #printFrame(): void {
    const frame = toTerminal(this.#preview);
    if (frame !== this.#lastFrame) write(`${frame}\n`);
    this.#lastFrame = frame;
  }
}
