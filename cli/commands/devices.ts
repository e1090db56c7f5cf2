import { deviceNamed, knownDevices } from "../../connect.ts";
import type { Arguments, Command } from "../plumbing/arguments.ts";
import { SETTINGS } from "../plumbing/settings.ts";
import { print, table } from "../plumbing/terminal.ts";
import { wiringsFor } from "../plumbing/wiring.ts";

/** The `devices` command. */
export const devices: Command = {
  summary: "Lists the models, or prints one's profile as JSON",
  words: { usage: "[NAME]", max: 1 },
  flags: {},
  run,
};

async function run({ words: [name] }: Arguments): Promise<void> {
  if (name !== undefined) return await print(JSON.stringify(deviceNamed(name), null, 2));
  await print(table([
    ["MODEL", "SIZE", "ROM", "WIRING", "SETTINGS"],
    ...knownDevices().map(({ name, profile, isAnySize }) => [
      name,
      isAnySize ? "any" : `${profile.cols}x${profile.rows}`,
      typeof profile.charset === "string" ? profile.charset : "its own",
      wiringsFor(profile).map((flag) => `--${flag}`).join(" "),
      SETTINGS.filter((flag) => profile.capabilities.includes(flag)).join(" "),
    ]),
  ]));
  await print("\nA size alone is an HD44780 panel. In place of 16x2 give yours, such as 20x4.");
}
