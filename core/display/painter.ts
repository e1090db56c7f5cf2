import type { Clock } from "../clock.ts";
import type { Profile } from "../profile/profile.ts";
import type { Scene } from "../scene/scene.ts";
import type { Plan } from "../screen/plan_cells.ts";
import { plan, planCursor, planSettings } from "../screen/planner.ts";
import type { Driver, NativeCommand } from "../screen/protocol.ts";
import {
  afterClear,
  afterEffect,
  afterSetUp,
  cellsShowing,
  type Shown,
  unknownScreen,
} from "../screen/screens.ts";

/** What a painter works with. */
export interface PainterParts {
  readonly profile: Profile;
  readonly scene: Scene;
  readonly driver: Driver;
  readonly clock: Clock;
  /** True if the first set-up is to clear the screen. */
  readonly clear: boolean;
}

/** Owns the shown screen, which changes here alone, and only after the bytes have gone. */
export class Painter {
  readonly #scene: Scene;
  readonly #driver: Driver;
  readonly #clock: Clock;
  #shown: Shown;
  /** True until a set-up has cleared the screen, if the program asked for that. */
  #owesClear: boolean;

  constructor({ profile, scene, driver, clock, clear }: PainterParts) {
    this.#scene = scene;
    this.#driver = driver;
    this.#clock = clock;
    this.#shown = unknownScreen(profile);
    this.#owesClear = clear;
  }

  get shown(): Shown {
    return this.#shown;
  }

  /** Sends what differs between the wanted screen and the shown one. */
  paint(): Promise<void> {
    const now = this.#clock.now();
    const wanted = this.#scene.compose(now);
    return this.#send(
      this.#driver.locked?.drawing
        ? planSettings(wanted, this.#shown, now)
        : plan(wanted, this.#shown, this.#driver.costModel, now),
    );
  }

  /** Sets the device up from any state, and repaints. */
  async restore(isNewLink: boolean): Promise<void> {
    const { modes, settings } = this.#scene.compose(this.#clock.now());
    const clear = this.#owesClear;
    const sent = await this.#driver.setUp({ clear, isNewLink, modes, settings });
    const shown = afterSetUp(this.#shown, modes, sent);
    this.#shown = clear ? afterClear(shown, this.#driver.costModel.origin) : shown;
    this.#owesClear = false;
    await this.paint();
  }

  /** Runs an output or a native command, and takes note of what it did. */
  async run<T>(command: NativeCommand<T>): Promise<T> {
    const { caret } = this.#scene;
    if (command.usesCursor) await this.#send(planCursor(caret, this.#shown));
    const { cursor } = this.#shown;
    const wasMovedBack = cursor.kind === "native" && cursor.wasMovedBack === true;
    const before = { ...this.#shown, caret, wasMovedBack };
    const effect = command.effect?.(before);
    const result = await command.run(before);
    if (!effect) return result;
    this.#scene.applyEffect(effect, cellsShowing(this.#shown, effect.defines));
    this.#shown = afterEffect(this.#shown, effect);
    if (effect.repaint) await this.restore(false);
    // The device knows nothing of layers, so the command may have drawn over one.
    else if ((effect.cells || effect.defines) && this.#scene.hasDrawnLayers) await this.paint();
    return result;
  }

  async #send({ commands, shown }: Plan): Promise<void> {
    if (commands.length > 0) await this.#driver.send(commands, this.#shown);
    this.#shown = shown;
  }
}
