// `orbital-lcd serve` as users get it, in a process of its own.
import { readFileSync } from "node:fs";
import { eventually, start } from "../../../support/helpers.ts";
import { httpRequest } from "../../../support/server.ts";

const MAIN = JSON.parse(readFileSync("package.json", "utf8")).bin["orbital-lcd"];

/** The command on each runtime, with the heap capped where the runtime can do that. */
export const COMMANDS = {
  Node: ["node", "--max-old-space-size=128", MAIN],
  Deno: [
    "deno",
    "run",
    "--allow-all",
    "--v8-flags=--max-old-space-size=128",
    "dist/esm/cli/main.js",
  ],
  Bun: ["bun", "--smol", MAIN],
};

export const CLEAN_ENV = { ORBITAL_LCD: undefined, ORBITAL_LCD_TOKEN: undefined };

/** A figure of /proc/PID/status, in megabytes. */
export function megabytesOf(pid, name) {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  return new RegExp(`${name}:\\s*(\\d+)`).exec(status)[1] / 1024;
}

/** Starts the server on free ports, and resolves once it serves them. */
export async function startServer(command, flags = ["--display", "memory:?device=20x4"], env = {}) {
  const program = start([...command, "serve", "--http", "0", "--lcdproc", "0", ...flags], {
    env: { ...CLEAN_ENV, ...env },
  });
  const { child, output } = program;
  await eventually(() => /port \d+\n/.test(output.stdout) || child.exitCode !== null);
  if (child.exitCode !== null) throw new Error(output.stderr);
  const url = /http:\S+/.exec(output.stdout)[0];
  const http = (...call) => httpRequest(url, ...call);
  return {
    ...program,
    url,
    http,
    port: Number(/port (\d+)/.exec(output.stdout)[1]),
    topRow: async (headers) =>
      JSON.parse((await http("GET", "/display", undefined, headers)).text).lines[0].trimEnd(),
  };
}

/** Runs `body` with a server, and kills it afterwards. */
export async function withCommand(starting, body) {
  const server = await starting;
  try {
    await body(server);
  } finally {
    server.child.kill("SIGKILL");
    await server.ended;
  }
}
