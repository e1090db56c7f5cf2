import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { onThisRuntime, run, RUNTIME } from "./helpers.ts";

let count = 0;

/**
 * Runs some code as a program of its own on this runtime, with `sdk`, `memory` and `sleep` in scope.
 * A program that does not end by itself is killed, and then has the status null.
 */
export async function runProgram(code, { heapMb, limitMs = 120_000 } = {}) {
  const file = `.cache/programs/${process.pid}_${count++}.ts`;
  mkdirSync(".cache/programs", { recursive: true });
  writeFileSync(
    file,
    `import * as sdk from "../../mod.ts";
     import { memory } from "../../transports/memory.ts";
     import { setTimeout as sleep } from "node:timers/promises";
     ${code}`,
  );
  const limit = heapMb && `--max-old-space-size=${heapMb}`;
  const env = limit ? { [RUNTIME === "deno" ? "DENO_V8_FLAGS" : "NODE_OPTIONS"]: limit } : {};
  try {
    return await run(onThisRuntime(file), { env, limitMs });
  } finally {
    rmSync(file);
  }
}
