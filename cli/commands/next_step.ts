// The last lines of `doctor`: the one command that is worth trying next.
import type { Guess } from "../../devices/catalogue.ts";
import type { Finding } from "../../transports/system.ts";

/** What `doctor` has found. */
export interface Leads {
  readonly isPi: boolean;
  readonly buses: readonly Finding[];
  readonly ports: readonly Finding[];
  /** What the addresses and the USB ports may be. */
  readonly guesses: Guess[];
  readonly scannedBus?: number;
  /** The flags of a display that has just shown the test pattern. */
  readonly tested?: string;
  /** The flag that names a plug-in, if one was given. */
  readonly plugin?: string;
}

/** A sentence, and the command that it leads to. */
export function nextStep(leads: Leads): [advice: string, command: string] {
  const [advice, command] = chooseStep(leads, ownName());
  return [advice, `  ${command}`];
}

function chooseStep(leads: Leads, self: string): [string, string] {
  const { isPi, buses, ports, guesses, scannedBus, tested, plugin } = leads;
  const same = plugin ? ` ${plugin}` : "";
  if (tested !== undefined) {
    return [
      "If the pattern is right, show this machine's status:",
      `${self} serve --system ${tested}`.trim(),
    ];
  }
  const [best] = guesses.filter(({ flags }) => flags).sort((a, b) => (b.rank ?? 0) - (a.rank ?? 0));
  if (best) {
    // Where several models fit, the flags end in "--device A or B".
    const [flags] = best.flags!.split(" or ");
    if (best.isAskable) {
      return ["Next, ask the display which model it is:", `${self} doctor ${flags}`];
    }
    const size = flags.includes("16x2") ? ", with your display's size in place of 16x2" : "";
    return [`Next, show this machine's status${size}:`, `${self} serve --system ${flags}`];
  }
  const remedy = [...buses, ...ports.filter(({ usbId }) => usbId)]
    .map(({ problem }) => /sudo usermod [^)]+/.exec(problem ?? "")?.[0]).find(Boolean);
  if (remedy) return ["Next, get permission, log in again, and run doctor again:", remedy];
  if (isPi && !buses.some(({ name }) => name === "/dev/i2c-1")) {
    return ["Next, switch I²C on, and run doctor again:", "sudo raspi-config nonint do_i2c 0"];
  }
  if (scannedBus !== undefined) {
    return ["Next, check the wires, and look again:", `${self} doctor --scan ${scannedBus}${same}`];
  }
  const [bus] = buses.map(({ name }) => /\d+$/.exec(name)![0]);
  return bus === undefined
    ? ["No display was found. Next, see what it can do in this terminal:", `${self} demo${same}`]
    : ["Next, look on the bus that the display is on:", `${self} doctor --scan ${bus}${same}`];
}

/** Flags as a shell takes them. A switch has no value. */
export function commandLine(flags: readonly (readonly [string, string])[]): string {
  return flags.map(([flag, value]) => value ? `--${flag} ${quoted(value)}` : `--${flag}`).join(" ");
}

function quoted(word: string): string {
  return /^[\w./:,@=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** What the user typed to run this command. */
function ownName(): string {
  try {
    // A one-file build may have any name and place. Bun keeps its code under /$bunfs.
    if (process.versions.bun && process.argv[1]?.startsWith("/$bunfs/")) {
      return quoted(process.argv0);
    }
    return process.env.npm_command === "exec" ? "npx orbital-lcd" : "orbital-lcd";
  } catch {
    // Deno may have no permission to read the environment.
    return "orbital-lcd";
  }
}
