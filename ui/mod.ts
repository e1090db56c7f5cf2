/**
 * Pages that take turns, menus, dialogs and a light that goes out. All follow the display's keys.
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
export { type Page, type PageContent, type Pages, pages, type PagesOptions } from "./pages.ts";
export { type Idle, idle, type IdleOptions } from "./idle.ts";
export { confirm, type ConfirmOptions } from "./dialogs/confirm.ts";
export { pick, type PickOptions } from "./dialogs/pick.ts";
export { prompt, type PromptOptions } from "./dialogs/prompt.ts";
export { menu } from "./menu/menu.ts";
export type {
  ActionItem,
  ChoiceItem,
  Complaint,
  EditedItem,
  InfoItem,
  ItemBase,
  MakeItems,
  Menu,
  MenuItem,
  MenuOptions,
  MenuWords,
  NeedsType,
  NumberItem,
  PlainItem,
  SubMenuItem,
  TextItem,
  ToggleItem,
  ValueItem,
} from "./menu/types.ts";
export type { Box } from "./common/box.ts";
export type { ModalOptions } from "./common/modal.ts";
