import { clearTimeout, setTimeout } from "node:timers";
import { inTurn } from "../../internal/turns.ts";
import type { Layer } from "../../mod.ts";
import { Backlight } from "./backlight.ts";
import type { AnyDisplay, Picture, Screen } from "./screen.ts";

const NOTICE_MS = 750;
/** The longest that a client waits to hear that its change has left the wire. */
const PATIENCE_MS = 500;

/**
 * Puts pictures on the display, in a layer, so that the owner's own text shows when there is none.
 * No drawing waits for the wire: after a fault the display catches up by itself.
 */
export class Painter {
  readonly backlight: Backlight;
  readonly #lcd: AnyDisplay;
  #layer: Layer | undefined;
  #notice: Layer | undefined;
  /** The outputs that clients want, and those last sent, with output 1 in the lowest bit. */
  #outputs: { wanted?: number; sent?: number; isSending?: boolean } = {};
  #lastCall: Promise<void> = Promise.resolve();
  #hasReportedFault = false;

  constructor(lcd: AnyDisplay) {
    this.#lcd = lcd;
    this.backlight = new Backlight(lcd, (call) => this.watch(call));
  }

  paint(screen?: Screen, picture?: Picture): void {
    if (!screen || !picture) return this.#uncover();
    const { rows, align, cursor } = picture;
    const layer = this.#layer ??= this.#lcd.layer();
    const chain = layer.show(rows, { align, ...inTurn(screen) });
    this.watch(
      cursor ? chain.at(cursor.row, cursor.col).cursor(cursor.style) : chain.cursor("off"),
    );
  }

  /** Notes the outputs that a client wants. `sendOutputs` switches them. */
  wantOutputs(mask: number): void {
    this.#outputs.wanted = mask;
  }

  /** The device may have lost power, and with it the state of its outputs. */
  noteReconnection(): void {
    this.#hasReportedFault = false;
    this.#outputs.sent = undefined;
  }

  /** Sends one change of the outputs at a time. The display would queue every `gpo` of a flood. */
  sendOutputs(): void {
    const { wanted, sent, isSending } = this.#outputs;
    const lcd = this.#lcd;
    if (wanted === undefined || wanted === sent || isSending) return;
    if (lcd.state !== "connected" || !lcd.can("outputs")) return;
    this.#outputs = { wanted, sent: wanted, isSending: true };
    const changed = sent === undefined ? ~0 : wanted ^ sent;
    for (let bit = 0; bit < lcd.profile.limits.outputs; bit++) {
      if (changed >> bit & 1) this.watch(lcd.gpo(bit + 1, (wanted >> bit & 1) === 1));
    }
    this.#lastCall.then(() => {
      this.#outputs.isSending = false;
      this.sendOutputs();
    });
  }

  /** Shows one word in the bottom right corner for a moment. Undefined takes it away. */
  notify(word: string | undefined): void {
    this.#notice?.close();
    if (word === undefined) return;
    const { rows, cols } = this.#lcd;
    const width = Math.min(word.length, cols);
    this.#notice = this.#lcd.layer({ row: rows - 1, col: cols - width, ms: NOTICE_MS });
    this.watch(this.#notice.show([word]));
  }

  /** Resolves when the last drawing has left the wire or failed, or after a short wait. */
  settled(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS);
      this.#lastCall.then(() => resolve(clearTimeout(timer)));
    });
  }

  /** Notes a call for `settled`. All calls fail while the display is away, so only one is reported. */
  watch(call: Promise<void>): Promise<void> {
    return this.#lastCall = call.then(undefined, (error) => {
      if (!this.#hasReportedFault && this.#lcd.state !== "closed") this.#lcd.reportError(error);
      this.#hasReportedFault = true;
    });
  }

  #uncover(): void {
    this.#notice?.close();
    if (this.#layer) this.watch(this.#layer.close());
    this.#layer = this.#notice = undefined;
  }
}
