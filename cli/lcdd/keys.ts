import type { Section } from "./conf_file.ts";

/** Our name for each key that LCDd's drivers and clients usually mean. */
const USUAL = new Map([
  ...["up", "down", "left", "right", "enter"].map((name) => [name, name] as const),
  ["escape", "back"],
]);

/**
 * The config's `keys` and `menu-key`. LCDd names a key and then gives that name a job, as in
 * `KeyMap_A=F1` and `UpKey=F1`. Here a key's name is its job.
 */
export function importKeys(
  names: Readonly<Record<string, string>>,
  server: Section,
  menu: Section,
): { keys?: Record<string, string>; "menu-key"?: string } {
  const jobs = ([
    [menu, "EnterKey", "enter"],
    [menu, "UpKey", "up"],
    [menu, "DownKey", "down"],
    [menu, "LeftKey", "left"],
    [menu, "RightKey", "right"],
    [menu, "MenuKey", "back"],
    [server, "PrevScreenKey", "left", "up"],
    [server, "NextScreenKey", "right", "down"],
    [server, "ToggleRotateKey", "enter"],
  ] as const).map(([section, setting, ...keys]) => {
    return { section, setting, keys: keys as string[], name: section.text(setting) };
  });
  const ours = (name: string): string =>
    USUAL.get(name.toLowerCase()) ?? jobs.find((job) => job.name === name)?.keys[0] ?? name;

  let menuKey: string | undefined;
  for (const { section, setting, keys, name } of jobs) {
    if (!name || keys.includes(ours(name))) continue;
    if (setting === "MenuKey") menuKey = ours(name);
    else section.note(setting, `${setting} has no counterpart: ${keys.join(" or ")} does that`);
  }
  const renamed = Object.entries(names).map(([key, name]) => [key, ours(name)])
    .filter(([key, name]) => key !== name);
  return { "menu-key": menuKey, keys: renamed[0] && Object.fromEntries(renamed) };
}
