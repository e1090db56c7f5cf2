import type { Hub } from "../../model/hub.ts";
import { CellText } from "../drawing/cell_text.ts";
import type { Shape, Widget } from "../drawing/shapes.ts";
import { Allowance } from "./allowance.ts";
import type { ClientScreen, ScreenOwner } from "./client_screen.ts";
import type { ClientEncoding } from "./encoding.ts";
import type { Light } from "./light.ts";
import { isPlain } from "./words.ts";

/** All that the server keeps for one LCDproc client, but its menu. */
export class Client implements ScreenOwner {
  readonly hub: Hub;
  /** Queues one line for the client. */
  readonly send: (line: string) => void;
  readonly encoding: ClientEncoding;
  readonly allowance: Allowance;
  readonly screens = new Map<string, ClientScreen>();
  /** The keys that it has claimed, as it spelt them. */
  readonly keys = new Set<string>();
  state: "new" | "greeted" | "gone" = "new";
  name: string | undefined;
  light: Light = {};

  constructor(hub: Hub, encoding: ClientEncoding, send: (line: string) => void) {
    this.hub = hub;
    this.encoding = encoding;
    this.allowance = new Allowance(hub.budget);
    this.send = send;
  }

  takeKey(name: string): void {
    this.send(`key ${name}`);
  }

  /** Measures text on this display. */
  cellsOf(text: string): CellText {
    return new CellText(text, isPlain(text) ? undefined : (part) => this.hub.lcd.measure(part));
  }

  deleteScreen(screen: ClientScreen): void {
    if (!this.screens.delete(screen.id)) return;
    for (const widget of screen.widgets) this.refund(widget);
    this.allowance.remove("screens", screen.id.length + screen.name.length);
    screen.markReady();
    this.hub.remove(screen);
  }

  /** Gives back what a deleted widget counted for, with all that was in it. */
  refund({ id, shape, children = [] }: Widget): void {
    for (const child of children) this.refund(child);
    this.allowance.remove("widgets", id.length + bytesOf(shape));
  }

  releaseKey(name: string): void {
    this.hub.keys.release(this, name);
    if (this.keys.delete(name)) this.allowance.remove("keys", name.length);
  }

  /** Frees its screens and keys. */
  leave(): void {
    this.state = "gone";
    for (const screen of this.screens.values()) this.deleteScreen(screen);
    for (const name of this.keys) this.releaseKey(name);
    this.allowance.close();
  }
}

/** What a widget's text counts for. */
export function bytesOf(shape: Shape | undefined): number {
  return shape && "text" in shape ? shape.text.bytes : 0;
}
