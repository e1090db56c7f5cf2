import { execFileSync } from "node:child_process";
import { onThisRuntime, RUNTIME } from "./helpers.ts";

/** Node would spend over a second of each start on compiling TypeScript, so it gets a bundle. */
function bundled() {
  const flags = "--bundle --splitting --format=esm --platform=node --target=es2022 " +
    "--packages=external --external:bun:* --log-level=warning --outdir=.cache/cli";
  execFileSync("node_modules/.bin/esbuild", ["cli/main.ts", ...flags.split(" ")]);
  return ".cache/cli/main.js";
}

/** What starts the command from the source, as a process of this runtime. */
export const CLI = onThisRuntime(RUNTIME === "node" ? bundled() : "cli/main.ts");
