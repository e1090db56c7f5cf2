import type { Display } from "../../mod.ts";

/** Some keypads report no releases, so a key counts as let go after this long without a repeat. */
const SILENCE_MS = 1000;

/**
 * Keeps the repeats and the release of the key that closed a menu from the app beneath, which never
 * heard its press and might open the menu again.
 */
export function absorbRestOf(lcd: Display, heldKey: string): void {
  const listener = lcd.layer();
  const stop = (): void => void listener.close();
  let cancelTimer = listener.after(SILENCE_MS, stop);
  listener.onKey(({ key, type }) => {
    if (key !== heldKey) return false;
    cancelTimer();
    if (type === "repeat") cancelTimer = listener.after(SILENCE_MS, stop);
    else stop();
    return type !== "press";
  });
}
