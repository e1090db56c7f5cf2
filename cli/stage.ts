import { writeFileSync } from "node:fs";
import process from "node:process";
import { type Display, MOI_AL202C, openDisplay, type Profile, type Transport } from "../mod.ts";
import { memory, type MemoryTransport, toSvg, toTerminal } from "../transports/memory.ts";
import { type Flags, numberOf } from "./arguments.ts";
import { badInput, fileProblem } from "./mistakes.ts";
import { chosenModel, withCharset } from "./models.ts";
import { print, warn } from "./terminal.ts";
import { chosenWiring } from "./wiring.ts";

const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const;

/** Where a command draws: a real display, or else an emulated one. */
export interface Stage {
  readonly profile: Profile;
  /** The flags named the model; it is not the default. */
  readonly isNamed?: boolean;
  readonly wiring?: Transport;
  readonly svg?: string;
  readonly refreshMs?: number;
}

/** Checks the flags that say where to draw. Nothing is opened yet. */
export async function chosenStage(flags: Flags): Promise<Stage> {
  const wiring = chosenWiring(flags);
  const model = await chosenModel(flags);
  if (wiring && !model) {
    throw badInput("Name the display with --device or --profile; orbital-lcd devices lists them");
  }
  if (wiring && flags.has("svg")) {
    throw badInput("--svg pictures the emulator; leave the wiring out");
  }
  return {
    profile: withCharset(model ?? MOI_AL202C, flags),
    isNamed: model !== undefined,
    wiring,
    svg: flags.get("svg"),
    refreshMs: numberOf(flags, "refresh-ms", 1, 86_400_000),
  };
}

/** Opens the display for `draw`, which calls `present` whenever there is something to see. */
export async function perform(
  { profile, wiring, svg, refreshMs }: Stage,
  draw: (lcd: Display<Profile>, present: () => Promise<void>) => Promise<void>,
): Promise<void> {
  const emulated = memory({ record: false });
  const lcd = await openDisplay(profile, wiring ?? emulated, {
    // Every command replaces the whole screen, so a clear would only flicker.
    clear: false,
    refreshMs,
    onError: (error) => warn(error.message),
  });
  const handlers = Object.entries(SIGNALS).map(([signal, exitCode]) =>
    [signal, () => lcd.close().then(() => process.exit(exitCode))] as const
  );
  for (const [signal, handler] of handlers) process.once(signal, handler);
  try {
    await draw(lcd, wiring ? () => Promise.resolve() : presenter(emulated, svg));
  } finally {
    for (const [signal, handler] of handlers) process.off(signal, handler);
    await lcd.close();
  }
}

/** Prints each new picture; in a terminal, over the last one. */
function presenter(emulated: MemoryTransport, svg: string | undefined): () => Promise<void> {
  let last: string | undefined;
  return async () => {
    const picture = toTerminal(emulated);
    if (picture === last) return;
    if (svg) save(svg, toSvg(emulated));
    // Typed lines move the terminal's cursor, and a narrow terminal wraps the frame.
    const inPlace = process.stdout.isTTY && !process.stdin.isTTY &&
      (process.stdout.columns || Infinity) > emulated.emulator.profile.cols + 2;
    const rewind = last && inPlace ? `\x1b[${last.split("\n").length}A` : "";
    last = picture;
    await print(rewind + picture);
  };
}

function save(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw fileProblem("write", path, error);
  }
}
