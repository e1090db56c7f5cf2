import type { Layer } from "../../../mod.ts";

/** After this long without a key, a menu gives way to an alert. */
const AWAY_MS = 10_000;
/** After this long without a key, it closes in any case. */
const GONE_MS = 60_000;

/** Tells from the time since the last key whether somebody is still at an open menu. */
export class Attention {
  state: "present" | "away" | "gone" = "present";
  readonly #layer: Layer;
  readonly #onFading: () => void;
  #cancel: (() => void) | undefined;

  /** The timers are those of `layer`, so they end when it closes. */
  constructor(layer: Layer, onFading: () => void) {
    this.#layer = layer;
    this.#onFading = onFading;
    this.renew();
  }

  renew(): void {
    this.#cancel?.();
    this.state = "present";
    this.#cancel = this.#layer.after(AWAY_MS, () => {
      this.#cancel = this.#layer.after(GONE_MS - AWAY_MS, () => this.#fade("gone"));
      this.#fade("away");
    });
  }

  #fade(state: "away" | "gone"): void {
    this.state = state;
    this.#onFading();
  }
}
