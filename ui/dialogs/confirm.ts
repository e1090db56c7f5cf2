import { checkOptions, checkText } from "../../core/validate.ts";
import { type Display, field, type Layer, type Row, scroll, wordWrap } from "../../mod.ts";
import { chooseWords, Modal, MODAL_OPTIONS, type ModalOptions } from "../common/modal.ts";

/** What `confirm` takes beside the question. */
export interface ConfirmOptions extends ModalOptions {
  /** Other words for the answers. Default: `"Yes"` and `"No"`. */
  readonly words?: { readonly yes?: string; readonly no?: string };
}

const ARROWS = ["up", "down", "left", "right"];

/**
 * Asks a question, and resolves to true if the user answers Yes. It starts on No, any arrow
 * switches, and enter answers. Back, a timeout and a display that closes all give false.
 */
export async function confirm(
  lcd: Display,
  question: string,
  options?: ConfirmOptions,
): Promise<boolean> {
  checkText("confirm: question", question);
  const given = checkOptions("confirm", options, ["words", ...MODAL_OPTIONS]);
  const { yes, no } = chooseWords("confirm", { yes: "Yes", no: "No" }, given.words);
  let [isOnYes, answer] = [false, false];

  const modal: Modal = new Modal("confirm", lcd, given, {
    onKey({ key, type }): void {
      // A held arrow would leave the answer to chance.
      if (type !== "press") return;
      if (key === "enter" || key === "back") {
        answer = isOnYes && key === "enter";
        modal.close();
      } else if (ARROWS.includes(key)) {
        isOnYes = !isOnYes;
        draw();
      }
    },
    onTimeout: () => modal.close(),
  });
  const { layer } = modal;
  const asked = questionRows(question, lcd, layer);
  const draw = (): void => {
    const chosen = `>${isOnYes ? yes : no}`;
    const both = isOnYes ? ` ${no}  ${chosen}` : `${chosen}   ${yes}`;
    const tight = isOnYes ? ` ${no} ${chosen}` : `${chosen}  ${yes}`;
    const answers = [both, tight].find((text) => layer.measure(text) <= layer.cols) ?? chosen;
    const rows = layer.rows === 1
      ? [[
        scroll(question),
        field(chosen, { width: widthOfEither(layer, yes, no), align: "right" }),
      ]]
      : [...asked, [field(answers, { align: "center" })]];
    modal.show({ rows });
  };
  draw();
  await layer.closed;
  return answer;
}

/** The rows above the answers. A question that they cannot hold scrolls in the first. */
function questionRows(question: string, lcd: Display, { rows, cols }: Layer): Row[] {
  const wrapped = wordWrap(question, cols, lcd.profile);
  const fits = wrapped.length < rows && wrapped.every((line) => lcd.measure(line) <= cols);
  const lines: Row[] = fits ? wrapped : [[scroll(question)]];
  return Array.from({ length: rows - 1 }, (_, row) => lines[row] ?? "");
}

/** The cells that the longer answer takes with its mark and a gap, so the question does not shift. */
function widthOfEither(layer: Layer, yes: string, no: string): number {
  return Math.min(Math.max(layer.measure(yes), layer.measure(no)) + 2, layer.cols);
}
