import { field, gauge, type Row, scroll } from "../../mod.ts";
import type { Canvas, Editor, Ending, Picture } from "./canvas.ts";
import type { ChoiceItem, NumberItem } from "./types.ts";
import { stepChoice, stepNumber } from "./values.ts";

/** A key that is held steps ten times as far after each run of this many repeats. */
const REPEATS_PER_SPEED_UP = 10;
/** However long a key is held, it takes at least this many repeats to cross the range. */
const MIN_STRIDES = 20;
const MIN_BAR_CELLS = 4;
const MIN_LABEL_CELLS = 3;

type Stepped = ChoiceItem | NumberItem;

/** The editor of a number or a choice, which the arrow keys step through. */
export class StepEditor implements Editor<Stepped> {
  value: string | number;

  constructor(item: Stepped) {
    this.value = item.value;
  }

  press(item: Stepped, key: string, repeats: number): Ending {
    this.#keepAllowed(item);
    if (key === "enter") return "done";
    if (key === "back") return "back";
    // Up raises a number, but goes back among choices, as it does in a list.
    const [forward, backward] = item.type === "number" ? ["up", "down"] : ["down", "up"];
    const direction = [forward, "right"].includes(key) ? 1 : -1;
    if (direction < 0 && ![backward, "left"].includes(key)) return;
    this.value = item.type === "choice"
      ? stepChoice(item, String(this.value), direction)
      : stepNumber(item, Number(this.value), direction * strideOf(item, repeats));
  }

  draw(item: Stepped, canvas: Canvas): Picture {
    this.#keepAllowed(item);
    const text = canvas.textOf(item, this.value);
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

  /** The range or the choices may have changed since the editor was opened. */
  #keepAllowed(item: Stepped): void {
    if (item.type === "number") {
      this.value = Math.min(Math.max(Number(this.value), item.min), item.max);
    } else if (!item.choices.includes(String(this.value))) this.value = item.value;
  }
}

/** How many steps one key event makes: 1, 10, 100 and so on, the longer the key is held. */
function strideOf({ min, max, step = 1 }: NumberItem, repeats: number): number {
  const mostSpeedUps = Math.floor(Math.log10((max - min) / step / MIN_STRIDES));
  return 10 ** Math.max(0, Math.min(Math.floor(repeats / REPEATS_PER_SPEED_UP), mostSpeedUps));
}

function barOf({ min, max, slider }: NumberItem, value: number, canvas: Canvas): Row {
  const bar = gauge(max > min ? (value - min) / (max - min) : 1);
  const [left, right] = typeof slider === "object" ? slider : ["", ""];
  return canvas.cols - canvas.measure(left + right) >= MIN_BAR_CELLS ? [left, bar, right] : [bar];
}
