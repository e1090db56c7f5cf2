// Lazy modules must be found, and errors keep their class, however the SDK gets to run.
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { transform } from "esbuild";
import { sourceFiles } from "../../../scripts/package/manifest.ts";
import { run, succeed } from "../../support/helpers.ts";
import { withEsbuild, withVite, withWebpack } from "./bundlers.ts";
import { fromTheSource, project, scratch } from "./projects.ts";

const DRAWN = "7 | Łódź BeiJing | םולש | true";
const PROGRAMS = {
  synchronous: "7 | 北京 | 北京 | INVALID_ARGUMENT | Hi\n",
  drawing: `${DRAWN} | ${DRAWN} | INVALID_ARGUMENT\n`,
};

const folder = await project();
const KOFFI_FILE =
  `node_modules/@koromix/koffi-linux-${process.arch}/linux_${process.arch}/koffi.node`;
const TSX = pathToFileURL(resolve("node_modules/tsx/dist/loader.mjs")).href;

/** The program as it would be written against each origin of the SDK. */
const ORIGINS = {
  "the package": (name) => join(folder, `${name}.mjs`),
  "the source": (name) => fromTheSource(folder, name),
};

/** Makes one file or a few in a folder with no node_modules, runs it there, and removes it. */
async function shipped(make) {
  const out = scratch();
  const printed = await succeed(await make(out), { cwd: out });
  rmSync(out, { recursive: true });
  return printed;
}

const bundled = (bundler, options) => (file) =>
  shipped(async (out) => {
    await bundler(file, out, options);
    const isModule = options.format === "esm" || options.output?.module || options.ssr;
    writeFileSync(join(out, "package.json"), `{ "type": "${isModule ? "module" : "commonjs"}" }`);
    return ["node", "app.js"];
  });

const denoFlags = (isSource) => isSource ? ["--config", resolve("deno.json")] : [];

const FORMS = {
  "Node": (file, isSource) => succeed(["node", ...isSource ? ["--import", TSX] : [], file]),
  "Deno, with no permissions": (file, isSource) =>
    succeed(["deno", "run", "--no-prompt", ...denoFlags(isSource), file], { cwd: folder }),
  "Bun": (file) => succeed(["bun", "--no-install", file]),
  "an ES module bundle for Node": bundled(withEsbuild, { platform: "node", format: "esm" }),
  "a CommonJS bundle for Node": bundled(withEsbuild, { platform: "node", format: "cjs" }),
  "a browser bundle": bundled(withEsbuild, { platform: "browser", format: "iife" }),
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

const FOR_NODE = {
  "webpack": [withWebpack, { target: "node" }],
  "webpack, as an ES module": [withWebpack, {
    target: "node20",
    experiments: { outputModule: true },
    output: { module: true },
  }],
  "Vite": [withVite, { ssr: true }],
};

for (const [name, [bundler, options]] of Object.entries(FOR_NODE)) {
  test(`a bundle for Node from ${name} draws, and finds koffi.node beside it`, async () => {
    const withKoffi = async (file, out) => {
      await bundler(file, out, options);
      copyFileSync(KOFFI_FILE, join(out, "koffi.node"));
    };
    const printed = await bundled(withKoffi, options)(join(folder, "wired.mjs"));
    assert.equal(printed, "BeiJing 7 NOT_FOUND\n");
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
