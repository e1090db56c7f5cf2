import type { KeyEvent } from "../../mod.ts";
import { Budget } from "./budget.ts";
import { IdleTimer } from "./idle.ts";
import { KeyClaims } from "./key_claims.ts";
import { KeyFilter } from "./key_filter.ts";
import { Painter } from "./painter.ts";
import { Rotation } from "./rotation.ts";
import {
  type AnyDisplay,
  FRAME_MS,
  PRIORITIES,
  type Screen,
  type ScreenSummary,
} from "./screen.ts";
import { Throttle } from "./throttle.ts";

/** Which way each arrow turns the screens. An encoder has only up and down. */
const STEPS = new Map<string, 1 | -1>([["left", -1], ["up", -1], ["right", 1], ["down", 1]]);

/** What the server's owner has decided. With `"open"`, each client decides for its screens. */
export interface Settings {
  readonly rotateMs: number;
  readonly heartbeat: "on" | "off" | "open";
  readonly backlight: "on" | "off" | "open";
  readonly allowOutputs: boolean;
  readonly menuKey?: string;
  readonly keys?: Readonly<Record<string, string>>;
}

/** The model that HTTP, MQTT and LCDproc share: the screens, whose turn it is, and where keys go. */
export class Hub {
  readonly lcd: AnyDisplay;
  readonly keys = new KeyClaims();
  readonly keyFilter: KeyFilter;
  readonly painter: Painter;
  readonly budget = new Budget();
  readonly idle = new IdleTimer((ms, then) => this.after(ms, then), () => this.#drawing.request());
  /** Overrules what screens ask of the backlight. Undefined leaves it to them. */
  forcedLight: boolean | undefined;
  /** Opens the clients' menus. Returns false if there are none. */
  openMenus: () => boolean = () => false;
  /** Called after each drawing. */
  onDrawn: () => void = () => {};
  /** Called when a drawing leaves an urgent screen waiting behind a menu. */
  onUrgentBehindMenu: () => void = () => {};
  #settings: Settings;
  readonly #rotation: Rotation;
  readonly #drawing = new Throttle(() => this.draw(), (error) => this.lcd.reportError(error));
  #stopListening: (() => void)[] = [];
  #state: "showing" | "behind a menu" | "closed" = "showing";
  #chosen: Screen | undefined;
  #mustChoose = false;
  #visible: Screen | undefined;
  /** Set while the last key was an `enter` that no client took. It has the screen that it held. */
  #lastEnter: { readonly screen: Screen | undefined } | undefined;
  /** The timer that will advance the visible screen, and by how many frames. */
  #nextStep: { readonly frames: number; readonly cancel: () => void } | undefined;

  constructor(lcd: AnyDisplay, settings: Settings) {
    this.lcd = lcd;
    this.keyFilter = new KeyFilter(lcd, {
      wake: () => this.idle.wake() && lcd.can("backlight"),
      onLongEnter: () => this.#onLongEnter(),
    });
    this.painter = new Painter(lcd);
    this.#rotation = new Rotation((ms, callback) => this.after(ms, callback), () => this.#choose());
    this.#settings = { ...settings, backlight: "open" };
    this.#adopt(settings);
  }

  get settings(): Settings {
    return this.#settings;
  }

  /** Takes new settings. A client's screen keeps the length of its turn until it is set again. */
  configure(settings: Settings): void {
    this.#adopt(settings);
    this.reconsider();
  }

  /** Starts to follow the display's keys and its state. */
  start(onDisplayClosed: () => void): void {
    this.#stopListening = [
      this.lcd.onKey((event) => {
        if (event.type === "press") this.#lastEnter = undefined;
        return this.keyFilter.hear(event);
      }, { first: true }),
      this.lcd.onKey((event) => this.#route(event)),
      this.lcd.onStateChange((state) => {
        if (state === "closed") return onDisplayClosed();
        if (state === "connected") this.painter.noteReconnection();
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

  /** Whether a screen has a higher priority than the one whose turn it is. */
  isOutranking({ priority }: Screen): boolean {
    return PRIORITIES.indexOf(priority) > PRIORITIES.indexOf(this.#chosen?.priority ?? "hidden");
  }

  /** A timer on the display's clock. */
  after(ms: number, callback: () => void): () => void {
    return this.isOpen ? this.lcd.after(ms, callback) : () => {};
  }

  list(): (ScreenSummary & { visible: boolean })[] {
    return this.#rotation.screens.filter((screen) => !screen.isReplaced).map((screen) => ({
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
    this.painter.wantOutputs(mask);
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
    if (isShowing) this.painter.paint(this.#visible, picture);
    this.idle.hold(this.isUrgent);
    const light = this.idle.isIdle ? false : this.forcedLight ?? picture?.light;
    this.painter.backlight.want({ light, color: picture?.color });
    this.painter.sendOutputs();
    this.#animate(picture?.stillFor);
    if (!isShowing && this.isUrgent) this.onUrgentBehindMenu();
    this.onDrawn();
  }

  /** Resolves once all changes so far are on the display, or the wire has had its chance. */
  catchUp(): Promise<void> {
    this.#drawing.flush();
    return this.painter.settled();
  }

  /** Takes the screens off the display, and ends every timer and listener. */
  close(): void {
    if (this.isOpen) {
      this.painter.paint();
      const { backlight } = this.settings;
      this.painter.backlight.want({ light: backlight === "open" ? undefined : backlight === "on" });
    }
    this.#state = "closed";
    this.#drawing.stop();
    this.idle.set(undefined);
    this.#rotation.setPaused(true);
    this.#animate(undefined);
    for (const stop of this.#stopListening) stop();
  }

  #adopt(settings: Settings): void {
    const { backlight, menuKey = "back", keys = {} } = settings;
    if (backlight !== this.#settings.backlight) {
      this.forcedLight = backlight === "open" ? undefined : backlight === "on";
    }
    this.#settings = settings;
    this.keys.menuKey = menuKey;
    this.keyFilter.rename(keys);
  }

  #choose(step?: 1 | -1): void {
    if (this.#state !== "showing") return;
    this.#chosen = this.#rotation.choose(step);
    // The outgoing screen takes the step that it was waiting for. Otherwise a scroller that moves
    // once in four seconds, on a screen whose turn lasts four seconds, would never move.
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
    const isMenuKey = this.keys.isMenuKey(key);
    // Up and down stand in for left and right only while no client has a use for them.
    const isSpare = key === "left" || key === "right" || !this.keys.isClaimed(key);
    if (STEPS.has(key) && isSpare && !isMenuKey) this.#choose(STEPS.get(key));
    if (type === "repeat") return;
    if (isMenuKey) return void this.openMenus();
    if (key !== "enter") return;
    this.#lastEnter = { screen: this.#visible };
    if (!this.#visible) return;
    const isHeld = this.#rotation.toggleHold(this.#visible);
    this.#choose();
    this.painter.notify(isHeld ? "Hold" : "Rotate");
  }

  /** Opens the menus, for keypads with no `back`. The hold that the push began with is undone. */
  #onLongEnter(): void {
    const push = this.#lastEnter;
    this.#lastEnter = undefined;
    if (!push || !this.openMenus()) return;
    if (push.screen) this.#rotation.toggleHold(push.screen);
    this.painter.notify(undefined);
  }
}
