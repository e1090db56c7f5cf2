import { badInput } from "../../core/validate.ts";
import { configText } from "../config/write.ts";
import { ConfFile } from "../lcdd/conf_file.ts";
import { translate } from "../lcdd/translate.ts";
import type { Command } from "../plumbing/arguments.ts";
import { readAllLines } from "../plumbing/files.ts";
import { print, warn } from "../plumbing/terminal.ts";

/** The `import` command. */
export const importLcdd: Command = {
  summary: "Prints the config for serve that does what an LCDd.conf does",
  words: { usage: "FILE", max: 1 },
  flags: { File: { encoding: ["NAME", "Of a file that is not UTF-8, UTF-16 or Windows-1252"] } },
  examples: ["orbital-lcd import /etc/LCDd.conf > orbital-lcd.toml"],
  async run({ words: [path], flags }) {
    if (!path) throw badInput("Give the file, as in: orbital-lcd import /etc/LCDd.conf");
    const file = new ConfFile(path, await readAllLines(path, { encoding: flags.get("encoding") }));
    const config = await translate(file);
    for (const note of file.notes) warn(note);
    await print(configText(config));
  },
};
