// Checked by the compiler and never run. The items are in tests/suites/examples/item_types.test.ts.
import { type Display, gauge } from "../../mod.ts";
import {
  type ActionItem,
  confirm,
  idle,
  type MakeItems,
  menu,
  type MenuItem,
  type MenuWords,
  pages,
  pick,
  prompt,
  type SubMenuItem,
} from "../../ui/mod.ts";

export async function dialogs(lcd: Display): Promise<unknown[]> {
  const isSure: boolean = await confirm(lcd, "Sure?", { words: { yes: "Ja" } });
  const mode: "Heat" | "Cool" | undefined = await pick(lcd, "Mode", ["Heat", "Cool"]);
  const baud: number | undefined = await pick(lcd, "Baud", [9600, 19200], { value: 9600 });
  // @ts-expect-error: The user may leave.
  const name: string = await prompt(lcd, "Name", { validate: (text) => text === "" && "Empty" });
  // @ts-expect-error: It has no default.
  idle(lcd, {});
  return [isSure, mode, baud, name];
}

export function pagesThatAreSkipped(lcd: Display, alert: string | undefined): void {
  pages(lcd, [() => alert, () => alert !== undefined && [alert], () => null, () => gauge(1)]);
  pages(lcd, [() => Promise.resolve(alert)]);
  // @ts-expect-error: Only false is nothing.
  pages(lcd, [() => true]);
}

export function listsMadeOnOpening(lcd: Display, scan: () => Promise<string[]>): void {
  const networks: SubMenuItem<MakeItems> = {
    label: "Wi-Fi",
    items: async () => (await scan()).map((label) => ({ label, action: (menu) => menu.back() })),
  };
  menu(lcd, [networks, { label: "Disks", value: 2, items: () => [{ label: "sda", value: "ok" }] }]);
}

/** What programs written for earlier releases do with the types. */
export function released(list: SubMenuItem, item: MenuItem, words: MenuWords): unknown[] {
  const action: ActionItem["action"] | undefined = "action" in item ? item.action : undefined;
  const { exit, back, on, off, save, erase, cancel, tooShort } = words;
  const german: MenuWords = { exit, back, on, off, save, erase, cancel, tooShort };
  return [list.items.length, "action" in item && item.action.length, action, german];
}
