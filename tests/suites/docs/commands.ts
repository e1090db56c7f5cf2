// Checks the blocks that are shell commands, systemd units or Dockerfiles.
import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { parseCommandLine } from "../../../cli/run.ts";
import { chosenStage } from "../../../cli/plumbing/stage.ts";
import { eventually, run, start, succeed } from "../../support/helpers.ts";
import { read } from "./pages.ts";
import { keepsRunning } from "./programs.ts";

const { bin, scripts } = JSON.parse(read("package.json"));
const CLI = resolve(bin["orbital-lcd"]);
const OUR_COMMAND =
  /(?<=^|[|;&] |^\w+=\S+ )(?:npx |\.?\/(?:\S*\/)?)?orbital-lcd(?:-linux-\w+)?(?= |$)/;
const SERVER = /(?:127\.0\.0\.1|localhost):8420/g;
const WIRING_FLAG = /--(i2c|serial|gpio|backpack|scan)\b/;
const OPENS_SOMETHING = /\b(backpack|i2c|serial|gpio|tcp|web):|orbital-lcd serve\b|--to\b/;
const RUNS_TYPESCRIPT = /^(?:npx )?(tsx|bun|deno run -A) (\S+\.ts)$/;
const LCDD_CONF = resolve("tests/suites/docs/LCDd.conf");

let server;

/** The address of an `orbital-lcd serve` that the first caller starts. */
async function serverAddress() {
  const flags = ["--display", "memory:?device=20x4", "--http", "0", "--lcdproc", "0"];
  const { output } = server ??= start(["node", CLI, "serve", ...flags]);
  const address = () => /(?<=http:\/\/)127\.0\.0\.1:\d+/.exec(output.stdout + output.stderr)?.[0];
  await eventually(() => address() !== undefined);
  return address();
}

export async function stopServer() {
  server?.child.kill();
  await server?.ended;
}

const joinedLines = (code) => code.replace(/\\\n\s*/g, "").split("\n");

/** Checks the flags of a line that would open a real wire or a port, without running it. */
async function checkFlags(line, folder) {
  const rest = line.split(OUR_COMMAND)[1].replace(/ (?:[|<>&]|\d>).*/, "");
  const words = [...rest.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)]
    .map(([, double, single, bare]) => double ?? single ?? bare)
    .map((word) => /\.(json|mjs)$/.test(word) ? resolve(folder, word) : word);
  const { flags } = await parseCommandLine(words);
  if (WIRING_FLAG.test(line)) await chosenStage(flags);
}

/** A line that does the same as far as it can with no hardware, port or system file, if any does. */
function rehearsalOf(line) {
  if (/ import /.test(line)) return line.replace("/etc/LCDd.conf", LCDD_CONF);
  if (/ serve .*--(system|config)\b/.test(line)) {
    return /--(check|print-config)\b/.test(line) ? line : `${line} --check`;
  }
  if (/ show .*--plugin /.test(line)) return line.replace(/--(i2c|serial) \S+/, "");
}

/** Checks one line, and returns what it printed if it was run. */
export async function checkLine(line, { folder, marks }) {
  const script = /^npm (?:run (\S+)|(start|test)\b)/.exec(line)?.slice(1).find(Boolean);
  if (script) assert.ok(script in scripts, `package.json has no script "${script}"`);
  const isOurs = OUR_COMMAND.test(line);
  const isClient = (isOurs || /(^|\| )curl /.test(line)) && line.match(SERVER) !== null;
  const [, runtime, program] = RUNS_TYPESCRIPT.exec(line) ?? [];
  if (program && existsSync(resolve(folder, program))) {
    // tsx passes SIGTERM on to the program, where SIGKILL would leave that running.
    return await keepsRunning([...runtime.split(" "), program], folder, "│", "SIGTERM");
  }
  if (marks["no-run"] || !isClient && (WIRING_FLAG.test(line) || OPENS_SOMETHING.test(line))) {
    if (!isOurs) return;
    await checkFlags(line, folder);
    line = rehearsalOf(line);
    if (!line) return;
  }
  if (!isOurs && !isClient) return;
  let command = line.replace(new RegExp(OUR_COMMAND, "g"), `node ${JSON.stringify(CLI)}`);
  if (isClient) {
    command = command.replace(SERVER, await serverAddress())
      .replace(/\bcurl /g, "curl --fail-with-body --silent --show-error --noproxy '*' ");
  }
  return await succeed(["bash", "-o", "pipefail", "-c", command], { cwd: folder, limitMs: 60_000 });
}

export async function checkShell(block) {
  await succeed(["bash", "-n"], { input: block.code });
  let printed = "";
  for (const line of joinedLines(block.code)) {
    printed += await checkLine(line.replace(/(^| +)#.*/, "").trim(), block) ?? "";
  }
  if (block.output !== undefined && !block.marks["any-output"]) assert.equal(printed, block.output);
}

/** A whole service goes to systemd's own checker. Other settings must at least be well formed. */
export async function checkIni({ code, folder, line }) {
  const lines = joinedLines(code);
  assert.deepEqual(lines.filter((text) => !/^($|[#;]|\[[^\]]+\]$|[\w.-]+ ?=)/.test(text)), []);
  const command = lines.findLast((text) => text.startsWith("ExecStart="))?.replace(/^\w+=/, "");
  if (!command) return;
  if (OUR_COMMAND.test(command)) await checkFlags(command, folder);
  // The checker wants the program to exist.
  const file = resolve(folder, `line_${line}.service`);
  writeFileSync(file, code.replace(/^ExecStart=\S+/gm, `ExecStart=${process.execPath}`));
  const { status, stderr } = await run(["systemd-analyze", "verify", "--man=no", file]);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
}

export async function checkDockerfile({ code }) {
  const lines = joinedLines(code).filter((line) => !/^(#|$)/.test(line));
  assert.match(lines[0], /^FROM /);
  for (const line of lines) {
    assert.match(line, /^(FROM|WORKDIR|COPY|RUN|ENV|ARG|USER|EXPOSE|CMD|ENTRYPOINT) \S/);
    if (line.startsWith("RUN ")) await succeed(["bash", "-n"], { input: line.slice(4) });
    if (/^(CMD|ENTRYPOINT) /.test(line)) JSON.parse(line.replace(/^\w+/, ""));
  }
}
