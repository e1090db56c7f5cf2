/**
 * Pages that take turns, and menus. Both draw in a layer and follow the display's keys.
 *
 * ```ts
 * import { hd44780, openDisplay } from "orbital-lcd";
 * import { terminal } from "orbital-lcd/preview";
 * import { menu } from "orbital-lcd/ui";
 *
 * await using lcd = await openDisplay(hd44780({ cols: 16, rows: 2 }), terminal());
 * await menu(lcd, [
 *   { label: "Target", type: "number", value: 21, min: 5, max: 30, onChange: console.log },
 *   { label: "Say hello", action: () => console.log("Hello") },
 * ]).closed;
 * ```
 *
 * @module
 */
export { type Page, type Pages, pages, type PagesOptions } from "./pages.ts";
export { menu } from "./menu/menu.ts";
export type {
  ActionItem,
  ChoiceItem,
  EditedItem,
  ItemBase,
  Menu,
  MenuItem,
  MenuOptions,
  MenuWords,
  NumberItem,
  SubMenuItem,
  TextItem,
  ToggleItem,
  ValueItem,
} from "./menu/types.ts";
export type { Box } from "./common/box.ts";
