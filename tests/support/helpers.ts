import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect, isDeepStrictEqual } from "node:util";

/** Rows as the glass has them: padded to its width and height. */
export function padded({ cols, rows }, lines) {
  return Array.from({ length: rows }, (_, row) => (lines[row] ?? "").padEnd(cols));
}

/** Bytes from text such as "FE 58". */
export function bytesOf(hex) {
  return hex.split(/\s+/).filter(Boolean).map((byte) => parseInt(byte, 16));
}

export function hexOf(bytes) {
  return [...bytes].map((byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
}

/** Asserts that a call throws or rejects with an LcdError of this code whose message fits. */
export async function fails(call, code, ...patterns) {
  let error;
  try {
    await (typeof call === "function" ? call() : call);
  } catch (thrown) {
    error = thrown;
  }
  assert.equal(error?.name, "LcdError", `Wanted ${code} from ${call}, got ${inspect(error)}`);
  assert.equal(error.code, code, error.message);
  for (const pattern of patterns) assert.match(error.message, pattern);
  return error;
}

/** Waits until `look()` gives `wanted`. The limit is only there to end a test that fails. */
export async function eventually(look, wanted = true, limitMs = 60_000) {
  const end = Date.now() + limitMs;
  let seen = await look();
  while (!isDeepStrictEqual(seen, wanted) && Date.now() < end) {
    await sleep(20);
    seen = await look();
  }
  assert.deepEqual(seen, wanted);
}

/** Starts a program. `ended` settles with its status and all that it printed. */
export function start([command, ...args], options = {}) {
  const child = spawn(command, args, { ...options, env: { ...process.env, ...options.env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => output[name] += text);
  }
  // A program may rightly end without reading its input.
  child.stdin.on("error", () => {});
  const limit = setTimeout(() => child.kill("SIGKILL"), options.limitMs ?? 300_000);
  const ended = new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status) => resolve({ status, ...output }));
  }).finally(() => clearTimeout(limit));
  return { child, output, ended };
}

/** Runs a program to its end. */
export function run(command, { input = "", ...options } = {}) {
  const { child, ended } = start(command, options);
  child.stdin.end(input);
  return ended;
}

/** Runs a program that must succeed, and returns its standard output. */
export async function succeed(command, options) {
  const { status, stdout, stderr } = await run(command, options);
  assert.equal(status, 0, `${command.join(" ")}\n${stdout}\n${stderr}`);
  return stdout;
}

export const RUNTIME = process.versions.deno ? "deno" : process.versions.bun ? "bun" : "node";

/** The command that runs a file on the runtime of this test. */
export function onThisRuntime(file) {
  const flags = {
    deno: ["run", "--allow-all", "--quiet"],
    bun: [],
    node: file.endsWith(".ts") ? ["--import", "tsx"] : [],
  };
  return [process.execPath, ...flags[RUNTIME], file];
}
