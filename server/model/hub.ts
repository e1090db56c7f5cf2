import type { KeyEvent } from "../../mod.ts";
import { KeyClaims, MENU_KEY } from "./key_claims.ts";
import { type AnyDisplay, Painter } from "./painter.ts";
import { Rotation } from "./rotation.ts";
import { FRAME_MS, type Screen, type ScreenSummary } from "./screen.ts";
import { Throttle } from "./throttle.ts";

/** What the server's owner has decided. With `"open"`, each client decides for its screens. */
export interface Settings {
  readonly rotateMs: number;
  readonly heartbeat: "on" | "off" | "open";
  readonly backlight: "on" | "off" | "open";
  readonly allowOutputs: boolean;
}

/** The model that both fronts share: the screens, whose turn it is, and where keys go. */
export class Hub {
  readonly lcd: AnyDisplay;
  readonly settings: Settings;
  readonly keys = new KeyClaims();
  /** Called for the menu key. */
  onMenuKey: () => void = () => {};
  /** Called when a drawing leaves an urgent screen waiting behind a menu. */
  onUrgentBehindMenu: () => void = () => {};
  readonly #rotation: Rotation;
  readonly #painter: Painter;
  readonly #drawing = new Throttle(() => this.draw(), (error) => this.lcd.reportError(error));
  #stopListening: (() => void)[] = [];
  #state: "showing" | "behind a menu" | "closed" = "showing";
  #chosen: Screen | undefined;
  #mustChoose = false;
  #visible: Screen | undefined;
  /** The timer that will advance the visible screen, and by how many frames. */
  #nextStep: { readonly frames: number; readonly cancel: () => void } | undefined;

  constructor(lcd: AnyDisplay, settings: Settings) {
    this.lcd = lcd;
    this.settings = settings;
    this.#painter = new Painter(lcd);
    this.#rotation = new Rotation((ms, callback) => this.after(ms, callback), () => this.#choose());
  }

  /** Starts to follow the display's keys and its state. */
  start(onDisplayClosed: () => void): void {
    this.#stopListening = [
      this.lcd.onKey((event) => this.#route(event)),
      this.lcd.onStateChange((state) => {
        if (state === "closed") return onDisplayClosed();
        if (state === "connected") this.#painter.noteReconnection();
        this.#drawing.request();
      }),
    ];
    this.draw();
  }

  /** False once the server or its display has closed. */
  get isOpen(): boolean {
    return this.#state !== "closed" && this.lcd.state !== "closed";
  }

  /** Whether the screen whose turn it is has the priority `alert` or `input`. */
  get isUrgent(): boolean {
    return this.#chosen?.priority === "alert" || this.#chosen?.priority === "input";
  }

  /** A timer on the display's clock. */
  after(ms: number, callback: () => void): () => void {
    return this.isOpen ? this.lcd.after(ms, callback) : () => {};
  }

  list(): (ScreenSummary & { visible: boolean })[] {
    return this.#rotation.screens.map((screen) => ({
      ...screen.summary(),
      visible: screen === this.#visible,
    }));
  }

  add(screen: Screen): void {
    this.#rotation.add(screen);
    this.reconsider();
  }

  remove(screen: Screen): void {
    this.#rotation.remove(screen);
    this.reconsider();
  }

  /** Says that a screen's priority or duration has changed. */
  reconsider(): void {
    this.#mustChoose = true;
    this.#drawing.request();
  }

  /** Says that a screen looks different. */
  redraw(screen: Screen): void {
    if (screen === this.#visible) this.#drawing.request();
  }

  /** Sets all outputs, with output 1 in the lowest bit. */
  setOutputs(mask: number): void {
    this.#painter.wantOutputs(mask);
    this.#drawing.request();
  }

  /** Says that a menu covers the screens, so that none is on show, or that it has closed. */
  setMenuOpen(isOpen: boolean): void {
    if (this.#state === "closed") return;
    this.#state = isOpen ? "behind a menu" : "showing";
    // Turns do not pass behind a menu, so the user comes back to the screen that they left.
    this.#rotation.setPaused(isOpen);
    this.#mustChoose = true;
    this.draw();
  }

  /** Brings the display up to date now. */
  draw(): void {
    if (!this.isOpen) return;
    if (this.#mustChoose) this.#chosen = this.#rotation.choose();
    this.#mustChoose = false;
    const isShowing = this.#state === "showing";
    this.#setVisible(isShowing ? this.#chosen : undefined);
    const picture = this.#visible?.picture();
    if (isShowing) this.#painter.paint(this.#visible, picture);
    const { backlight } = this.settings;
    this.#painter.light(backlight === "open" ? picture?.light : backlight === "on");
    this.#painter.sendOutputs();
    this.#animate(picture?.stillFor);
    if (!isShowing && this.isUrgent) this.onUrgentBehindMenu();
  }

  /** Resolves once all changes so far are on the display, or the wire has had its chance. */
  catchUp(): Promise<void> {
    this.#drawing.flush();
    return this.#painter.settled();
  }

  /** Takes the screens off the display, and ends every timer and listener. */
  close(): void {
    if (this.isOpen) {
      this.#painter.paint();
      if (this.settings.backlight === "open") this.#painter.light(undefined);
    }
    this.#state = "closed";
    this.#drawing.stop();
    this.#rotation.setPaused(true);
    this.#animate(undefined);
    for (const stop of this.#stopListening) stop();
  }

  #choose(step?: 1 | -1): void {
    if (this.#state !== "showing") return;
    this.#chosen = this.#rotation.choose(step);
    // The step that is under way counts, or what takes a whole turn for a step would never move.
    if (this.#chosen !== this.#visible) this.#step();
    this.draw();
  }

  #setVisible(screen: Screen | undefined): void {
    if (screen === this.#visible) return;
    this.#visible?.setVisible?.(false);
    this.#visible = screen;
    screen?.setVisible?.(true);
    this.#animate(undefined);
  }

  /** Sets a timer for the picture's next change. No timer runs for one that stands still. */
  #animate(frames: number | undefined): void {
    // A timer that is soon enough runs on, or frequent updates would stop all movement.
    if (frames !== undefined && this.#nextStep && this.#nextStep.frames <= frames) return;
    this.#nextStep?.cancel();
    this.#nextStep = frames === undefined ? undefined : {
      frames,
      cancel: this.after(frames * FRAME_MS, () => {
        this.#step();
        this.draw();
      }),
    };
  }

  /** Advances the visible screen to its next change. */
  #step(): void {
    const frames = this.#nextStep?.frames;
    this.#animate(undefined);
    if (frames) this.#visible?.advance?.(frames);
  }

  #route({ key, type }: KeyEvent): void {
    if (type === "release" || this.keys.deliver(key, this.#visible?.owner)) return;
    if (key === "left" || key === "right") this.#choose(key === "left" ? -1 : 1);
    if (type === "repeat") return;
    if (key === MENU_KEY) this.onMenuKey();
    if (key !== "enter" || !this.#visible) return;
    const isHeld = this.#rotation.toggleHold(this.#visible);
    this.#choose();
    this.#painter.notify(isHeld ? "Hold" : "Rotate");
  }
}
