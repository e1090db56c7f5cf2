// The release build for npm, into npm/. Run: deno run -A scripts/build_npm.ts
// deno-lint-ignore no-import-prefix -- in deno.json, every install would have to reach JSR
import { build, emptyDir } from "jsr:@deno/dnt@^0.42.3";
import { CLI, MODULES, PACKAGE } from "./package/manifest.ts";
import { finishRelease } from "./package/release.ts";

const { name, version, description, keywords, license, engines, optionalDependencies } = PACKAGE;

await emptyDir("npm");
await build({
  entryPoints: [
    ...Object.entries(MODULES).map(([name, path]) => ({ name, path })),
    { kind: "bin", name, path: CLI },
  ],
  outDir: "npm",
  shims: {},
  test: false,
  compilerOptions: { target: "ES2022", lib: ["ESNext"] },
  package: {
    name,
    version,
    description,
    keywords,
    license,
    engines,
    optionalDependencies,
    devDependencies: { "@types/node": PACKAGE.devDependencies["@types/node"] },
  },
  postBuild: () => finishRelease("npm"),
});
