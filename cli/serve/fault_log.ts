import type { Display, LcdError } from "../../mod.ts";
import { warn } from "../plumbing/terminal.ts";

/** Logs each fault once, and its end, so that months of running leave a short log. */
export class FaultLog {
  readonly #reported = new Set<string>();

  readonly report = ({ code, message }: LcdError): void => {
    if (!this.#reported.has(code)) warn(message);
    this.#reported.add(code);
  };

  follow(lcd: Display): void {
    lcd.onStateChange((state) => {
      if (state !== "connected") return;
      this.#reported.clear();
      warn("the display is connected");
    });
  }
}
