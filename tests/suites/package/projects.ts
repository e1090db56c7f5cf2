import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { succeed } from "../../support/helpers.ts";

/** What `npm pack` made in prepare.sh. */
export const TARBALL = resolve(".cache/package/orbital-lcd.tgz");
export const PACKAGE = JSON.parse(readFileSync("package.json", "utf8"));
export const IMPORT_PATHS = Object.keys(JSON.parse(readFileSync("deno.json", "utf8")).exports)
  .filter((name) => name !== "./cli").map((name) => join("orbital-lcd", name));

const SCRATCH = realpathSync(mkdtempSync(join(tmpdir(), "orbital-lcd-")));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

/** An empty folder outside the checkout, which goes when the tests end. */
export function scratch() {
  return mkdtempSync(join(SCRATCH, "project-"));
}

/**
 * A user's project with the files of programs/, and with the package and its pure dependencies in
 * node_modules. It is made without npm, which is slow; installs.test.ts covers real installs.
 */
export async function project(tarball = TARBALL) {
  const folder = scratch();
  const installed = join(folder, "node_modules/orbital-lcd");
  mkdirSync(installed, { recursive: true });
  await succeed(["tar", "xzf", tarball, "--strip-components=1", "-C", installed]);
  for (const name of Object.keys(PACKAGE.dependencies)) {
    await succeed(["cp", "-R", `node_modules/${name}`, join(folder, "node_modules")]);
  }
  cpSync("tests/suites/package/programs", folder, { recursive: true });
  const manifest = { private: true, dependencies: { "orbital-lcd": PACKAGE.version } };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  return folder;
}

/** A file of programs/ as it would be written against the checkout's source. */
export function fromTheSource(folder, name) {
  const file = join(folder, `${name}_source.mjs`);
  const code = readFileSync(join(folder, `${name}.mjs`), "utf8")
    .replace('"orbital-lcd"', JSON.stringify(resolve("mod.ts")))
    .replace('"orbital-lcd/memory"', JSON.stringify(resolve("transports/memory.ts")));
  writeFileSync(file, code);
  return file;
}

/** A git repository with the working tree as it is now, so that uncommitted changes are tested too. */
export async function snapshot() {
  const repository = join(scratch(), "repository.git");
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  const git = ["git", ...author, `--git-dir=${repository}`, "--work-tree=."];
  await succeed(["git", "init", "--bare", repository]);
  await succeed([...git, "add", "--all"]);
  await succeed([...git, "commit", "--message=Snapshot"]);
  return repository;
}

/** A fresh clone, with nothing installed or built. */
export async function freshClone() {
  const folder = scratch();
  await succeed(["git", "clone", await snapshot(), folder]);
  return folder;
}
