import type { Clock } from "../clock.ts";
import type { Background, Cancel } from "../connection/background.ts";
import type { Connection } from "../connection/connection.ts";
import { Declined } from "../errors.ts";
import type { KeySource } from "../keys.ts";
import type { Light } from "../screen/device_state.ts";
import type { Keypad } from "../screen/protocol.ts";
import type { Painter } from "./painter.ts";
import type { Queue } from "./queue.ts";
import type { Sender } from "./sender.ts";
import type { Change } from "./steps.ts";

const CHECK_MS = 1000;

/** Sets the device up again and repaints it. While the display is gone, it tries to reconnect. */
export const REFRESH: Change = { concern: "none", merge: (patch) => patch.refresh = true };

/** What the upkeep works with. */
export interface UpkeepParts {
  readonly clock: Clock;
  readonly background: Background;
  readonly connection: Connection;
  readonly queue: Queue;
  readonly sender: Sender;
  readonly painter: Painter;
}

/** The rounds that look after an open display. None of them keeps a process alive. */
export class Upkeep {
  readonly #parts: UpkeepParts;
  #stopWatching?: Cancel;
  #timedLight?: { readonly light: Light; readonly cancel: Cancel };

  constructor(parts: UpkeepParts) {
    this.#parts = parts;
  }

  refreshEvery(ms: number): void {
    this.#whileConnected(ms, (done) => this.#parts.queue.redraw(done, REFRESH));
  }

  /** Asks the open link once a second whether it is still there, if it can tell. */
  watchLink(): void {
    const { connection, queue } = this.#parts;
    if (!connection.link.check) return;
    this.#stopWatching ??= this.#whileConnected(CHECK_MS, (done) => {
      if (queue.draining) done();
      else this.#chore(() => connection.link.check?.(), done);
    });
  }

  /** Asks for a frame when a timed backlight runs out, which is what switches it off. */
  followLight(light: Light | undefined): void {
    if (light === this.#timedLight?.light) return;
    const { clock, background, queue } = this.#parts;
    this.#timedLight?.cancel();
    this.#timedLight = light?.until === undefined ? undefined : {
      light,
      cancel: background.after(Math.max(0, light.until - clock.now()) + 1, () => queue.redraw()),
    };
  }

  /** The display's own keys as a source, which polls only while somebody listens. */
  keysOf(keypad: Keypad): KeySource {
    return {
      listen: (emit) => {
        let isFirst = true;
        let firstRefusal: Declined | undefined;
        const poll = async (): Promise<void> => {
          try {
            for (const event of await keypad.poll(isFirst, this.#parts.painter.shown)) emit(event);
            isFirst = false;
          } catch (error) {
            if (!(error instanceof Declined)) throw error;
            // Every poll would be declined again, and one error object is reported only once.
            if (error.code !== "LOCKED") throw firstRefusal ??= error;
          }
        };
        // The first poll is at once, so that the driver can tell old presses from new ones.
        if (!this.#parts.connection.fault) this.#chore(poll, () => {});
        return this.#whileConnected(keypad.pollMs, (done) => this.#chore(poll, done));
      },
    };
  }

  #whileConnected(ms: number, round: (done: () => void) => void): Cancel {
    const { background, connection } = this.#parts;
    return background.repeat(ms, (done) => connection.fault ? done() : round(done));
  }

  #chore(work: () => unknown, done: () => void): void {
    this.#parts.queue.chore(() => this.#parts.sender.attempt(work), done);
  }
}
