// The two copies of the library. Both are bundled from the ES modules that a compiler has written.
import { isBuiltin } from "node:module";
import { relative, resolve } from "node:path";
import { build, type BuildOptions, type OutputChunk } from "rolldown";
import { CLI, compiledName, MODULES, PACKAGE } from "./manifest.ts";
import {
  anyAsciiForJest,
  globalProcess,
  isLazyStub,
  lazyFiles,
  withoutPolyfills,
} from "./plugins.ts";

/**
 * Each file costs start-up time, so the way from a cold start to text on a backpack is kept in a few
 * chunks. A chunk holds these files, and all that they import and no earlier chunk holds.
 */
const CHUNKS = {
  library: [
    "mod.js",
    "core/screen/native_support.js",
    "core/screen/native_names.js",
    "core/input/held_keys.js",
  ],
  backpack: ["transports/backpack.js"],
  connect: ["connect.js"],
  command: ["cli/run.js"],
};

/** The copy that `import`, `require` and the command share. Jest can load only CommonJS. */
export function bundleForRuntimes(compiled: string): Promise<OutputChunk[]> {
  const groups = Object.entries(CHUNKS).map(([name, files], index, all) => ({
    name,
    priority: all.length - index,
    test: (id: string) => isLazyStub(id) || files.includes(relative(compiled, id)),
  }));
  return bundle(compiled, [...Object.values(MODULES), CLI], {
    platform: "node",
    plugins: [lazyFiles(compiled), anyAsciiForJest],
    output: {
      format: "cjs",
      strict: true,
      esModule: true,
      codeSplitting: { groups },
      chunkFileNames: "chunks/[name].js",
    },
  });
}

/** The copy with a module for each file, so that a bundler can drop the files that are not used. */
export function bundleForBundlers(compiled: string): Promise<OutputChunk[]> {
  return bundle(compiled, Object.values(MODULES), {
    platform: "neutral",
    // An inlined constant would leave a bare import behind, of which esbuild warns.
    optimization: { inlineConst: false },
    output: {
      preserveModules: true,
      preserveModulesRoot: resolve(compiled),
      // npm would leave a folder named node_modules out of the package.
      entryFileNames: ({ name }) => `${name.replace(/^.*node_modules\//, "inlined/")}.js`,
    },
  });
}

async function bundle(
  compiled: string,
  sources: string[],
  { plugins, output, ...options }: BuildOptions,
): Promise<OutputChunk[]> {
  const { dependencies, optionalDependencies, peerDependencies } = PACKAGE;
  const installed = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  const result = await build({
    cwd: resolve(compiled),
    input: Object.fromEntries(
      sources.map((source) => [compiledName(source, ""), `./${compiledName(source)}`]),
    ),
    resolve: { modules: [resolve("node_modules")], mainFields: ["module", "main"] },
    treeshake: { moduleSideEffects: false },
    checks: { ineffectiveDynamicImport: false },
    plugins: [withoutPolyfills, globalProcess, plugins, {
      name: "installed packages",
      // Any other package is inlined, in the version that package-lock.json names.
      resolveId: (id) => installed.includes(id) || isBuiltin(id) ? false : undefined,
    }],
    onLog(level, log, report) {
      report(level === "warn" ? "error" : level, log);
    },
    ...options,
    output: { comments: { annotation: true, jsdoc: false, legal: true }, ...output },
    write: false,
  });
  return result.output.filter((file) => file.type === "chunk");
}
