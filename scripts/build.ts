// Builds dist/ with tools from npm alone, for `npm pack` and for installs from a git URL.
// It does nothing if dist/ was built from the same files. Types are checked by `npm run check`.
import { deepStrictEqual } from "node:assert";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { entryFields, PACKAGE, sourceFiles } from "./package/manifest.ts";

const STAMP = "dist/.built-from";

function fingerprint(): string {
  const tools = readdirSync("scripts/package").map((name) => `scripts/package/${name}`);
  const settings = ["scripts/build.ts", "deno.json", "package.json", "package-lock.json"];
  const hash = createHash("sha256");
  for (const path of [...sourceFiles(), ...tools, ...settings].filter(existsSync)) {
    hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}

for (const [field, wanted] of Object.entries(entryFields())) {
  deepStrictEqual(
    PACKAGE[field],
    wanted,
    `To match deno.json, "${field}" in package.json must be ${JSON.stringify(wanted)}`,
  );
}

const sources = fingerprint();
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== sources) {
  // Loading the tools takes longer than finding that there is nothing to do.
  const { compile } = await import("./package/compile.ts");
  const { finishBuild } = await import("./package/finish.ts");
  const compiled = ".cache/compiled";
  rmSync(compiled, { recursive: true, force: true });
  compile(compiled);
  await finishBuild(compiled, "dist");
  writeFileSync(STAMP, sources);
}
