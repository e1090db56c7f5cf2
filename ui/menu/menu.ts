import { checkBoolean, checkFunction, checkOptions, checkText } from "../../core/validate.ts";
import type { Display } from "../../mod.ts";
import { MODAL_OPTIONS } from "../common/modal.ts";
import { checkItems } from "./check_items.ts";
import { OpenMenu } from "./open_menu.ts";
import type { Menu, MenuItem, MenuOptions } from "./types.ts";

const OPTIONS = ["title", "exitRow", "encoder", "words", "onNavigate", ...MODAL_OPTIONS] as const;

/**
 * Opens a menu over whatever the display shows, and takes all keys until it closes. Up, down and
 * enter are enough to work it. What an item's function throws is reported to `onError`.
 */
export function menu(lcd: Display, items: readonly MenuItem[], options?: MenuOptions): Menu {
  checkItems("menu", items);
  const given = { ...checkOptions("menu", options, OPTIONS) };
  if (given.title !== undefined) checkText("menu: title", given.title);
  if (given.exitRow !== undefined) checkBoolean("menu: exitRow", given.exitRow);
  if (given.encoder !== undefined) checkBoolean("menu: encoder", given.encoder);
  if (given.onNavigate !== undefined) checkFunction("menu: onNavigate", given.onNavigate);
  return new OpenMenu("menu", lcd, items, given);
}
