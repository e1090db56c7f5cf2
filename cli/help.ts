import { type Command, flagsOf, type FlagTable, SHORT_FLAGS } from "./plumbing/arguments.ts";
import { STAGE_FLAGS } from "./plumbing/stage.ts";

/** The package's version. Shipped code reads no package files, so a test keeps this in step. */
export const VERSION = "0.1.0";

const WIDTH = 100;
/** The column at which explanations start. */
const INDENT = 30;

/** What `orbital-lcd --help` prints. */
export function overview(commands: ReadonlyMap<string, Command>): string {
  const shared = flagsOf({ flags: STAGE_FLAGS });
  const ownFlags = (command: Command): string =>
    Object.keys(flagsOf(command, command.remote)).filter((flag) => !(flag in shared))
      .map((flag) => `--${flag}`).join(" ");
  return [
    "Puts text on a character LCD. With no wiring, it draws an emulated one here.",
    section("Usage", [...commands].map(([name, each]) => entry(usage(name, each), each.summary))),
    ...Object.entries(STAGE_FLAGS).map(([title, flags]) => section(title, flagEntries(flags))),
    section(
      "Further flags, which orbital-lcd COMMAND --help explains",
      [...commands].filter(([, each]) => ownFlags(each))
        .map(([name, each]) => entry(name, ownFlags(each), 11)),
    ),
    "  -h, --help  -V, --version",
    "Exit codes: 0 done, 1 failed, 2 bad input, 3 not found, 4 permission denied, 5 busy",
  ].join("\n\n");
}

/** What `orbital-lcd NAME --help` prints. A flag under two headings is explained at the first. */
export function helpFor(name: string, command: Command): string {
  const { flags, remote, summary, examples = [] } = command;
  const headings = [flags, remote?.flags ?? {}].flatMap((tables) => Object.entries(tables));
  // The flags that every command shares are the longest list, so they go last.
  headings.sort(([a], [b]) => Number(a in STAGE_FLAGS) - Number(b in STAGE_FLAGS));
  const explained = new Set<string>();
  const sections = headings.map(([title, table]) => {
    const fresh = Object.entries(table).filter(([flag]) => !explained.has(flag));
    for (const [flag] of fresh) explained.add(flag);
    return section(title, flagEntries(Object.fromEntries(fresh)));
  });
  const exampleLines = section("Examples", examples.map((line) => `  ${line}`));
  return [`${usage(name, command)}\n${summary}`, ...sections, exampleLines].filter(Boolean)
    .join("\n\n");
}

function usage(name: string, { words }: Command): string {
  return `orbital-lcd ${name} ${words?.usage ?? ""}`.trimEnd();
}

function section(title: string, entries: readonly string[]): string {
  return entries.length > 0 ? [title, ...entries].join("\n") : "";
}

function flagEntries(table: FlagTable): string[] {
  return Object.entries(table).map(([flag, [value, help]]) => {
    const letter = [...SHORT_FLAGS].find(([, long]) => long === flag)?.[0];
    return entry(`${letter ? `-${letter}, ` : ""}--${flag} ${value}`.trimEnd(), help);
  });
}

/** A term, and beside it an explanation that is broken at spaces. */
function entry(term: string, text: string, indent = INDENT): string {
  const lines = text.match(new RegExp(`.{1,${WIDTH - indent}}(?= |$)`, "g")) ?? [];
  const rest = lines.slice(1).map((line) => `\n${" ".repeat(indent)}${line.trimStart()}`);
  return `  ${term} `.padEnd(indent) + (lines[0] ?? "") + rest.join("");
}
