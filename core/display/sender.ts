import type { Connection } from "../connection/connection.ts";
import { asFault, Declined, LcdError } from "../errors.ts";
import type { Patch } from "../scene/patch.ts";
import type { Scene } from "../scene/scene.ts";
import type { Driver } from "../screen/protocol.ts";
import type { Painter } from "./painter.ts";
import type { Worker } from "./queue.ts";
import type { Action, Concern } from "./steps.ts";

/** What a sender works with. */
export interface SenderParts {
  readonly scene: Scene;
  readonly painter: Painter;
  readonly driver: Driver;
  readonly connection: Connection;
  /** Called whenever the wanted screen may have changed. */
  onSceneChange(): void;
}

/** Takes each entry of the queue to the wire, and decides what a failure means for it. */
export class Sender implements Worker {
  readonly #parts: SenderParts;

  constructor(parts: SenderParts) {
    this.#parts = parts;
  }

  /** The wanted screen follows the patch even while the display is gone. */
  async paint(patch: Patch): Promise<Partial<Record<Concern, LcdError>>> {
    const { scene, painter, driver, connection, onSceneChange } = this.#parts;
    scene.apply(patch);
    onSceneChange();
    const reconnects = patch.refresh && connection.fault !== undefined;
    if (reconnects) await connection.retryNow();
    await this.attempt(() =>
      patch.refresh && !reconnects ? painter.restore(false) : painter.paint()
    );
    return {
      drawing: driver.locked?.drawing ? lockedOut("Drawing") : undefined,
      settings: driver.locked?.settings ? lockedOut("The setting") : undefined,
    };
  }

  /** A command that fails is never sent again, even if the screen is repaired at once. */
  async act({ name, command }: Action): Promise<unknown> {
    const { painter, connection, onSceneChange } = this.#parts;
    if (connection.fault) throw notReplayed(`${name} was not sent`, connection.fault);
    try {
      const result = await painter.run(command);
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

  /** Does work that a repaint can stand in for. It fails only if the display cannot be reached. */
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
