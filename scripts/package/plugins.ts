// The ways in which the bundles differ from the compiler's output.
import { dirname, join, relative, resolve } from "node:path";
import type { Plugin } from "rolldown";
import { Visitor } from "rolldown/utils";

const STUB = "\0stub for ";

/** Whether a module is the stand-in for a *.lazy.js file. All of them go into chunks/library.js. */
export const isLazyStub = (id: string): boolean => id.startsWith(STUB);

/**
 * Makes each *.lazy.js a file of its own, which is read at the first use of one of its exports.
 * Whatever imports it gets a stub with a getter for each export.
 */
export function lazyFiles(compiled: string): Plugin {
  return {
    name: "lazy files",
    resolveId(source, importer) {
      if (importer?.startsWith(STUB) && source.startsWith("./")) {
        return { id: source, external: true };
      }
      if (!importer || !source.endsWith(".lazy.js")) return;
      return `${STUB}${relative(compiled, join(dirname(importer), source))}.cjs`;
    },
    async load(stub) {
      if (!isLazyStub(stub)) return;
      const path = stub.slice(STUB.length, -".cjs".length);
      const [id, name] = [resolve(compiled, path), path.replaceAll("/", "_")];
      this.emitFile({ type: "chunk", id, fileName: `chunks/${name}`, preserveSignature: "strict" });
      const { exports } = await this.load({ id });
      if (exports.includes("*")) this.error(`${id} must name its exports, and not use export *`);
      return `let loaded;
        function load() {
          try {
            return loaded ??= require("./${name}");
          } catch (cause) {
            const message = "Cannot load ${name}; install orbital-lcd again: " + cause.message;
            const error = new Error(message.split("\\n")[0], { cause });
            throw Object.assign(error, { name: "LcdError", code: "NOT_FOUND" });
          }
        }
        for (const name of ${JSON.stringify(exports)}) {
          Object.defineProperty(exports, name, { enumerable: true, get: () => load()[name] });
        }`;
    },
  };
}

/** any-ascii is an ES module. Jest's `require` refuses those, so there Node's own is asked. */
export const anyAsciiForJest: Plugin = {
  name: "any-ascii for Jest",
  resolveId: (source, importer) =>
    source === "any-ascii" && importer !== "\0any-ascii" ? "\0any-ascii" : undefined,
  load: (id) =>
    id === "\0any-ascii"
      ? `function load() {
          try {
            return require("any-ascii");
          } catch {
            return new (require("node:module").Module)(__filename).require(require.resolve("any-ascii"));
          }
        }
        export default load().default;`
      : undefined,
};

/** Importing node:process as an ES module opens all three standard streams, which takes 4 ms. */
export const globalProcess: Plugin = {
  name: "global process",
  resolveId: (source) => source === "node:process" ? "\0process" : undefined,
  load: (id) => id === "\0process" ? "export default globalThis.process;" : undefined,
};

/** Every runtime that we support has what dnt's polyfills add, and they would change its globals. */
export const withoutPolyfills: Plugin = {
  name: "without dnt's polyfills",
  load: (id) => id.endsWith("_dnt.polyfills.js") ? "export {};" : undefined,
  transform(code) {
    if (!code.includes("import-meta-ponyfill")) return;
    // dnt has wrapped each `import.meta` in a call to a polyfill. Blanks keep the later positions.
    new Visitor({
      CallExpression({ callee: { start, end }, arguments: [first] }) {
        if (first?.type !== "MetaProperty") return;
        code = code.slice(0, start) + " ".repeat(end - start) + code.slice(end);
      },
    }).visit(this.parse(code));
    return code;
  },
};
