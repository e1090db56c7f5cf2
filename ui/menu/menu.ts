import type { Display } from "../../mod.ts";
import { BOX_RULES } from "../common/box.ts";
import { check, checkProperties, DELAY, FLAG, FUNCTION, OBJECT, TEXT } from "../common/checks.ts";
import { checkItems } from "./check_items.ts";
import { OpenMenu } from "./open_menu.ts";
import type { Menu, MenuItem, MenuOptions, MenuWords } from "./types.ts";

const ENGLISH: MenuWords = {
  exit: "Exit",
  back: "Back",
  on: "On",
  off: "Off",
  save: "Save",
  erase: "Erase",
  cancel: "Cancel",
  tooShort: "Too short",
};

/**
 * Opens a menu over whatever the display shows, and takes all keys until it closes. Up, down and
 * enter are enough to work it. What an item's function throws is reported to `onError`.
 */
export function menu(lcd: Display, items: readonly MenuItem[], options: MenuOptions = {}): Menu {
  checkItems("menu", items);
  check("menu: options", options, OBJECT);
  checkProperties("menu", options, {
    title: TEXT,
    timeoutMs: DELAY,
    exitRow: FLAG,
    encoder: FLAG,
    words: OBJECT,
    onNavigate: FUNCTION,
    ...BOX_RULES,
  });
  const { words = {} } = options;
  const rules = Object.fromEntries(Object.keys(ENGLISH).map((name) => [name, TEXT]));
  checkProperties("menu: words", words, rules);
  const given = Object.entries(words).filter(([, word]) => word !== undefined);
  return new OpenMenu(lcd, items, { ...options }, { ...ENGLISH, ...Object.fromEntries(given) });
}
