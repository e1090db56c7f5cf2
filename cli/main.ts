/**
 * The `orbital-lcd` command. Importing this module runs it.
 *
 * @module
 */
import { run } from "./run.ts";

// The command uses the global `process`. Importing node:process would set up all three standard
// streams, which a `show` on a real display never needs.
run(process.argv.slice(2)).then((exitCode) => process.exitCode = exitCode);
