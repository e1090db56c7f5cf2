// What both npm builds start from: entry points from deno.json, metadata from package.json.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";

const DENO = JSON.parse(readFileSync("deno.json", "utf8"));
const { "./cli": cli, ...modules }: Record<string, string> = DENO.exports;

/** The source file behind each import path. */
export const MODULES: Readonly<Record<string, string>> = modules;

/** The source file of the command. */
export const CLI: string = cli;

/** The root package.json. */
export const PACKAGE = JSON.parse(readFileSync("package.json", "utf8"));

/** Every source file that is shipped, as a path from the project's root. */
export function sourceFiles(): string[] {
  const folders = readdirSync(".").filter((name) =>
    DENO.publish.include.includes(name) && statSync(name).isDirectory()
  );
  const nested = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name))
  );
  return [...readdirSync("."), ...nested].filter((name) => name.endsWith(".ts")).sort();
}

/** What a compiler makes of a source file: `./ui/mod.ts` becomes `ui/mod.js`. */
export function compiledName(source: string, extension = ".js"): string {
  return posix.normalize(source).slice(0, -".ts".length) + extension;
}

/** The fields of package.json that lead to the built files. */
export function entryFields(): Record<string, unknown> {
  const entries = Object.entries(MODULES);
  const built = (folder: string, source: string, extension?: string): string =>
    `./dist/${folder}/${compiledName(source, extension)}`;
  const exports = entries.map(([name, source]) => {
    const types = built("esm", source, ".d.ts");
    const forBundlers = { types, default: built("esm/browser", source) };
    return [name, {
      // Bundlers set `module`, for `import` and `require` alike. No runtime does.
      module: forBundlers,
      browser: { import: forBundlers },
      import: built("esm", source),
      require: built("script", source),
    }];
  });
  const subpathTypes = entries.filter(([name]) => name !== ".")
    .map(([name, source]) => [name.slice(2), [built("script", source, ".d.ts")]]);
  return {
    // These three serve tools that do not read `exports`, such as `moduleResolution: node10`.
    main: built("script", MODULES["."]),
    types: built("script", MODULES["."], ".d.ts"),
    typesVersions: { "*": Object.fromEntries(subpathTypes) },
    exports: { ...Object.fromEntries(exports), "./package.json": "./package.json" },
    // Node starts a CommonJS program sooner than an ES module.
    bin: { [PACKAGE.name]: built("script", CLI).slice(2) },
  };
}
