import { invalid, MAX_DELAY_MS } from "../../core/validate.ts";
import type { Surface } from "../../mod.ts";

/** Returns `ms` if a timer can wait that long, or if it is `Infinity`, which means never. */
export function checkDelay(name: string, ms: unknown): number {
  if (typeof ms === "number" && ms >= 1 && (ms <= MAX_DELAY_MS || ms === Infinity)) return ms;
  throw invalid(name, `a number from 1 to ${MAX_DELAY_MS}, or Infinity`, ms);
}

/** A timer that can be started again. It ends with the display or the layer that it is set on. */
export class Countdown {
  readonly #start: () => (() => void) | undefined;
  #cancel?: () => void;

  constructor(surface: Surface, ms: number, onExpiry: () => unknown) {
    this.#start = () => ms === Infinity ? undefined : surface.after(ms, onExpiry);
  }

  restart(): void {
    this.stop();
    this.#cancel = this.#start();
  }

  stop(): void {
    this.#cancel?.();
  }
}
