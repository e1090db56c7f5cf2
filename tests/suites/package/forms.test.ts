// Lazy modules must be found, and errors keep their class, however the SDK gets to run.
import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { build, transform } from "esbuild";
import { sourceFiles } from "../../../scripts/package/manifest.ts";
import { run, succeed } from "../../support/helpers.ts";
import { project, scratch } from "./projects.ts";

const DRAWN = "7 | Łódź BeiJing | םולש | true";
const PROGRAMS = {
  synchronous: "7 | 北京 | 北京 | INVALID_ARGUMENT | Hi\n",
  drawing: `${DRAWN} | ${DRAWN} | INVALID_ARGUMENT\n`,
};

const folder = await project();
const TSX = pathToFileURL(resolve("node_modules/tsx/dist/loader.mjs")).href;

/** The program as it would be written against each origin of the SDK. */
const ORIGINS = {
  "the package": (name) => join(folder, `${name}.mjs`),
  "the source"(name) {
    const file = join(folder, `${name}_source.mjs`);
    const code = readFileSync(join(folder, `${name}.mjs`), "utf8")
      .replace('"orbital-lcd"', JSON.stringify(resolve("mod.ts")))
      .replace('"orbital-lcd/memory"', JSON.stringify(resolve("transports/memory.ts")));
    writeFileSync(file, code);
    return file;
  },
};

/** Makes one file or a few in a folder with no node_modules, runs it there, and removes it. */
async function shipped(make) {
  const out = scratch();
  const printed = await succeed(await make(out), { cwd: out });
  rmSync(out, { recursive: true });
  return printed;
}

const bundled = (options, extension) => (file) =>
  shipped(async (outdir) => {
    const { warnings } = await build({
      entryPoints: { app: file },
      bundle: true,
      minify: true,
      outdir,
      outExtension: { ".js": extension },
      logLevel: "silent",
      ...options,
    });
    assert.deepEqual(warnings, []);
    return ["node", `app${extension}`];
  });

const denoFlags = (isSource) => isSource ? ["--config", resolve("deno.json")] : [];

const FORMS = {
  "Node": (file, isSource) => succeed(["node", ...isSource ? ["--import", TSX] : [], file]),
  "Deno, with no permissions": (file, isSource) =>
    succeed(["deno", "run", "--no-prompt", ...denoFlags(isSource), file], { cwd: folder }),
  "Bun": (file) => succeed(["bun", "--no-install", file]),
  "an ES module bundle for Node": bundled({ platform: "node", format: "esm" }, ".mjs"),
  "a CommonJS bundle for Node": bundled({ platform: "node", format: "cjs" }, ".cjs"),
  "a browser bundle": bundled({ platform: "browser", format: "iife" }, ".cjs"),
  "a split browser bundle": bundled(
    { platform: "browser", format: "esm", splitting: true },
    ".mjs",
  ),
  "bun build --compile": (file) =>
    shipped(async (out) => {
      await succeed(["bun", "build", "--compile", "--outfile", `${out}/app`, file]);
      return ["./app"];
    }),
};

for (const [name, wanted] of Object.entries(PROGRAMS)) {
  describe(`the ${name} program`, { concurrency: 2 }, () => {
    for (const [origin, fileFor] of Object.entries(ORIGINS)) {
      const file = fileFor(name);
      for (const [form, runAs] of Object.entries(FORMS)) {
        test(`${form}, from ${origin}`, async () => {
          assert.equal(await runAs(file, origin === "the source"), wanted);
        });
      }
    }

    test("require(), and a bundle of that", async () => {
      const file = join(folder, `${name}.cjs`);
      const source = readFileSync(join(folder, `${name}.mjs`), "utf8");
      writeFileSync(file, (await transform(source, { format: "cjs" })).code);
      for (const form of ["Node", "Bun", "a CommonJS bundle for Node", "bun build --compile"]) {
        assert.equal(await FORMS[form](file, false), wanted, form);
      }
    });
  });
}

// A working binary needs denort, which Deno downloads from its own site and CI cannot reach. With
// another file in its place the binary does not run, but it holds all that Deno embeds.
test("deno compile embeds every lazy module", async () => {
  const env = {
    DENORT_BIN: (await succeed(["deno", "eval", "console.log(Deno.execPath())"])).trim(),
  };
  const app = join(scratch(), "app");
  const command = ["deno", "compile", "--no-check", "--output", app];
  const { status, stderr } = await run([...command, ORIGINS["the source"]("drawing")], {
    cwd: folder,
    env,
  });
  assert.equal(status, 0, stderr);
  const lazy = sourceFiles().filter((path) => path.endsWith(".lazy.ts"));
  const binary = readFileSync(app);
  assert.deepEqual(lazy.filter((path) => !binary.includes(readFileSync(path))), []);
});
