import { LcdError, type LcdErrorCode } from "../core/errors.ts";
import { badInput, unknownName } from "../core/validate.ts";
import { clear, set, show } from "./commands/show.ts";
import {
  type Arguments,
  type Command,
  flagsOf,
  parseArguments,
  warnOfUnused,
} from "./plumbing/arguments.ts";
import { print, warn } from "./plumbing/terminal.ts";

// Only what scripts run again and again is loaded at the start.
const COMMANDS = new Map<string, () => Command | Promise<Command>>([
  ["show", () => show],
  ["clear", () => clear],
  ["set", () => set],
  ["serve", async () => (await import("./commands/serve.ts")).serve],
  ["import", async () => (await import("./commands/import.ts")).importLcdd],
  ["demo", async () => (await import("./commands/demo.ts")).demo],
  ["devices", async () => (await import("./commands/devices.ts")).devices],
  ["doctor", async () => (await import("./commands/doctor.ts")).doctor],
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
    await dispatch(await parseCommandLine(argv));
    return 0;
  } catch (error) {
    warn(error instanceof Error ? error.message : String(error));
    return error instanceof LcdError && EXIT_CODES[error.code] || 1;
  }
}

/** Every command, by name. */
export async function allCommands(): Promise<Map<string, Command>> {
  const commands = new Map<string, Command>();
  for (const [name, load] of COMMANDS) commands.set(name, await load());
  return commands;
}

/** Takes a command line apart. The command's name is its first word. */
export async function parseCommandLine(argv: readonly string[]): Promise<Arguments> {
  const named = await COMMANDS.get(argv[0])?.();
  try {
    return parseArguments(argv, flagsOf(named, named?.remote));
  } catch (error) {
    // Flags may come before the command's name, or be another command's.
    const all = [...(await allCommands()).values()].flatMap((each) => [each, each.remote]);
    try {
      return parseArguments(argv, flagsOf(...all));
    } catch (errorAmongAll) {
      // The first error suggests only flags that this command takes.
      throw named ? error : errorAmongAll;
    }
  }
}

async function dispatch({ words: all, flags }: Arguments): Promise<void> {
  if (flags.has("version")) return await print((await import("./help.ts")).VERSION);
  const [name, ...words] = all[0] === "help" ? all.slice(1) : all;
  const command = await COMMANDS.get(name)?.();
  if (flags.has("help") || all[0] === "help") {
    const { helpFor, overview } = await import("./help.ts");
    return await print(command ? helpFor(name, command) : overview(await allCommands()));
  }
  const names = [...COMMANDS.keys()];
  if (name === undefined) {
    throw badInput(`Give a command: ${names.join(", ")}. --help explains them`);
  }
  if (!command) throw unknownName("command", name, names);
  const action = flags.has("to") && command.remote || command;
  const taken = flagsOf(action);
  const stray = [...flags.keys()].find((flag) => !(flag in taken));
  if (stray && stray in flagsOf(command)) {
    throw badInput(`--${stray} does not go with --to, as the server owns the display`);
  }
  if (stray && stray in flagsOf(command.remote)) throw badInput(`--${stray} goes with --to`);
  if (stray) throw badInput(`${name} does not take --${stray}`);
  const max = command.words?.max ?? 0;
  if (words.length > max) throw badInput(`${name} does not take the argument "${words[max]}"`);
  checkEncodingIsUsed(name, { words, flags });
  await action.run({ words, flags });
}

/** `--encoding` is for files and pipes, and every command that opens a display takes it. */
function checkEncodingIsUsed(command: string, { words, flags }: Arguments): void {
  const readsText = command === "show" ? words.length === 0 : words.length > 0;
  if (readsText || flags.has("profile") || flags.has("config")) return;
  const advice = command === "serve" ? "; for LCDproc's clients there is --lcdproc-encoding" : "";
  warnOfUnused(flags, "encoding", `no file or pipe is read${advice}`);
}
