import { clearTimeout, setTimeout } from "node:timers";
import { inTurn } from "../../internal/turns.ts";
import type { Display, Layer, Profile } from "../../mod.ts";
import type { Picture, Screen } from "./screen.ts";

/** A display with every call that some model has. Ask `can` before using an optional one. */
export type AnyDisplay = Display<Profile>;

const NOTICE_MS = 750;
/** The longest that a client waits to hear that its change has left the wire. */
const PATIENCE_MS = 500;

/**
 * Puts pictures on the display, in a layer, so that the owner's own text shows when there is none.
 * No drawing waits for the wire: after a fault the display catches up by itself.
 */
export class Painter {
  readonly #lcd: AnyDisplay;
  #layer: Layer | undefined;
  #notice: Layer | undefined;
  /** What screens want of the backlight, what the owner had, and our switches still under way. */
  readonly #light = { wanted: undefined as boolean | undefined, owners: true, unsettled: 0 };
  /** The outputs that clients want, and those last sent, with output 1 in the lowest bit. */
  #outputs: { wanted?: number; sent?: number; isSending?: boolean } = {};
  #lastCall: Promise<void> = Promise.resolve();
  #hasReportedFault = false;

  constructor(lcd: AnyDisplay) {
    this.#lcd = lcd;
  }

  paint(screen?: Screen, picture?: Picture): void {
    if (!screen || !picture) return this.#uncover();
    const { rows, align, cursor } = picture;
    const layer = this.#layer ??= this.#lcd.layer();
    const chain = layer.show(rows, { align, ...inTurn(screen) });
    this.#watch(
      cursor ? chain.at(cursor.row, cursor.col).cursor(cursor.style) : chain.cursor("off"),
    );
  }

  /** Switches the backlight. While no screen cares, it is as the display's owner had it. */
  light(wanted: boolean | undefined): void {
    const light = this.#light;
    if (wanted === light.wanted || !this.#lcd.can("backlight")) return;
    // A state that we did not ask for is the owner's, unless a switch of ours is still queued.
    const isLit = this.#lcd.snapshot().backlight;
    if (light.unsettled === 0 && isLit !== light.wanted) light.owners = isLit;
    light.wanted = wanted;
    light.unsettled++;
    this.#watch(this.#lcd.backlight(wanted ?? light.owners).finally(() => light.unsettled--));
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
      if (changed >> bit & 1) this.#watch(lcd.gpo(bit + 1, (wanted >> bit & 1) === 1));
    }
    this.#lastCall.then(() => {
      this.#outputs.isSending = false;
      this.sendOutputs();
    });
  }

  /** Shows one word in the bottom right corner for a moment. */
  notify(word: string): void {
    const { rows, cols } = this.#lcd;
    const width = Math.min(word.length, cols);
    this.#notice?.close();
    this.#notice = this.#lcd.layer({ row: rows - 1, col: cols - width, ms: NOTICE_MS });
    this.#watch(this.#notice.show([word]));
  }

  /** Resolves when the last drawing has left the wire or failed, or after a short wait. */
  settled(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS);
      this.#lastCall.then(() => resolve(clearTimeout(timer)));
    });
  }

  /** Notes a call for `settled`. All calls fail while the display is away, so only one is reported. */
  #watch(call: Promise<void>): void {
    this.#lastCall = call.then(undefined, (error) => {
      if (!this.#hasReportedFault && this.#lcd.state !== "closed") this.#lcd.reportError(error);
      this.#hasReportedFault = true;
    });
  }

  #uncover(): void {
    this.#notice?.close();
    if (this.#layer) this.#watch(this.#layer.close());
    this.#layer = this.#notice = undefined;
  }
}
