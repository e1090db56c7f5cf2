// Stryker makes the mutants, and this runs the unit tests against a random sample of them on Bun.
// Stryker's own runner cannot sample, and would run every test file for every mutant.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, dirname, resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import fc from "fast-check";

interface Position {
  readonly line: number;
  readonly column: number;
}

interface Mutant {
  readonly id: string;
  readonly fileName: string;
  readonly location: { readonly start: Position; readonly end: Position };
  readonly replacement: string;
}

interface TestFile {
  readonly path: string;
  readonly ms: number;
  readonly reaches: ReadonlySet<string>;
  /** The folder of each mutant that it has helped to kill. */
  readonly kills: string[];
}

const SANDBOX = resolve(".cache/mutate");
const INSTRUMENTER = ".cache/stryker/node_modules/@stryker-mutator/instrumenter/dist/src/index.js";
/** Tests of other folders would notice few mutants more, and take most of the time. */
const TEST_FOLDERS = ["tests/core", "tests/devices", "tests/sdk", "tests/transports"];
const ABOUT_OTHER_CODE = /back_ends|sdk\/connect|gpio|platforms|preview|stream|usb/;
/** The core and the drivers, without the tables, models and emulators beside them. */
const NOT_MUTATED = /^devices\/(roms|glass)|models?[./]|emulator/;
const [count = "300", seed = "1", ...paths] = process.argv.slice(2);

function tracked(...paths: string[]): string[] {
  return execFileSync("git", ["ls-files", "--cached", "--others", "--exclude-standard", ...paths], {
    encoding: "utf8",
  }).trim().split("\n");
}

function describe({ fileName, location: { start, end }, replacement }: Mutant): string {
  const place = `${fileName}:${start.line + 1}:${start.column + 1}-${end.line + 1}:${
    end.column + 1
  }`;
  return `${place} -> ${replacement.replace(/\s+/g, " ").slice(0, 80)}`;
}

/** Copies the project into the sandbox, with a switch for each mutant of the sample. */
async function instrumentSample(): Promise<Mutant[]> {
  const { Instrumenter } = await import(pathToFileURL(INSTRUMENTER).href);
  const instrumenter = new Instrumenter({ debug() {}, info() {}, isDebugEnabled: () => false });
  const options = { plugins: null, excludedMutations: [], ignorers: [] };
  const files = tracked(...paths.length > 0 ? paths : ["core", "devices"])
    .filter((name) => paths.length > 0 || !NOT_MUTATED.test(name))
    .map((name) => ({ name, content: readFileSync(name, "utf8"), mutate: true }));
  const all: Mutant[] = (await instrumenter.instrument(files, options)).mutants;
  const length = Math.min(Number(count), all.length);
  const [sample] = fc.sample(
    fc.noBias(fc.shuffledSubarray(all, { minLength: length, maxLength: length })),
    { seed: Number(seed), numRuns: 1 },
  );
  console.log(`${sample.length} of ${all.length} mutants, with seed ${seed}`);

  const rangesIn = (name: string) =>
    sample.filter(({ fileName }) => fileName === name).map(({ location }) => location);
  const chosen = files.map((file) => ({ ...file, mutate: rangesIn(file.name) }))
    .filter(({ mutate }) => mutate.length > 0);
  const result = await instrumenter.instrument(chosen, options);
  rmSync(SANDBOX, { recursive: true, force: true });
  for (const name of tracked()) cpSync(name, `${SANDBOX}/${name}`);
  symlinkSync(resolve("node_modules"), `${SANDBOX}/node_modules`);
  for (const { name, content } of result.files) writeFileSync(`${SANDBOX}/${name}`, content);
  const switched: Mutant[] = result.mutants;
  return sample.map((mutant) => switched.find((other) => describe(other) === describe(mutant))!);
}

/** Whether a test file passes within the limit. A mutant that makes it hang counts as noticed. */
function passes(args: string[], env: Record<string, string>, limitMs: number): Promise<boolean> {
  const child = spawn("bun", ["test", "--bail", "--timeout", `${Math.ceil(limitMs)}`, ...args], {
    cwd: SANDBOX,
    env: { ...process.env, ...env },
    stdio: "ignore",
    detached: true,
  });
  // The whole group is ended, since a test may have started programs that hang too.
  const endGroup = (): void => {
    try {
      process.kill(-child.pid!, "SIGKILL");
    } catch {
      // Nothing of it was left.
    }
  };
  const limit = setTimeout(endGroup, limitMs);
  return new Promise((done) =>
    child.on("exit", (status) => {
      clearTimeout(limit);
      endGroup();
      done(status === 0);
    })
  );
}

async function measure(path: string): Promise<TestFile> {
  const COVERAGE_FILE = `${SANDBOX}/${path}.json`;
  const start = performance.now();
  const args = ["--preload", "./scripts/mutate/coverage.ts", `./${path}`];
  if (!await passes(args, { COVERAGE_FILE }, 300_000)) throw new Error(`${path} fails unmutated`);
  const reaches = new Set<string>(JSON.parse(readFileSync(COVERAGE_FILE, "utf8")));
  return { path, ms: performance.now() - start, reaches, kills: [] };
}

/** Quick files and those that killed nearby mutants come first, several to a process. */
async function survives({ id, fileName }: Mutant, tests: readonly TestFile[]): Promise<boolean> {
  const waiting = tests.filter(({ reaches }) => reaches.has(id))
    .sort((a, b) => costOf(a, fileName) - costOf(b, fileName));
  for (let size = 1; waiting.length > 0; size = Math.min(size + 1, 4)) {
    const batch = waiting.splice(0, size);
    const limitMs = 3 * batch.reduce((sum, { ms }) => sum + ms, 0) + 3000;
    const paths = batch.map(({ path }) => `./${path}`);
    if (await passes(paths, { __STRYKER_ACTIVE_MUTANT__: id }, limitMs)) continue;
    for (const { kills } of batch) kills.push(dirname(fileName));
    return false;
  }
  return true;
}

function costOf({ ms, kills }: TestFile, fileName: string): number {
  return ms / (1 + kills.filter((folder) => folder === dirname(fileName)).length);
}

async function inParallel<T>(items: T[], work: (item: T) => Promise<void>): Promise<void> {
  const waiting = [...items];
  await Promise.all(
    Array.from({ length: Number(process.env.JOBS ?? availableParallelism()) }, async () => {
      while (waiting.length > 0) await work(waiting.shift()!);
    }),
  );
}

const mutants = await instrumentSample();
const tests: TestFile[] = [];
const testPaths = tracked(...TEST_FOLDERS).filter((path) =>
  process.env.TESTS?.split(",").includes(basename(path, ".test.ts")) ?? !ABOUT_OTHER_CODE.test(path)
);
await inParallel(testPaths, async (path) => void tests.push(await measure(path)));

// A failure that came from running files together would count as a kill.
if (!await passes(testPaths.map((path) => `./${path}`), {}, 600_000)) {
  throw new Error("The tests fail unmutated when they share a process");
}

let [killed, tried] = [0, 0];
await inParallel(mutants, async (mutant) => {
  if (await survives(mutant, tests)) console.log(`Survived: ${describe(mutant)}`);
  else killed++;
  if (++tried % 50 === 0) console.log(`So far: ${killed} of ${tried}`);
});
const percent = 100 * killed / mutants.length;
console.log(`Killed ${killed} of ${mutants.length}: ${percent.toFixed(1)}%`);
process.exitCode = percent >= 90 ? 0 : 1;
