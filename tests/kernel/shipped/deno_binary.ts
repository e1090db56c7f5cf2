// Makes a binary of app.mjs with deno compile, without downloading anything from Deno's site.
import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { succeed } from "../../support/helpers.ts";
import { build, form, INSTALL } from "./forms.ts";

// deno compile adds a program to a runtime called denort, which no registry has. This release can
// use its own executable for that, and no later one on conda-forge can.
const SELF_CONTAINED_RELEASE = "1.41.0";

/** Why this machine cannot make the binary, or false if it can. */
export const OBSTACLE = !process.env.DENORT_BIN &&
  spawnSync("micromamba", ["--version"]).status !== 0 &&
  "NOT RUN: deno compile needs micromamba on the PATH, or denort's path in DENORT_BIN";

/** Compiles with the project's own Deno if DENORT_BIN is set, and otherwise with the old release. */
export async function compileWithDeno(output) {
  const compile = ["compile", "--allow-ffi", `--output=${output}`];
  if (process.env.DENORT_BIN) return await build(["deno", ...compile]);

  const deno = await installSelfContainedDeno();
  const project = form("deno-project", "");
  cpSync(`${INSTALL}/node_modules`, `${project}/node_modules`, {
    recursive: true,
    verbatimSymlinks: true,
  });
  copyFileSync("tests/kernel/shipped/app.mjs", `${project}/app.mjs`);
  // Deno 1 cannot `require` an ES module, as Deno 2 can, so it gets any-ascii as CommonJS.
  const anyAscii = `${project}/node_modules/any-ascii`;
  await succeed(["esbuild", "any-ascii.js", "--bundle", "--format=cjs", "--outfile=old.cjs"], {
    cwd: anyAscii,
  });
  writeFileSync(`${anyAscii}/package.json`, '{ "name": "any-ascii", "main": "old.cjs" }');
  // Deno 1 refuses a dependency that names a tarball.
  writeFileSync(`${project}/package.json`, '{ "dependencies": { "orbital-lcd": "*" } }');
  // These two flags turn on what Deno 2 does by default.
  await succeed([deno, ...compile, "--unstable-ffi", "--unstable-byonm", "--no-check", "app.mjs"], {
    cwd: project,
    env: { DENORT_BIN: deno, DENO_DIR: `${project}/cache`, DENO_NO_UPDATE_CHECK: "1" },
  });
}

async function installSelfContainedDeno() {
  const prefix = resolve(`.cache/deno-${SELF_CONTAINED_RELEASE}`);
  if (!existsSync(`${prefix}/bin/deno`)) {
    const channel = ["--override-channels", "--channel", "conda-forge"];
    const create = ["micromamba", "create", "--yes", "--quiet", "--prefix", prefix, ...channel];
    await succeed([...create, `deno=${SELF_CONTAINED_RELEASE}`], { limitMs: 600_000 });
  }
  return `${prefix}/bin/deno`;
}
