import { checkBoolean, checkOptions } from "../../core/validate.ts";
import type { Display } from "../../mod.ts";
import { MODAL_OPTIONS, type ModalOptions } from "../common/modal.ts";
import { checkItem } from "../menu/check_items.ts";
import { OpenMenu } from "../menu/open_menu.ts";
import type { MenuOptions, TextItem } from "../menu/types.ts";

/** What `prompt` takes beside the label. Each means what it does in a menu or its text item. */
export interface PromptOptions
  extends
    ModalOptions,
    Pick<MenuOptions, "encoder" | "words">,
    Readonly<Pick<TextItem, "characters" | "minLength" | "maxLength" | "mask" | "validate">> {
  /** The text to start from. Default: none. */
  readonly value?: string;
}

const TEXT_OPTIONS = ["value", "characters", "minLength", "maxLength", "mask", "validate"] as const;

/**
 * Lets the user spell a text, and resolves to it. Cancel, back, a timeout and a display that closes
 * all give undefined.
 */
export async function prompt(
  lcd: Display,
  label: string,
  options?: PromptOptions,
): Promise<string | undefined> {
  const { value = "", characters, minLength, maxLength, mask, validate, ...others } = checkOptions(
    "prompt",
    options,
    [...TEXT_OPTIONS, "encoder", "words", ...MODAL_OPTIONS],
  );
  let saved: string | undefined;
  const item: TextItem = {
    ...{ type: "text", label, value, characters, minLength, maxLength, mask, validate },
    onBack: (menu) => menu.close(),
    onDone(menu): void {
      saved = item.value;
      menu.close();
    },
  };
  checkItem("prompt", item);
  if (others.encoder !== undefined) checkBoolean("prompt: encoder", others.encoder);

  const menu = new OpenMenu("prompt", lcd, [item], others);
  menu.goTo(item);
  await menu.closed;
  return saved;
}
