// What `serve` prints in place of running: `--check` and `--print-config`.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { defineDevice } from "../../driver.ts";
import { fillTemplateRow, parseTemplateRow, type TemplateRow } from "../../internal/template.ts";
import { type Display, LcdError, openDisplay, type OpenOptions, type Profile } from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import { configText } from "../config/write.ts";
import type { FlagTable } from "../plumbing/arguments.ts";
import { printable } from "../../core/errors.ts";
import { print, warn } from "../plumbing/terminal.ts";
import { chosenUrl } from "../plumbing/wiring.ts";
import { screensOf } from "../screens/own_screens.ts";
import { rowsFrom, type ScreenTemplate, UNFILTERED } from "../screens/screens.ts";
import { builtInValues, type ValueOf } from "../values/built_in.ts";
import { THIS_MACHINE } from "../values/machine.ts";
import { Values } from "../values/values.ts";
import type { Plan } from "./plan.ts";

/** Prints each screen as the display would show it now. Files are read, and commands run, once. */
export async function printScreens({ stage, content }: Plan): Promise<void> {
  const { profile, options: { charset, language } } = stage;
  const builtIn = builtInValues(THIS_MACHINE);
  const never = () => () => {};
  const values = new Values({ builtIn, after: never, subscribe: never, log: warn });
  const lcd = await openPreview(profile, { charset, language });
  try {
    values.follow(content?.values ?? {}, content?.folder ?? ".");
    await values.ready();
    const screens: (Partial<ScreenTemplate> & { name: string })[] = [
      { name: "greeting", rows: content?.greeting },
      ...content ? screensOf(content, profile, builtIn) : [],
      { name: "farewell", rows: content?.farewell },
    ];
    if (!screens.some(({ rows }) => rows)) await print("Nothing is wrong. Only clients will draw.");
    for (const { name, rows, align } of screens) {
      if (!rows) continue;
      for (const [at, row] of rows.entries()) {
        for (const value of await cutOff(lcd, parseTemplateRow(row), values.get)) {
          warn(`${name}, row ${at + 1}: {${value}} is cut off, as a row has ${profile.cols} cells`);
        }
      }
      await lcd.show(rowsFrom(rows, values.get)(), { align });
      const edge = "─".repeat(profile.cols);
      const lines = lcd.lines().map((line) => `│${printable(line)}│`);
      await print([printable(name), `┌${edge}┐`, ...lines, `└${edge}┘`].join("\n"));
    }
  } finally {
    await lcd.close();
  }
}

/** The names of the values that have no cell in a row: it looks the same whatever they are. */
async function cutOff(lcd: Display, row: TemplateRow, valueOf: ValueOf): Promise<string[]> {
  const names: string[] = [];
  for (const piece of row) {
    if (typeof piece === "string") continue;
    // No value has an empty name, so this one place is changed even if its name comes twice.
    const marked = row.map((each) => each === piece ? { ...piece, name: "" } : each);
    const lookWith = async (text: string): Promise<string> => {
      await lcd.show([fillTemplateRow(marked, (name) => name ? valueOf(name) : text, UNFILTERED)]);
      return lcd.lines()[0];
    };
    if (await lookWith("00") === await lookWith("99")) names.push(piece.name);
  }
  return names;
}

/** An emulated display. For a plug-in with no emulator, a device of its size stands in. */
function openPreview(profile: Profile, options: OpenOptions): Promise<Display> {
  return openDisplay(profile, memory(), options).catch((error) => {
    if (!(error instanceof LcdError) || error.code !== "UNSUPPORTED") throw error;
    const { name, cols, rows } = profile;
    const standIn = defineDevice({ name, cols, rows, interfaces: ["serial"] }, {
      driver: () => ({ setUp() {}, draw() {} }),
    });
    return openDisplay(standIn, { open: () => ({ kind: "bytes", write() {}, close() {} }) });
  });
}

/** Prints the config that does what the flags do. The system's screens are spelled out. */
export async function printConfig(
  { flags, stage, content }: Plan,
  table: FlagTable,
): Promise<void> {
  const keys = [...flags].filter(([name]) => name in table && name !== "system")
    .map(([name, text]) => {
      const [placeholder] = table[name];
      // A config's paths start at its own folder, wherever it is saved.
      if (placeholder === "FILE" || name === "plugin" && existsSync(text)) {
        return [name, resolve(text)];
      }
      return [name, placeholder === "" || (/^(0|[1-9]\d{0,9})$/.test(text) ? +text : text)];
    });
  // Without its display, the config would not fit the screens that it gets.
  const display = chosenUrl(flags, stage.profile)
    ? undefined
    : process.env.ORBITAL_LCD || undefined;
  const screens = content && screensOf(content, stage.profile, builtInValues(THIS_MACHINE));
  await print(configText({ display, ...Object.fromEntries(keys) }, screens));
}
