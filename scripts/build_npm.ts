// The release build for npm, into npm/. Run: deno run -A scripts/build_npm.ts
// deno-lint-ignore no-import-prefix -- in deno.json, every install would have to reach JSR
import { build, emptyDir } from "jsr:@deno/dnt@0.42.3";
import { finishRelease } from "./package/finish.ts";
import { CLI, MODULES, PACKAGE } from "./package/manifest.ts";

const { name, version } = PACKAGE;
const outDir = ".cache/dnt";

await emptyDir(outDir);
await build({
  entryPoints: [
    ...Object.entries(MODULES).map(([name, path]) => ({ name, path })),
    { kind: "bin", name, path: CLI },
  ],
  outDir,
  shims: {},
  test: false,
  // The finishing step makes CommonJS from the ES modules.
  scriptModule: false,
  skipSourceOutput: true,
  // dnt finds the packages that `npm ci` has installed here, in the versions of the lock file.
  skipNpmInstall: true,
  compilerOptions: { target: "ES2022", lib: ["ESNext"] },
  package: { name, version },
});
await finishRelease(`${outDir}/esm`, "npm");
