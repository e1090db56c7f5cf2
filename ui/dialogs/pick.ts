import { checkOptions, checkText, invalid } from "../../core/validate.ts";
import type { Display } from "../../mod.ts";
import { chooseWords, MODAL_OPTIONS, type ModalOptions } from "../common/modal.ts";
import { OpenMenu } from "../menu/open_menu.ts";
import type { ActionItem } from "../menu/types.ts";

/** What `pick` takes beside the title and the choices. */
export interface PickOptions extends ModalOptions {
  /** The choice to start on, if it is among them. Default: the first. */
  readonly value?: string | number;
  /** Another word for the last row, which leaves. Default: `"Cancel"`. */
  readonly words?: { readonly cancel?: string };
}

/** Unlike a menu's title, this one is a question, so it shows on two rows too. */
const MIN_ROWS_FOR_TITLE = 2;

/**
 * Shows a list, and resolves to the choice that the user takes. Cancel, back, a timeout and a
 * display that closes all give undefined.
 */
export async function pick<const T extends string | number>(
  lcd: Display,
  title: string,
  choices: readonly T[],
  options?: PickOptions,
): Promise<T | undefined> {
  checkText("pick: title", title);
  if (!Array.isArray(choices)) throw invalid("pick: choices", "an array", choices);
  const { value, words, ...modal } = checkOptions("pick", options, [
    "value",
    "words",
    ...MODAL_OPTIONS,
  ]);
  const { cancel } = chooseWords("pick", { cancel: "Cancel" }, words);
  let picked: T | undefined;
  const items = Array.from(choices, (choice: T, index): ActionItem => ({
    label: checkChoice(`pick: choices[${index}]`, choice),
    action(menu): void {
      picked = choice;
      menu.close();
    },
  }));
  if (value !== undefined) checkChoice("pick: value", value);

  const menuOptions = { ...modal, title, words: { exit: cancel } };
  const menu = new OpenMenu("pick", lcd, items, menuOptions, MIN_ROWS_FOR_TITLE);
  const first = items[choices.indexOf(value as T)];
  if (first) menu.goTo(first);
  await menu.closed;
  return picked;
}

function checkChoice(name: string, choice: unknown): string {
  if (typeof choice === "string" || typeof choice === "number") return String(choice);
  throw invalid(name, "a string or a number", choice);
}
