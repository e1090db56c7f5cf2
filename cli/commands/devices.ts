import { deviceNamed, knownDevices } from "../../connect.ts";
import { badInput } from "../../core/validate.ts";
import type { Arguments, Command } from "../plumbing/arguments.ts";
import { SETTINGS } from "../plumbing/settings.ts";
import { print, table } from "../plumbing/terminal.ts";
import { wiringsFor } from "../plumbing/wiring.ts";

/** The `devices` command. */
export const devices: Command = {
  summary: "Lists the models, or prints one's profile as JSON",
  words: { usage: "[NAME]", max: 1 },
  flags: { Model: { plugin: ["MODULE", "Lists this plug-in too"] } },
  run,
};

async function run({ words: [name], flags }: Arguments): Promise<void> {
  const path = flags.get("plugin");
  if (path && name) throw badInput("A plug-in has code, so it cannot be printed as JSON");
  const plugins = path ? [await (await import("../plumbing/plugin.ts")).loadPlugin(path)] : [];
  const own = plugins.map((profile) => ({ name: profile.name, profile, isAnySize: false }));
  if (name !== undefined) return await print(JSON.stringify(deviceNamed(name), null, 2));
  await print(table([
    ["MODEL", "SIZE", "ROM", "WIRING", "SETTINGS"],
    ...[...own, ...knownDevices()].map(({ name, profile, isAnySize }) => [
      name,
      isAnySize ? "any" : `${profile.cols}x${profile.rows}`,
      profile.rom ? "its own" : profile.charset,
      wiringsFor(profile).map((flag) => `--${flag}`).join(" "),
      SETTINGS.filter((flag) => profile.capabilities.includes(flag)).join(" "),
    ]),
  ]));
  await print("\nA size alone is an HD44780 panel. In place of 16x2 give yours, such as 20x4.");
}
