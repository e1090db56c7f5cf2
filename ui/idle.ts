import { checkOptions, invalid } from "../core/validate.ts";
import type { Display } from "../mod.ts";
import { checkDelay, Countdown } from "./common/countdown.ts";

/** What `idle` takes. */
export interface IdleOptions {
  /** How long the light stays on after the last key. `Infinity` is for ever. */
  readonly afterMs: number;
}

/** A light that goes out by itself. Once it or its display has closed, its calls do nothing. */
export interface Idle {
  /** Lights the display as a key would, for another `afterMs`. Call it for an alert. */
  wake(): void;
  /** Stops watching the keys, and leaves the display lit. */
  close(): void;
}

/**
 * Lights the display, and darkens it after a time with no key. It hears the keys that menus and
 * pages take too. The key that wakes the display does nothing else. On a display whose light cannot
 * be switched it does nothing.
 */
export function idle(lcd: Display, options: IdleOptions): Idle {
  if (typeof lcd?.onKey !== "function") throw invalid("idle: lcd", "an open display", lcd);
  const afterMs = checkDelay("idle: afterMs", checkOptions("idle", options, ["afterMs"]).afterMs);
  if (!lcd.can("backlight")) return { wake() {}, close() {} };

  let isLit: boolean | undefined;
  let isClosed = false;
  const setLight = (on: boolean): void => {
    if (on === isLit || lcd.state === "closed") return;
    isLit = on;
    lcd.backlight(on).catch((error) => error.code === "CLOSED" || lcd.reportError(error));
  };
  const countdown = new Countdown(lcd, afterMs, () => setLight(false));
  const wake = (): void => {
    if (isClosed) return;
    setLight(true);
    countdown.restart();
  };
  const stopListening = lcd.onKey(({ type }) => {
    // A release can come from an unplugged keypad, with nobody there.
    if (type === "release" && !isLit) return false;
    const wasDark = !isLit;
    wake();
    return wasDark;
  }, { first: true });
  wake();

  return {
    wake,
    close(): void {
      wake();
      isClosed = true;
      countdown.stop();
      stopListening();
    },
  };
}
