import { LcdError, type LcdErrorCode } from "../mod.ts";
import { type Arguments, type Flag, parseArguments } from "./plumbing/arguments.ts";
import { badInput, unknown } from "./plumbing/mistakes.ts";
import { SETTING_FLAGS } from "./plumbing/settings.ts";
import { clear, set, show } from "./commands/show.ts";
import { STAGE_FLAGS } from "./plumbing/stage.ts";
import { print, warn } from "./plumbing/terminal.ts";

interface Command {
  readonly flags: readonly Flag[];
  /** How many arguments it takes. Default: none. */
  readonly maxWords?: number;
  run(args: Arguments): Promise<void>;
}

const DISPLAY: readonly Flag[] = [...STAGE_FLAGS, "encoding"];
const DRAWING: readonly Flag[] = [...DISPLAY, ...SETTING_FLAGS, "svg", "retry"];
const TEXT: readonly Flag[] = ["file", "encoding", "align", "wrap"];
const CLIENT: readonly Flag[] = ["to", "name", "token-file"];
const SERVER: readonly Flag[] = [
  ...["http", "lcdproc", "host", "token-file", "lcdproc-remote", "allow-outputs"],
  ...["rotate", "heartbeat", "refresh-ms", "retry"],
] as const;

// Only what scripts run again and again is loaded at the start.
const COMMANDS: ReadonlyMap<string, Command> = new Map(Object.entries<Command>({
  show: { flags: [...DRAWING, ...TEXT, "row", "refresh-ms"], maxWords: Infinity, run: show },
  clear: { flags: [...DRAWING, "row"], run: clear },
  set: { flags: DRAWING, run: set },
  serve: {
    flags: [...DISPLAY, ...SETTING_FLAGS, ...SERVER],
    run: async (args) => (await import("./commands/serve.ts")).serve(args),
  },
  demo: {
    flags: [...DISPLAY, "svg", "retry"],
    run: async (args) => (await import("./commands/demo.ts")).demo(args),
  },
  devices: {
    flags: [],
    maxWords: 1,
    run: async (args) => (await import("./commands/devices.ts")).devices(args),
  },
  doctor: {
    flags: [...DISPLAY, "svg", "scan"],
    run: async (args) => (await import("./commands/doctor.ts")).doctor(args),
  },
}));

/** What a command is with `--to`. */
const CLIENT_COMMANDS: ReadonlyMap<string, Command> = new Map(Object.entries<Command>({
  show: {
    flags: [...CLIENT, ...TEXT, "ttl", "duration", "priority"],
    maxWords: Infinity,
    run: async (args) => (await import("./commands/client.ts")).showOnServer(args),
  },
  clear: {
    flags: CLIENT,
    run: async (args) => (await import("./commands/client.ts")).clearOnServer(args),
  },
}));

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
  if (flags.has("version") || flags.has("help") || name === "help") {
    const { HELP, VERSION } = await import("./help.ts");
    return await print(flags.has("version") ? VERSION : HELP);
  }
  if (name === undefined) {
    throw badInput(`Give a command: ${[...COMMANDS.keys()].join(", ")}. --help explains them`);
  }
  const [local, client] = [COMMANDS.get(name), CLIENT_COMMANDS.get(name)];
  if (!local) throw unknown("command", name, [...COMMANDS.keys()]);
  const command = flags.has("to") && client || local;
  const stray = [...flags.keys()].find((flag) => !command.flags.includes(flag));
  if (stray && local.flags.includes(stray)) {
    throw badInput(`--${stray} does not go with --to, as the server owns the display`);
  }
  if (stray && client?.flags.includes(stray)) throw badInput(`--${stray} goes with --to`);
  if (stray) throw badInput(`${name} does not take --${stray}`);
  const { maxWords = 0 } = command;
  if (words.length > maxWords) {
    throw badInput(`${name} does not take the argument "${words[maxWords]}"`);
  }
  await command.run({ words, flags });
}
