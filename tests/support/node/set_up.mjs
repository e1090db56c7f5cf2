// Makes the unit tests about twice as fast on Node. Load it with --import, and run a file without --test.
import asyncHooks from "node:async_hooks";
import { register } from "node:module";

// node:test follows every promise, only to name the test that an uncaught error came from. The
// emulated wires make millions of promises. Without the hook, such an error still fails the run.
asyncHooks.createHook = () => ({ enable() {}, disable() {} });

register("./strip_types.mjs", import.meta.url);
