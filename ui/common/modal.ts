import { checkOptions, checkText } from "../../core/validate.ts";
import { isHidden } from "../../internal/layers.ts";
import type { Display, KeyEvent, Layer, LcdError, Row } from "../../mod.ts";
import { type Box, BOX_OPTIONS, openLayer } from "./box.ts";
import { checkDelay, Countdown } from "./countdown.ts";

/** What every menu and dialog takes. */
export interface ModalOptions extends Box {
  /** Closes it after this long without a key, and drops what was not confirmed. Default: never. */
  readonly timeoutMs?: number;
}

/** The names of those options. */
export const MODAL_OPTIONS = ["timeoutMs", ...BOX_OPTIONS] as const;

/** The rows of a menu or a dialog, and where its cursor shows. */
export interface Picture {
  readonly rows: readonly Row[];
  readonly cursor?: { readonly row: number; readonly col: number };
}

/** What a modal tells its owner. */
interface ModalListeners {
  /** Hears presses and repeats. */
  onKey(event: KeyEvent): void;
  /** Must close the modal. */
  onTimeout(): unknown;
}

/** The layer of a menu or a dialog. It keeps all keys from what is beneath until it closes. */
export class Modal {
  readonly layer: Layer;
  readonly #lcd: Display;
  readonly #stopWatching: () => void;
  #isClosed = false;

  constructor(
    call: string,
    lcd: Display,
    { timeoutMs = Infinity, ...box }: ModalOptions,
    { onKey, onTimeout }: ModalListeners,
  ) {
    checkDelay(`${call}: timeoutMs`, timeoutMs);
    this.#lcd = lcd;
    this.layer = openLayer(call, lcd, box);
    this.layer.closed.then(() => this.#isClosed = true);
    this.layer.onKey((event) => {
      // A dialog is not answered unseen. A menu goes on beneath its own pop-ups, such as "Saved".
      if (call !== "menu" && isHidden(this.layer)) return true;
      try {
        if (event.type !== "release") onKey(event);
      } catch (error) {
        // A listener that throws would let the key through to the app.
        lcd.reportError(error);
      }
      return true;
    });
    const timeout = new Countdown(this.layer, timeoutMs, onTimeout);
    timeout.restart();
    // Keys that go to a dialog above count too, so a menu stays open while the user answers it.
    this.#stopWatching = lcd.onKey(() => timeout.restart(), { first: true });
  }

  get isClosed(): boolean {
    return this.#isClosed || this.#lcd.state === "closed";
  }

  show({ rows, cursor }: Picture): void {
    const chain = this.layer.show(rows).cursor(cursor ? "underline" : "off");
    if (cursor) chain.at(cursor.row, cursor.col);
    // An action may have begun to close the display, whose state does not show that yet.
    chain.catch((error: LcdError) => error.code === "CLOSED" || this.#lcd.reportError(error));
  }

  close(): Promise<void> {
    this.#isClosed = true;
    this.#stopWatching();
    return this.layer.close();
  }
}

/** The built-in words, with those of the `words` option in their place. */
export function chooseWords<Name extends string>(
  call: string,
  builtIn: Record<Name, string>,
  given: Partial<Record<NoInfer<Name>, string>> | undefined,
): Record<Name, string> {
  const words: Record<string, string> = { ...builtIn };
  const checked = checkOptions(`${call}: words`, given, Object.keys(builtIn) as Name[]);
  for (const [name, word] of Object.entries(checked)) {
    if (word !== undefined) words[name] = checkText(`${call}: words: ${name}`, word);
  }
  return words;
}
