import type { Cancel } from "../connection/background.ts";
import type { ConnectionState } from "../connection/connection.ts";
import { asLcdError } from "../errors.ts";
import type { Profile } from "../profile/profile.ts";
import { checkScreen, isNothing, type Row } from "../scene/parts.ts";
import { checkBoolean, checkFunction, checkOptions, invalid } from "../validate.ts";
import { DRAWING_CALLS, lacksLightFor, SETTING_CALLS } from "./calls.ts";
import { addCalls } from "./chain.ts";
import { OpenLayer } from "./layer.ts";
import type { Lifecycle } from "./lifecycle.ts";
import { type NativeCalls, nativeCalls } from "./native.ts";
import type { Session } from "./session.ts";
import { linesOf, type Snapshot, snapshotOf } from "./snapshot.ts";
import { appenderFor, OpenSurface } from "./surface.ts";
import type { DisplayBase, Layer, LayerOptions } from "./types.ts";

/** The object that `openDisplay` returns. */
export class OpenDisplay extends OpenSurface implements DisplayBase {
  static {
    addCalls(this.prototype, SETTING_CALLS);
  }

  readonly profile: Profile;
  readonly native: NativeCalls;
  readonly #session: Session;
  readonly #lifecycle: Lifecycle;
  #topZIndex = 0;

  constructor(session: Session, lifecycle: Lifecycle) {
    const { box, scope, parts: { profile, family } } = session;
    const append = appenderFor(session, box, scope);
    super(session, box, scope, append);
    this.profile = profile;
    this.native = nativeCalls(family, append);
    this.#session = session;
    this.#lifecycle = lifecycle;
  }

  get state(): ConnectionState {
    return this.#session.connection.state;
  }

  can(name: string): boolean {
    if (lacksLightFor(this.#session.driver, name)) return false;
    const capabilities: readonly string[] = this.profile.capabilities;
    return capabilities.includes(name === "gpo" ? "outputs" : name) ||
      Object.hasOwn(DRAWING_CALLS, name) || name === "marquee" || name === "layer";
  }

  layer(options?: LayerOptions): Layer {
    return new OpenLayer(this.#session, options, ++this.#topZIndex) as unknown as Layer;
  }

  onStateChange(listener: (state: ConnectionState) => void): Cancel {
    return this.#session.stateListeners.add(checkFunction("onStateChange: listener", listener));
  }

  onChange(listener: () => void): Cancel {
    checkFunction("onChange: listener", listener);
    const look = (): string => {
      const { contrast, brightness } = this.#session.scene.compose(0).settings;
      return JSON.stringify([this.lines(), this.snapshot(), contrast, brightness]);
    };
    let last = look();
    return this.#session.changeListeners.add(() => {
      const before = last;
      last = look();
      if (last !== before) return listener();
    });
  }

  lines(): string[] {
    return linesOf(this.#session.scene.compose(0), this.cols);
  }

  snapshot(): Snapshot {
    const { scene, clock, painter } = this.#session;
    return snapshotOf(scene.compose(clock.now()), painter.shown, this.cols);
  }

  press(key: string): void {
    if (typeof key !== "string" || key === "") throw invalid("press: key", "a key's name", key);
    this.#session.keyboard.press(key);
  }

  reportError(error: unknown): void {
    const { reporter } = this.#session;
    reporter.report(asLcdError(error, "INVALID_ARGUMENT", "A callback threw"), reporter.depth);
  }

  async close(options?: { clear?: boolean; show?: Row | readonly Row[] }): Promise<void> {
    const { clear = false, show } = checkOptions("close", options, ["clear", "show"]);
    const blank = checkBoolean("close: clear", clear) ? [] : undefined;
    const lastRows = isNothing(show) ? blank : checkScreen("close: show", show, this.rows);
    await this.#lifecycle.close(lastRows as Row[] | undefined);
    await this.#session.queue.pass();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
