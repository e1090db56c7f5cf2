import process from "node:process";
import { type Chain, type Display, type Profile, wordWrap } from "../mod.ts";
import { type Arguments, choiceOf, type Flags, numberOf } from "./arguments.ts";
import { decodeLines } from "./decode.ts";
import { isStream, readChunks, readLines } from "./files.ts";
import { badInput } from "./mistakes.ts";
import { chosenStage, perform } from "./stage.ts";
import { Tail } from "./tail.ts";
import { warn } from "./terminal.ts";

/** Far more than any screen holds, even with colour escapes between the letters. */
const MAX_LINE = 8192;

type Settings = (lcd: Display<Profile>) => Chain[];

/** The `show` command. */
export async function show({ words, flags }: Arguments): Promise<void> {
  const stage = await chosenStage(flags);
  const { profile } = stage;
  const align = choiceOf(flags, "align", ["left", "center", "right"]);
  const settings = chosenSettings(flags, profile);
  const layOut = (line: string): string[] =>
    flags.has("wrap") && line.trim() ? wordWrap(line, profile.cols, profile) : [line];
  const path = flags.get("file");
  if (path && words.length > 0) throw badInput("Give rows or --file, not both");

  const tail = new Tail(profile.rows, layOut);
  let stream: AsyncIterable<string[]> | undefined;
  if (words.length > 0) {
    const rows = words.flatMap((word) => word.split(/\r\n?|\n/));
    if (rows.length > profile.rows) {
      throw badInput(
        `${profile.name} has ${profile.rows} row${profile.rows > 1 ? "s" : ""}, not ` +
          `${rows.length}; put quotes around a row that has spaces`,
      );
    }
    tail.add(rows.flatMap(layOut).slice(0, profile.rows));
  } else if (!path || path === "-") {
    if (process.stdin.isTTY) warn("reading lines from the keyboard; Ctrl-D ends");
    stream = decodeLines(process.stdin, "The input", MAX_LINE);
  } else if (isStream(path)) stream = decodeLines(readChunks(path), path, MAX_LINE);
  else tail.add(await readLines(path, MAX_LINE));

  await perform(stage, async (lcd, present) => {
    await Promise.all(settings(lcd));
    let isFaulty = false;
    for await (const lines of stream ?? []) {
      tail.add(lines);
      // A pipe outlasts a fault: the display catches up by itself once it is back.
      isFaulty = await lcd.show(tail.rows, { align }).then(() => false, (error: Error) => {
        if (!isFaulty) warn(error.message);
        return true;
      });
      await present();
    }
    await (isFaulty ? lcd.refresh() : lcd).show(tail.rows, { align });
    await present();
  });
}

/** The `clear` command. */
export async function clear({ flags }: Arguments): Promise<void> {
  const stage = await chosenStage(flags);
  const settings = chosenSettings(flags, stage.profile);
  await perform(stage, async (lcd, present) => {
    await Promise.all([lcd.clear(), ...settings(lcd)]);
    await present();
  });
}

/** Checked before the display is opened, so that a wrong one changes nothing. */
function chosenSettings(flags: Flags, { name, capabilities, limits }: Profile): Settings {
  for (const flag of ["backlight", "contrast", "brightness"] as const) {
    if (flags.has(flag) && !capabilities.includes(flag)) {
      throw badInput(`--${flag}: ${name} cannot set its ${flag}`);
    }
  }
  if (flags.has("backlight") && flags.has("gpio") && !flags.has("backlight-pin")) {
    throw badInput("--backlight needs --backlight-pin on this wiring");
  }
  const light = choiceOf(flags, "backlight", ["on", "off"]);
  const contrast = numberOf(flags, "contrast", 0, limits.contrast);
  const brightness = numberOf(flags, "brightness", 0, limits.brightness);
  return (lcd) => [
    ...light === undefined ? [] : [lcd.backlight(light === "on")],
    ...contrast === undefined ? [] : [lcd.contrast(contrast)],
    ...brightness === undefined ? [] : [lcd.brightness(brightness)],
  ];
}
