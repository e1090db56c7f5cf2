/**
 * The `orbital-lcd` command. Importing this module runs it.
 *
 * @module
 */
// The command uses the global `process`. Importing node:process would set up all three standard
// streams, which a `show` on a real display never needs.

// From version 22, Node can keep the bytecode of what is loaded after this, and checks it before
// use. Deno has a cache of its own, and would ask for permissions here.
if (!process.versions.deno) {
  const modules = process.getBuiltinModule?.("node:module") as { enableCompileCache?(): unknown };
  modules?.enableCompileCache?.();
}

import("./run.ts").then(async ({ run }) => process.exitCode = await run(process.argv.slice(2)));
