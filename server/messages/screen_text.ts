import { withoutRomBytes } from "../model/client_text.ts";
import { LIMITS } from "../model/limits.ts";
import { Refusal } from "./refusal.ts";

/** A terminal's colours, links and titles. They take no cell, so they count against no limit. */
const ESCAPES = new RegExp(
  String.raw`\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)`,
  "g",
);

/**
 * Admits the texts of one screen. The display spells all of a text, even what it cannot show, and
 * no other client is served meanwhile.
 */
export class ScreenText {
  #spelt = 0;
  #length = 0;

  /** Text that stands still. Only its start can show, so the rest is dropped. */
  still(text: string): string {
    const whole = visible(text);
    if (whole.length <= LIMITS.stillLength) return this.#count(whole);
    // The dots are out of sight. Without them, a space at the cut would shift right-to-left text.
    return this.#count(`${whole.slice(0, LIMITS.stillLength - 3).replace(/\p{Cs}$/u, "")}...`);
  }

  /** Text that scrolls, which is kept whole. */
  moving(text: string): string {
    return this.#count(visible(text));
  }

  #count(text: string): string {
    // A template can repeat a value, and `?row=` can add row after row.
    if ((this.#length += text.length) > LIMITS.bodyBytes) {
      throw new Refusal(413, `The screen has too much text: the limit is ${LIMITS.bodyBytes}`);
    }
    if (/[^ -~]/.test(text)) this.#spelt += text.length;
    if (this.#spelt <= LIMITS.speltLength) return text;
    const limit = `the limit is ${LIMITS.speltLength} characters`;
    throw new Refusal(413, `The screen has too much text that is not all ASCII: ${limit}`);
  }
}

function visible(text: string): string {
  return withoutRomBytes(text).replace(ESCAPES, "");
}
