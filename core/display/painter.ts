import type { Clock } from "../clock.ts";
import type { Connection } from "../connection/connection.ts";
import { asFault, Declined, LcdError } from "../errors.ts";
import type { Profile } from "../profile/profile.ts";
import type { Patch } from "../scene/patch.ts";
import type { Scene } from "../scene/scene.ts";
import type { Caret } from "../screen/device_state.ts";
import type { Plan } from "../screen/plan_cells.ts";
import { plan, planCursor, planModes, planReload, planSettings } from "../screen/planner.ts";
import { type GlyphLoad, missingLoads, withLoad } from "../screen/program_glyphs.ts";
import type { Driver, NativeCommand, NativeState } from "../screen/protocol.ts";
import {
  afterClear,
  afterEffect,
  afterSetUp,
  cellsShowing,
  type Shown,
  unknownScreen,
} from "../screen/screens.ts";
import { heldSlots } from "../screen/target.ts";
import type { Action, Lock, Worker } from "./queue.ts";

/** What a painter works with. */
export interface PainterParts {
  readonly profile: Profile;
  readonly scene: Scene;
  readonly driver: Driver;
  readonly connection: Connection;
  readonly clock: Clock;
  /** True if the first set-up is to clear the screen. */
  readonly clear: boolean;
  /** Called whenever the wanted screen may have changed. */
  onSceneChange(): void;
}

/**
 * Takes each entry of the queue to the device, and decides what a failure means for it. It owns
 * the shown screen, which changes here alone, and only after the bytes have gone.
 */
export class Painter implements Worker {
  readonly #parts: PainterParts;
  #shown: Shown;
  #loads: readonly GlyphLoad[] = [];
  /** True until a set-up has cleared the screen, if the program asked for that. */
  #owesClear: boolean;

  constructor(parts: PainterParts) {
    this.#parts = parts;
    this.#shown = unknownScreen(parts.profile);
    this.#owesClear = parts.clear;
  }

  get shown(): Shown {
    return this.#shown;
  }

  /** The wanted screen follows the patch even while the display is gone. */
  async paint(patch: Patch): Promise<Partial<Record<Lock, LcdError>>> {
    const { scene, driver, connection, onSceneChange } = this.#parts;
    scene.apply(patch);
    onSceneChange();
    const reconnects = patch.refresh && connection.fault !== undefined;
    if (reconnects) await connection.retryNow();
    await this.attempt(() =>
      patch.refresh && !reconnects ? this.restore(false) : this.#sendDifference()
    );
    return {
      drawing: driver.locked?.drawing ? lockedOut("Drawing") : undefined,
      settings: driver.locked?.settings ? lockedOut("The setting") : undefined,
    };
  }

  /** A command that fails is never sent again, even if the screen is repaired at once. */
  async act({ name, command }: Action): Promise<unknown> {
    const { connection, onSceneChange } = this.#parts;
    if (connection.fault) throw notReplayed(`${name} was not sent`, connection.fault);
    try {
      const result = await this.#run(command);
      onSceneChange();
      return result;
    } catch (error) {
      if (error instanceof Declined) throw error;
      const cause = asFault(error);
      const holds = command.afterFailure?.(cause);
      await connection.recover(cause);
      const fault = connection.fault ?? cause;
      throw notReplayed(`${name} may not have taken effect`, fault, holds);
    }
  }

  /** Runs work, and repaints if that fails. It rejects only if the display cannot be reached. */
  async attempt(work: () => unknown): Promise<void> {
    const { connection } = this.#parts;
    if (connection.fault) throw connection.fault;
    try {
      await work();
    } catch (error) {
      if (error instanceof Declined) throw error;
      await connection.recover(error);
      if (connection.fault) throw connection.fault;
    }
  }

  /** Sets the device up from any state, and repaints. */
  async restore(isNewLink: boolean): Promise<void> {
    const { scene, driver, clock } = this.#parts;
    const { modes, settings } = scene.compose(clock.now());
    const clear = this.#owesClear;
    const sent = await driver.setUp({ clear, isNewLink, modes, settings });
    const shown = afterSetUp(this.#shown, modes, sent);
    this.#shown = clear ? afterClear(shown, driver.costModel.origin) : shown;
    this.#owesClear = false;
    await this.#sendDifference();
  }

  /** Sends what differs between the wanted screen and the shown one. */
  async #sendDifference(): Promise<void> {
    const { scene, driver, clock } = this.#parts;
    const now = clock.now();
    const wanted = scene.compose(now);
    if (this.#loads.length > 0) await this.#reload(heldSlots(wanted, this.#shown));
    await this.#send(
      driver.locked?.drawing
        ? planSettings(wanted, this.#shown, now)
        : plan(wanted, this.#shown, driver.costModel, now),
    );
  }

  /** Runs an output or a native command, and takes note of what it did. */
  async #run<T>(command: NativeCommand<T>): Promise<T> {
    const { scene } = this.#parts;
    const { caret } = scene;
    const hasReloaded = this.#loads.length > 0 &&
      await this.#reload(command.effect?.(this.#stateAt(caret)).shows ?? []);
    if (command.usesCursor) await this.#send(planCursor(caret, this.#shown));
    const before = this.#stateAt(caret);
    const effect = command.effect?.(before);
    const result = await command.run(before);
    if (!effect) return result;
    const { cells, defines, forgets, repaint } = effect;
    // Raw bytes may have loaded pictures, which the older loads must not overwrite.
    if (forgets) this.#loads = [];
    if (defines?.length) {
      this.#loads = withLoad(this.#loads, { command, caret, modes: before.modes, slots: defines });
    }
    scene.applyEffect(effect, cellsShowing(this.#shown, defines));
    this.#shown = afterEffect(this.#shown, effect);
    // The device knows nothing of layers, so the command may have drawn over one.
    const mayHaveSpoilt = hasReloaded || (cells || defines) && scene.hasDrawnLayers;
    if (repaint) await this.restore(false);
    else if (mayHaveSpoilt) await this.#sendDifference();
    return result;
  }

  /** Puts the program's own pictures back in some slots, and returns whether any was missing. */
  async #reload(slots: Iterable<number>): Promise<boolean> {
    const { costModel, locked } = this.#parts.driver;
    const loads = locked?.drawing ? [] : missingLoads(this.#loads, slots, this.#shown);
    const { modes } = this.#shown;
    for (const load of loads) {
      await this.#send(planReload(load, this.#shown, costModel));
      const before = this.#stateAt(load.caret);
      const effect = load.command.effect!(before);
      await load.command.run(before);
      this.#shown = afterEffect(this.#shown, effect);
    }
    await this.#send(planModes(modes, this.#shown));
    return loads.length > 0;
  }

  #stateAt(caret: Caret): NativeState {
    const { cursor } = this.#shown;
    const wasMovedBack = cursor.kind === "native" && cursor.wasMovedBack === true;
    return { ...this.#shown, caret, wasMovedBack };
  }

  async #send({ commands, shown }: Plan): Promise<void> {
    if (commands.length > 0) await this.#parts.driver.send(commands, this.#shown);
    this.#shown = shown;
  }
}

function notReplayed(what: string, cause: LcdError, holds?: string): LcdError {
  const sentences = [`${what} and will not be repeated`, holds, cause.message];
  return new LcdError(cause.code, sentences.filter(Boolean).join(". "), { cause });
}

function lockedOut(what: string): LcdError {
  return new LcdError(
    "LOCKED",
    `${what} cannot take effect while the module is locked; it will after native.unlock()`,
  );
}
