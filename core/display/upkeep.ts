import type { Clock } from "../clock.ts";
import type { Driver, Light } from "../screen/protocol.ts";
import type { Connection } from "./connection.ts";
import type { Queue } from "./queue.ts";

const CHECK_MS = 1000;

/** The timers that look after an open display. None of them keeps a process alive. */
export class Upkeep {
  readonly #clock: Clock;
  readonly #queue: Queue;
  readonly #connection: Connection;
  readonly #cancels = new Map<string, () => void>();
  #light?: Light;
  #stopped = false;

  constructor(clock: Clock, queue: Queue, connection: Connection) {
    this.#clock = clock;
    this.#queue = queue;
    this.#connection = connection;
  }

  start(driver: Driver, refreshMs: number | undefined): void {
    if (this.#connection.link.check) {
      this.#repeat("check", CHECK_MS, () => {
        if (!this.#queue.running) this.#queue.frame().check = true;
      });
    }
    if (refreshMs === undefined) return;
    this.#repeat("refresh", refreshMs, () => {
      // A program that has switched the display off or shifted it wants it to stay so.
      if (!driver.modesChanged) this.#queue.frame().patch.refresh = true;
    });
  }

  /** Paints when a timed backlight runs out, which is what switches it off. */
  followLight(light: Light | undefined): void {
    if (light === this.#light) return;
    this.#light = light;
    this.#cancels.get("light")?.();
    if (light?.until === undefined) return;
    const msLeft = Math.max(0, light.until - this.#clock.now()) + 1;
    this.#after("light", msLeft, () => this.#queue.backgroundFrame());
  }

  stop(): void {
    this.#stopped = true;
    for (const cancel of this.#cancels.values()) cancel();
  }

  /** Each pause starts when the last round is over, so that rounds cannot crowd out drawing. */
  #repeat(name: string, ms: number, mark: () => void): void {
    const again = (): void => this.#repeat(name, ms, mark);
    this.#after(name, ms, () => {
      if (this.#connection.fault) return again();
      mark();
      this.#queue.backgroundFrame().ticket.promise.then(again, again);
    });
  }

  #after(name: string, ms: number, callback: () => void): void {
    if (!this.#stopped) this.#cancels.set(name, this.#clock.schedule(ms, callback, false));
  }
}
