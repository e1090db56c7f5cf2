import { type Chain, type Display, type Profile, scroll } from "../../mod.ts";
import {
  type Arguments,
  choiceOf,
  type Command,
  type Flags,
  type FlagTable,
  numberOf,
  refuseFlags,
  warnOfUnused,
} from "../plumbing/arguments.ts";
import { checkFit, framesOf } from "../plumbing/frames.ts";
import { chosenInput } from "../plumbing/input.ts";
import { badInput } from "../../core/validate.ts";
import { awaitDisplay, perform } from "../plumbing/perform.ts";
import { chosenSettings, hasSettings, SETTING_FLAGS, SETTINGS } from "../plumbing/settings.ts";
import { chosenStage, RUN_FLAGS, STAGE_FLAGS } from "../plumbing/stage.ts";
import { warn } from "../plumbing/terminal.ts";

/** How a row moves with `--scroll`. */
const MOTION = { stepMs: 300, pauseMs: 1000, gap: 3 };

const DRAWING = { Settings: SETTING_FLAGS, ...STAGE_FLAGS, Running: RUN_FLAGS };
const ROW: FlagTable = { row: ["N", "Changes that row alone, counting from 0"] };
const TEXT: FlagTable = {
  file: ["FILE", "Shows its last lines. Up to 10 MB"],
  encoding: ["NAME", "Of a file, pipe or profile that is not UTF-8, UTF-16 or Windows-1252"],
  align: ["left|center|right", "Default: left"],
  wrap: ["", "Breaks long lines at spaces in place of cutting them"],
  scroll: ["", "Scrolls long rows. The command ends once they have gone by"],
};
const CLIENT: FlagTable = {
  to: ["URL", "Draws through a server, such as http://127.0.0.1:8420"],
  name: ["NAME", "The screen's name there. Default: show"],
  "token-file": ["FILE", "Or the token itself in ORBITAL_LCD_TOKEN"],
};

/** The `show` command. */
export const show: Command = {
  summary: "Shows the rows, or the last lines of --file or standard input",
  words: { usage: "[ROW...]", max: Infinity },
  flags: {
    Text: { ...TEXT, ...ROW, "refresh-ms": ["MS", "Repaints this often while following a pipe"] },
    ...DRAWING,
  },
  run: showHere,
  remote: {
    flags: {
      Text: { ...TEXT, ...ROW },
      "Through a server": {
        ...CLIENT,
        ttl: ["SECONDS", "How long the screen lasts"],
        duration: ["SECONDS", "How long each of its turns lasts"],
        priority: ["PRIORITY", "background, info, foreground, alert, input or hidden"],
        backlight: SETTING_FLAGS.backlight,
        color: SETTING_FLAGS.color,
        template: ["TEXT", "Makes the rows from JSON in --file or on standard input"],
      },
    },
    run: async (args) => (await import("./show_to.ts")).showOnServer(args),
  },
  examples: [
    'orbital-lcd show "21.5°C" "Grüße"',
    "uptime | orbital-lcd show --wrap --device 20x4 --backpack 1",
    'orbital-lcd show --to http://127.0.0.1:8420 --name backup --ttl 60 "Backup done"',
  ],
};

/** The `clear` command. */
export const clear: Command = {
  summary: "Blanks the screen",
  flags: { Text: ROW, ...DRAWING },
  run: ({ flags }) =>
    change(flags, (lcd, row) => row === undefined ? lcd.clear() : lcd.line(row, "")),
  remote: {
    flags: { Text: ROW, "Through a server": CLIENT },
    run: async (args) => (await import("./show_to.ts")).clearOnServer(args),
  },
};

/** The `set` command. */
export const set: Command = {
  summary: "Changes settings and leaves the text alone",
  flags: DRAWING,
  async run({ flags }) {
    if (!hasSettings(flags)) {
      throw badInput(`Give a setting: ${SETTINGS.map((flag) => `--${flag}`).join(", ")}`);
    }
    await change(flags);
  },
};

async function showHere(args: Arguments): Promise<void> {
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

  if (input.kind !== "pipe" && !flags.has("scroll")) {
    warnOfUnused(flags, "refresh-ms", "the command ends as soon as it has drawn");
  }

  let newest: readonly string[] = [];
  const draw = (lcd: Display, texts: readonly string[], moves = flags.has("scroll")): Chain => {
    const rows = (newest = texts)
      .map((text) => moves && lcd.measure(text) > lcd.cols ? scroll(text, MOTION) : text);
    return row === undefined ? lcd.show(rows, { align }) : lcd.line(row, rows[0] ?? "", { align });
  };
  // Nothing moves once the command has ended, so it lets the longest row go by and then rewinds.
  const finishScrolling = async (lcd: Display): Promise<void> => {
    const width = flags.has("scroll") ? Math.max(...newest.map((text) => lcd.measure(text))) : 0;
    if (width <= lcd.cols) return;
    const ms = MOTION.pauseMs + (width + MOTION.gap) * MOTION.stepMs;
    await new Promise((resolve) => setTimeout(resolve, ms));
    await draw(lcd, newest, false);
  };
  // The other rows may show any custom character, and a new process cannot know which are free.
  const options = { glyphs: row === undefined };

  await perform(stage, async (lcd, saveSvg) => {
    const metrics = { ...lcd.profile, language };
    const frames = framesOf(input, area, flags, metrics);
    if (input.kind !== "pipe") {
      await awaitDisplay(lcd, stage);
      await settings(lcd);
      for await (const rows of frames) await draw(lcd, rows);
      return await finishScrolling(lcd);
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
    await finishScrolling(lcd);
  }, options);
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
