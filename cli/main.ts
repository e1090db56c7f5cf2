/**
 * The `orbital-lcd` command. Importing this module runs it.
 *
 * @module
 */
import process from "node:process";
import { run } from "./run.ts";
import { warn } from "./terminal.ts";

process.stdout.on("error", (error: Error & { code?: string }) => {
  // A reader such as `head` has seen enough.
  if (error.code === "EPIPE") process.exit(0);
  warn(`cannot write the output: ${error.message}`);
  process.exit(1);
});

run(process.argv.slice(2)).then((exitCode) => process.exitCode = exitCode);
