import { LcdError, type LcdErrorCode } from "../mod.ts";
import { type Arguments, type Flag, parseArguments } from "./arguments.ts";
import { demo } from "./demo.ts";
import { devices } from "./devices.ts";
import { doctor } from "./doctor.ts";
import { HELP, VERSION } from "./help.ts";
import { badInput, unknown } from "./mistakes.ts";
import { MODEL_FLAGS } from "./models.ts";
import { clear, show } from "./show.ts";
import { print, warn } from "./terminal.ts";
import { WIRING_FLAGS } from "./wiring.ts";

interface Command {
  readonly flags: readonly Flag[];
  readonly maxWords: number;
  run(args: Arguments): Promise<void>;
}

const DISPLAY_FLAGS: readonly Flag[] = [...MODEL_FLAGS, ...WIRING_FLAGS, "svg"];
const SETTING_FLAGS: readonly Flag[] = ["backlight", "contrast", "brightness"];

const COMMANDS: ReadonlyMap<string, Command> = new Map([
  ["show", {
    flags: [...DISPLAY_FLAGS, ...SETTING_FLAGS, "file", "align", "wrap", "refresh-ms"],
    maxWords: Infinity,
    run: show,
  }],
  ["clear", { flags: [...DISPLAY_FLAGS, ...SETTING_FLAGS], maxWords: 0, run: clear }],
  ["demo", { flags: DISPLAY_FLAGS, maxWords: 0, run: demo }],
  ["devices", { flags: [], maxWords: 1, run: devices }],
  ["doctor", { flags: [...DISPLAY_FLAGS, "scan"], maxWords: 0, run: doctor }],
]);

const EXIT_CODES: Partial<Record<LcdErrorCode, number>> = {
  INVALID_ARGUMENT: 2,
  UNSUPPORTED: 2,
  LIMIT: 2,
  NOT_FOUND: 3,
  NO_ACK: 3,
  PERMISSION: 4,
  BUSY: 5,
};

/** Runs the command line and returns its exit code. */
export async function run(argv: string[]): Promise<number> {
  try {
    await dispatch(parseArguments(argv));
    return 0;
  } catch (error) {
    warn(error instanceof Error ? error.message : String(error));
    return error instanceof LcdError && EXIT_CODES[error.code] || 1;
  }
}

async function dispatch({ words: [name, ...words], flags }: Arguments): Promise<void> {
  if (flags.has("version")) return await print(VERSION);
  if (flags.has("help") || name === "help") return await print(HELP);
  if (name === undefined) {
    throw badInput(`Give a command: ${[...COMMANDS.keys()].join(", ")}. --help explains them`);
  }
  const command = COMMANDS.get(name);
  if (!command) throw unknown("command", name, [...COMMANDS.keys()]);
  const stray = [...flags.keys()].find((flag) => !command.flags.includes(flag));
  if (stray) throw badInput(`${name} does not take --${stray}`);
  if (words.length > command.maxWords) {
    throw badInput(`${name} does not take the argument "${words[command.maxWords]}"`);
  }
  await command.run({ words, flags });
}
