import type { Clock } from "../clock.ts";
import type { Background, Cancel } from "../connection/background.ts";
import type { Connection } from "../connection/connection.ts";
import type { Source } from "../input/source.ts";
import type { Light } from "../screen/device_state.ts";
import type { Driver, Keypad } from "../screen/protocol.ts";
import { KeypadPoller } from "./keypad_poller.ts";
import type { Painter } from "./painter.ts";
import { type Queue, REFRESH } from "./queue.ts";

const CHECK_MS = 1000;

/** What the upkeep works with. */
export interface UpkeepParts {
  readonly clock: Clock;
  readonly background: Background;
  readonly connection: Connection;
  readonly queue: Queue;
  readonly painter: Painter;
}

/** Periodic work: refreshes, link checks, key polls and the light's timer. None holds a process. */
export class Upkeep {
  readonly #parts: UpkeepParts;
  #stopWatching?: Cancel;
  #stopWatchingDevice?: Cancel;
  #poller?: KeypadPoller;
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

  /** Asks the driver once a second whether the device has restarted, however busy the queue is. */
  watchDevice(driver: Driver): void {
    if (!driver.needsSetUp) return;
    const check = async (): Promise<void> => {
      if (await driver.needsSetUp!()) await this.#parts.painter.restore(false);
    };
    this.#stopWatchingDevice ??= this.#whileConnected(CHECK_MS, (done) => this.#chore(check, done));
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
  keysOf(keypad: Keypad, hasReleases: boolean): Source {
    const { background, connection, painter } = this.#parts;
    return {
      releases: () => hasReleases,
      listen: (emit, { releaseAll }) => {
        const poller = this.#poller = new KeypadPoller(keypad, emit, {
          background,
          connection,
          releaseAll,
          chore: (work, done) => this.#chore(work, done),
          shown: () => painter.shown,
        });
        return () => poller.stop();
      },
    };
  }

  /** Call this whenever the queue has become empty. */
  afterWork(): void {
    this.#poller?.reconsider();
  }

  #whileConnected(ms: number, round: (done: () => void) => void): Cancel {
    const { background, connection } = this.#parts;
    return background.repeat(ms, (done) => connection.fault ? done() : round(done));
  }

  #chore(work: () => unknown, done: () => void): void {
    this.#parts.queue.chore(() => this.#parts.painter.attempt(work), done);
  }
}
