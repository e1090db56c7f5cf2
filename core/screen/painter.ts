import type { Clock } from "../clock.ts";
import { Declined } from "../errors.ts";
import type { Profile } from "../profile.ts";
import { type Command, type Driver, type Light, type NativeCommand, UNKNOWN } from "./protocol.ts";
import type { Patch } from "./patch.ts";
import { planDrawing, planSettings } from "./planner.ts";
import { applyEffect, applyPatch, createScreens, distrust, noteClear } from "./screens.ts";
import type { Shown, Wanted } from "./screens.ts";

/** Keeps the wanted and shown screens, and sends the difference through a driver. */
export class Painter {
  readonly #driver: Driver;
  readonly #clock: Clock;
  readonly #cols: number;
  readonly #wanted: Wanted;
  readonly #shown: Shown;
  #mustClear: boolean;
  #mustSetUp = true;

  constructor({ cols, rows }: Profile, driver: Driver, clock: Clock, clear: boolean) {
    this.#driver = driver;
    this.#clock = clock;
    this.#cols = cols;
    this.#mustClear = clear;
    [this.#wanted, this.#shown] = createScreens(cols * rows, clear);
  }

  /** The backlight that the program last asked for. */
  get light(): Light | undefined {
    return this.#wanted.settings.backlight;
  }

  /** Changes the wanted screen and sends nothing. */
  apply(patch: Patch): void {
    applyPatch(this.#wanted, patch, this.#cols);
    if (patch.refresh) this.#mustSetUp = true;
  }

  /** Sets the device up from any state and repaints. */
  restore(): Promise<void> {
    this.#mustSetUp = true;
    return this.paint();
  }

  /** Sends what differs. `patch` is the one that was applied last, if it is the occasion. */
  async paint(patch?: Patch): Promise<void> {
    const driver = this.#driver;
    const shown = this.#shown;
    if (this.#mustSetUp) {
      this.#mustSetUp = false;
      distrust(shown);
      await driver.setUp(this.#mustClear);
      if (this.#mustClear) noteClear(shown, driver.terrain.origin);
      this.#mustClear = false;
    }
    const drew = patch?.caret !== undefined;
    const commands = driver.locked.drawing ? [] : this.#planCells(drew);
    commands.push(...planSettings(this.#wanted, shown, this.#clock.now()));
    if (commands.length > 0) await driver.send(commands);

    const { backlight, contrast, brightness } = patch?.settings ?? {};
    if (drew && driver.locked.drawing) throw lockedOut("Drawing");
    if ((backlight ?? contrast ?? brightness) !== undefined && driver.locked.settings) {
      throw lockedOut("The setting");
    }
  }

  /** Runs an output or a native command, and takes note of what it did. */
  async run<T>(command: NativeCommand<T>): Promise<T> {
    const shown = this.#shown;
    const { caret } = this.#wanted;
    if (command.usesCursor && caret !== UNKNOWN && caret !== shown.cursor) {
      await this.#driver.send([{ type: "move", cell: caret }]);
      shown.cursor = caret;
    }
    const effect = command.effect?.(shown.cursor) ?? {};
    const result = await command.run();
    applyEffect(this.#wanted, shown, effect);
    if (effect.repaint) await this.restore();
    return result;
  }

  #planCells(drew: boolean): Command[] {
    const { modesChanged, terrain } = this.#driver;
    // Restoring the modes may move the cursor.
    if (modesChanged) this.#shown.cursor = UNKNOWN;
    const commands = planDrawing(this.#wanted, this.#shown, terrain);
    if (modesChanged && (drew || commands.length > 0)) commands.unshift({ type: "modes" });
    return commands;
  }
}

function lockedOut(what: string): Declined {
  return new Declined(
    "LOCKED",
    `${what} cannot take effect while the module is locked; it will after native.unlock()`,
  );
}
