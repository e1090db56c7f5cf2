// Tells the kinds of item apart.
import type { ActionItem, MakeItems, MenuItem, SubMenuItem } from "./types.ts";

/** An item that holds a value which the user can change. */
export type Setting = Extract<MenuItem, { type: string }>;

/** A sub-menu, whether it lists its items or makes them. */
export type SubMenu = SubMenuItem<readonly MenuItem[] | MakeItems>;

export function isSubMenu(item: MenuItem): item is SubMenu {
  return (item as SubMenu).items !== undefined;
}

export function isAction(item: MenuItem): item is ActionItem {
  return (item as ActionItem).action !== undefined;
}

/** Whether two items count as the same: the same object, or two with the same id. */
export function isSameItem(one: MenuItem | undefined, other: MenuItem | undefined): boolean {
  return one === other || one?.id !== undefined && one.id === other?.id;
}
