import { type Clock, realClock } from "../clock.ts";
import { Background } from "../connection/background.ts";
import { Connection, type ConnectionState } from "../connection/connection.ts";
import { openGuarded } from "../connection/guarded_link.ts";
import { Keyboard } from "../input/keyboard.ts";
import type { Profile } from "../profile/profile.ts";
import type { Box } from "../scene/patch.ts";
import { Pen } from "../scene/pen.ts";
import { Scene } from "../scene/scene.ts";
import { LIGHT_OFF, LIGHT_ON, type Settings } from "../screen/device_state.ts";
import type { CommandSet, Driver } from "../screen/protocol.ts";
import type { Typesetter } from "../text/typesetter.ts";
import type { Transport } from "../contracts/transport.ts";
import type { CallContext } from "./calls.ts";
import { Intake } from "./chain.ts";
import type { OpenOptions } from "./options.ts";
import { Painter } from "./painter.ts";
import { Queue } from "./queue.ts";
import { Listeners, Reporter } from "./reporter.ts";
import { Scope } from "./scope.ts";
import { Upkeep } from "./upkeep.ts";

/** What it takes to open a display. */
export interface SessionParts {
  readonly profile: Profile;
  readonly transport: Transport;
  readonly family: CommandSet;
  readonly typesetter: Typesetter;
  readonly options: OpenOptions;
}

/**
 * The parts of one display, joined up. `line(0, "A")` passes through them in this order:
 *
 * 1. calls.ts checks the arguments, and returns a step.
 * 2. `intake` (chain.ts) holds the step's chain until the program yields, and then queues it.
 * 3. `queue` merges the step into the patch of changes that are waiting.
 * 4. `painter` gives the patch to the `scene`, which flattens its layers into the wanted screen.
 * 5. `painter` has the planner find what differs from the shown screen, and the `driver` send that.
 * 6. `queue` settles the call, and `reporter` gets a failure that nobody awaits.
 */
export class Session {
  readonly parts: SessionParts;
  readonly clock: Clock;
  /** The whole screen. */
  readonly box: Box;
  readonly scope: Scope;
  readonly reporter: Reporter;
  readonly background: Background;
  readonly connection: Connection;
  readonly driver: Driver;
  readonly scene: Scene;
  readonly painter: Painter;
  readonly queue: Queue;
  readonly intake: Intake;
  readonly upkeep: Upkeep;
  readonly keyboard: Keyboard;
  readonly stateListeners: Listeners<[ConnectionState]>;
  readonly changeListeners: Listeners<[]>;

  /** `settings` are wanted from the start. */
  constructor(parts: SessionParts, settings: Settings = {}) {
    const { profile, transport, family, typesetter, options } = this.parts = parts;
    const { clear = true, glyphs = true, backlight, inputs = [] } = options;
    const clock = this.clock = transport.clock ?? realClock;
    const reporter = this.reporter = new Reporter(options.onError);
    typesetter.onMissingTable = (error) => reporter.report(error);
    const background = this.background = new Background(clock);
    this.box = { row: 0, col: 0, rows: profile.rows, cols: profile.cols, zIndex: 0 };
    this.scope = new Scope(`${profile.name} is closed; open it again to use it`);
    this.stateListeners = new Listeners("A state listener", reporter);
    this.changeListeners = new Listeners("A change listener", reporter);

    const connection = this.connection = new Connection({
      clock,
      background,
      openLink: () => openGuarded(transport, profile, family.linkKind, { backlight: this.isLit }),
      restore: (isNewLink) => this.painter.restore(isNewLink),
      onNewReason: (fault) => reporter.report(fault),
      onReconnect: () => this.queue.redraw(),
      onChange: (state) => {
        if (state === "connected") {
          this.upkeep.watchLink();
          this.upkeep.watchDevice(this.driver);
        }
        this.stateListeners.tell(state);
      },
    });
    const link = () => connection.link;
    const driver = this.driver = family.createDriver({
      profile,
      typesetter,
      clock,
      transport,
      link,
      isRefreshed: options.refreshMs !== undefined,
    });
    const scene = this.scene = new Scene({
      box: this.box,
      clear,
      mayLoadGlyphs: glyphs,
      settings: backlight !== undefined && profile.capabilities.includes("backlight")
        ? { ...settings, backlight: backlight ? LIGHT_ON : LIGHT_OFF }
        : settings,
      lastingModes: driver.lastingModes,
      typesetter,
      scheduler: {
        now: () => clock.now(),
        isShowing: () => !connection.fault && !driver.locked?.drawing,
        after: (ms, callback) => background.after(ms, callback, true),
        redraw: (then) => this.queue.redraw(then),
      },
    });
    const onSceneChange = (): void => {
      this.upkeep.followLight(scene.light);
      this.changeListeners.tell();
    };
    const painter = this.painter = new Painter({
      profile,
      scene,
      driver,
      connection,
      clock,
      clear,
      onSceneChange,
    });
    const queue = this.queue = new Queue(painter, reporter, () => this.upkeep.afterWork());
    this.intake = new Intake(queue, reporter);
    this.upkeep = new Upkeep({ clock, background, connection, queue, painter });

    const hasReleases = profile.keypad?.reports !== "presses";
    const keypad = driver.keypad && this.upkeep.keysOf(driver.keypad, hasReleases);
    const sources = [keypad, transport.keys, ...inputs].filter((source) => source !== undefined);
    this.keyboard = new Keyboard(sources, {
      clock,
      background,
      report: (error) => reporter.report(error),
      callSafely: (what, callback) => reporter.callSafely(what, callback),
      fromOutside: (work) => reporter.at(0, work),
    });
  }

  /** What the calls that draw in a box work with. Each context has a cursor of its own. */
  contextFor(box: Box): CallContext {
    const { driver, clock, parts: { profile, typesetter, transport, options } } = this;
    const pen = new Pen(box, typesetter, options.overflow ?? "wrap");
    return { pen, profile, typesetter, transport, driver, clock };
  }

  /** False while the program wants the backlight off. */
  get isLit(): boolean {
    return this.scene.compose(this.clock.now()).settings.backlight?.on ?? true;
  }
}
