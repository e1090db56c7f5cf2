import type { CursorStyle } from "../../../mod.ts";
import { printable } from "../../../core/errors.ts";
import type { Hub } from "../../model/hub.ts";
import {
  FRAME_MS,
  type KeyOwner,
  type Picture,
  type Priority,
  type Screen,
  type ScreenSummary,
} from "../../model/screen.ts";
import { Canvas } from "../drawing/canvas.ts";
import { stepsBy } from "../drawing/scrolling.ts";
import { ICONS, type Widget } from "../drawing/shapes.ts";
import { drawScreen } from "../drawing/widgets.ts";
import type { ClientEncoding } from "./encoding.ts";
import { framesUntilSwitch, isLit, type Light } from "./light.ts";

/** What a screen needs of its client. */
export interface ScreenOwner extends KeyOwner {
  readonly hub: Hub;
  readonly encoding: ClientEncoding;
  readonly name: string | undefined;
  readonly light: Light;
  send(line: string): void;
  deleteScreen(screen: ClientScreen): void;
}

/** The heart changes once a second, since each change is a drawing that a small board feels. */
const HEARTBEAT_FRAMES = 8;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** A screen of an LCDproc client. Its fields are the options of `screen_set`. */
export class ClientScreen implements Screen {
  readonly id: string;
  readonly owner: ScreenOwner;
  readonly widgets: Widget[] = [];
  name = "";
  width: number;
  height: number;
  wantedPriority: Priority = "info";
  /** Frames in its turn. */
  duration: number;
  /** Frames on show until it is deleted. */
  timeout = Infinity;
  hasHeartbeat = true;
  light: Light = {};
  cursor: { row: number; col: number; style: CursorStyle } = { row: 0, col: 0, style: "off" };
  /** Frames that it has been on show. Long text goes on from there in the next turn. */
  frame = 0;
  /** Set while the screen is new and empty, when showing it would only blank the display. */
  #stopWaiting: (() => void) | undefined;

  constructor(id: string, owner: ScreenOwner) {
    const { hub } = owner;
    this.id = id;
    this.owner = owner;
    this.width = hub.lcd.cols;
    this.height = hub.lcd.rows;
    this.duration = hub.settings.rotateMs / FRAME_MS;
    // Some clients fill a screen only after `listen`, so the wait lasts one frame at the most.
    this.#stopWaiting = hub.after(FRAME_MS, () => {
      this.markReady();
      // Drawing at once for each of thousands of new screens would hold everybody up.
      if (hub.isOutranking(this)) hub.draw();
    });
  }

  get priority(): Priority {
    return this.#stopWaiting ? "hidden" : this.wantedPriority;
  }

  get durationMs(): number {
    return Math.min(this.duration * FRAME_MS, MAX_TIMER_MS);
  }

  /** Lets the screen compete for the display, and ends its timer. */
  markReady(): void {
    if (!this.#stopWaiting) return;
    this.#stopWaiting();
    this.#stopWaiting = undefined;
    this.owner.hub.reconsider();
  }

  /** The first widget with an id, in frames too. */
  find(id: string, widgets: readonly Widget[] = this.widgets): Widget | undefined {
    for (const widget of widgets) {
      const found = widget.id === id ? widget : widget.children && this.find(id, widget.children);
      if (found) return found;
    }
  }

  picture(): Picture {
    const { lcd, settings } = this.owner.hub;
    const { frame } = this;
    const canvas = new Canvas(lcd.cols, lcd.rows);
    const speed = Math.max(1, Math.floor(this.duration / this.height));
    drawScreen(canvas, this.widgets, { height: this.height, speed }, frame);

    if (settings.heartbeat === "open" ? this.hasHeartbeat : settings.heartbeat === "on") {
      const isFilled = stepsBy(canvas, frame, HEARTBEAT_FRAMES) % 2 === 0;
      canvas.put(0, lcd.cols - 1, isFilled ? ICONS.HEART_FILLED : ICONS.HEART_OPEN);
    }
    // The client's light overrides the screen's, unless the client has left it open.
    const light = isLit(this.owner.light, frame) === undefined ? this.light : this.owner.light;
    if (light.effect && settings.backlight === "open") {
      canvas.changesIn(framesUntilSwitch(light, frame));
    }
    // A timeout is counted frame by frame, since the turn can be cut short at any moment.
    if (this.timeout < Infinity) canvas.changesIn(1);
    const { cursor } = this;
    const hasCursor = cursor.style !== "off" && cursor.row < lcd.rows && cursor.col < lcd.cols;
    return {
      rows: canvas.toRows(),
      cursor: hasCursor ? cursor : undefined,
      light: isLit(light, frame),
      stillFor: canvas.stillFor && Math.min(canvas.stillFor, Math.floor(MAX_TIMER_MS / FRAME_MS)),
    };
  }

  advance(frames: number): void {
    this.frame += frames;
    this.timeout -= frames;
    if (this.timeout <= 0) this.owner.deleteScreen(this);
  }

  setVisible(isVisible: boolean): void {
    this.owner.send(`${isVisible ? "listen" : "ignore"} ${this.id}`);
  }

  summary(): ScreenSummary {
    // A list of thousands of screens must stay small, however long their names are.
    const brief = (word: string): string =>
      printable(this.owner.encoding.textOf(word).slice(0, 80));
    return {
      name: brief(this.id),
      source: "lcdproc",
      priority: this.wantedPriority,
      client: brief(this.owner.name ?? ""),
      title: brief(this.name),
    };
  }
}
