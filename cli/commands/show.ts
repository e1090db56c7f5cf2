import type { Chain, Display, Profile } from "../../mod.ts";
import {
  type Arguments,
  choiceOf,
  type Flags,
  numberOf,
  refuseFlags,
} from "../plumbing/arguments.ts";
import { checkFit, framesOf } from "../plumbing/frames.ts";
import { chosenInput } from "../plumbing/input.ts";
import { badInput } from "../plumbing/mistakes.ts";
import { awaitDisplay, perform } from "../plumbing/perform.ts";
import { chosenSettings, hasSettings, SETTING_FLAGS } from "../plumbing/settings.ts";
import { chosenStage } from "../plumbing/stage.ts";
import { warn } from "../plumbing/terminal.ts";

/** The `show` command. */
export async function show(args: Arguments): Promise<void> {
  const { flags } = args;
  const stage = await chosenStage(flags);
  const { profile, options: { language } } = stage;
  const align = choiceOf(flags, "align", ["left", "center", "right"]);
  const row = numberOf(flags, "row", 0, profile.rows - 1);
  if (row !== undefined) refuseFlags(flags, ["wrap"], "needs more than the one row of --row");
  const area = row === undefined ? profile : { name: "--row", cols: profile.cols, rows: 1 };
  const settings = chosenSettings(flags, profile);
  const input = await chosenInput(args);
  checkFit(input, area);

  const draw = (lcd: Display, rows: readonly string[]): Chain =>
    row === undefined ? lcd.show(rows, { align }) : lcd.line(row, rows[0] ?? "", { align });
  // The other rows may show any custom character, and a new process cannot know which are free.
  const options = { glyphs: row === undefined };

  await perform(stage, async (lcd, saveSvg) => {
    const metrics = { ...lcd.profile, language };
    const frames = framesOf(input, area, flags, metrics);
    if (input.kind !== "pipe") {
      await awaitDisplay(lcd, stage);
      await settings(lcd);
      for await (const rows of frames) await draw(lcd, rows);
      return;
    }
    // A pipe outlasts a fault: the display catches up by itself once it is back.
    let isFaulty = lcd.state === "reconnecting";
    const outlast = async (drawing: Promise<void>): Promise<void> => {
      isFaulty = await drawing.then(() => false, (error: Error) => {
        if (!isFaulty) warn(error.message);
        return true;
      });
    };
    await (isFaulty ? settings(lcd).catch(() => {}) : settings(lcd));
    for await (const rows of frames) {
      await outlast(draw(lcd, rows));
      saveSvg();
    }
    await awaitDisplay(lcd, stage);
    if (isFaulty) await lcd.refresh();
  }, options);
}

/** The `clear` command. */
export function clear({ flags }: Arguments): Promise<void> {
  return change(flags, (lcd, row) => row === undefined ? lcd.clear() : lcd.line(row, ""));
}

/** The `set` command. */
export async function set({ flags }: Arguments): Promise<void> {
  if (!hasSettings(flags)) {
    throw badInput(`Give a setting: ${SETTING_FLAGS.map((flag) => `--${flag}`).join(", ")}`);
  }
  await change(flags);
}

/** Sends the settings, and whatever `draw` draws. */
async function change(
  flags: Flags,
  draw?: (lcd: Display<Profile>, row: number | undefined) => Chain,
): Promise<void> {
  const stage = await chosenStage(flags);
  const row = numberOf(flags, "row", 0, stage.profile.rows - 1);
  const settings = chosenSettings(flags, stage.profile);
  await perform(stage, async (lcd) => {
    await awaitDisplay(lcd, stage);
    // Settings go first: the wiring may refuse one, and the text must then stay as it is.
    await settings(lcd);
    await draw?.(lcd, row);
  });
}
