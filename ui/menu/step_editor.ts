import { field, gauge, type Row, scroll } from "../../mod.ts";
import type { Picture } from "../common/modal.ts";
import type { Canvas, Editor, Ending, Pace } from "./canvas.ts";
import { typeKey } from "./typed_number.ts";
import type { ChoiceItem, NumberItem } from "./types.ts";
import { nearestAllowed, stepChoice, stepNumber } from "./values.ts";

/** A held key or a fast turn steps ten times as far after each run of this many events. */
const EVENTS_PER_SPEED_UP = 10;
/** However fast it goes, it takes at least this many events to cross the range. */
const MIN_STRIDES = 20;
const MIN_BAR_CELLS = 4;
const MIN_LABEL_CELLS = 3;

type Stepped = ChoiceItem | NumberItem;

/** The editor of a number or a choice, which the arrow keys step through. Digits type a number. */
export class StepEditor implements Editor<Stepped> {
  value: string | number;
  /** The digits so far. They become the value with the next other key, so 2 is not set before 25. */
  #typed = "";

  constructor(item: Stepped) {
    this.value = item.value;
  }

  press(item: Stepped, key: string, pace: Pace): Ending {
    this.#keepAllowed(item);
    if (key === "back") return "back";
    if (item.type === "number" && !this.#type(item, key, pace)) return;
    if (key === "enter") return "done";
    // Up raises a number, but goes back among choices, as it does in a list.
    const [forward, backward] = item.type === "number" ? ["up", "down"] : ["down", "up"];
    const direction = [forward, "right"].includes(key) ? 1 : -1;
    if (direction < 0 && ![backward, "left"].includes(key)) return;
    this.value = item.type === "choice"
      ? stepChoice(item, String(this.value), direction)
      : stepNumber(item, Number(this.value), direction * strideOf(item, pace));
  }

  draw(item: Stepped, canvas: Canvas): Picture {
    this.#keepAllowed(item);
    const isTyping = item.type === "number" && this.#typed !== "";
    const text = isTyping ? this.#typed + (item.unit ?? "") : canvas.textOf(item, this.value);
    const width = canvas.measure(text);
    const hasRoomForLabel = canvas.cols - width - 3 >= MIN_LABEL_CELLS;
    const bracketed = width + 2 <= canvas.cols ? `[${text}]` : text;
    const alone = canvas.measure(bracketed) > canvas.cols
      ? scroll(text)
      : field(bracketed, { align: "center" });
    const together = hasRoomForLabel ? [scroll(item.label), ` ${bracketed}`] : [alone];
    if (canvas.rows === 1) return { rows: [together] };
    if (item.type === "number" && item.slider) {
      return { rows: [together, barOf(item, Number(this.value), canvas)] };
    }
    return { rows: [[scroll(item.label)], [alone]] };
  }

  /** Lets a key type or end the typing, and says whether the key should also do what it usually does. */
  #type(item: NumberItem, key: string, { streak }: Pace): boolean {
    const typed = typeKey(item, this.#typed, key);
    if (typed !== undefined) {
      // A finger that rests on a digit must not type it again.
      if (streak === 0) this.#typed = typed;
      return false;
    }
    const wanted = parseFloat(this.#typed);
    this.#typed = "";
    if (Number.isNaN(wanted)) return true;
    this.value = nearestAllowed(item, wanted);
    // A number that had to be corrected is shown first, so nothing is saved that the user did not see.
    return this.value === wanted;
  }

  /** The range or the choices may have changed since the editor was opened. */
  #keepAllowed(item: Stepped): void {
    if (item.type === "number") {
      this.value = Math.min(Math.max(Number(this.value), item.min), item.max);
    } else if (!item.choices.includes(String(this.value))) this.value = item.value;
  }
}

/** How many steps one key event makes: 1, 10, 100 and so on. A fast turn starts at 10. */
function strideOf({ min, max, step = 1 }: NumberItem, { streak, isFastTurn }: Pace): number {
  const longest = (max - min) / step / MIN_STRIDES;
  // A range such as 0 to 100 is too narrow for tens, but is still five turns in single steps.
  if (isFastTurn && longest < 10) return longest >= 5 ? 5 : longest >= 2 ? 2 : 1;
  const speedUps = Math.floor(streak / EVENTS_PER_SPEED_UP) + Number(isFastTurn);
  return 10 ** Math.max(0, Math.min(speedUps, Math.floor(Math.log10(longest))));
}

function barOf({ min, max, slider }: NumberItem, value: number, canvas: Canvas): Row {
  const bar = gauge(max > min ? (value - min) / (max - min) : 1);
  const [left, right] = typeof slider === "object" ? slider : ["", ""];
  return canvas.cols - canvas.measure(left + right) >= MIN_BAR_CELLS ? [left, bar, right] : [bar];
}
