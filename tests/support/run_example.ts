import { readFileSync } from "node:fs";
import { transform } from "esbuild";
import * as sdk from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import * as ui from "../../ui/mod.ts";
import { keyed } from "./keyed.ts";

const AsyncFunction = (async () => {}).constructor;

/** Runs a file of examples/, as `runProgram` does. */
export function runExample(name, cols, rows, standIns) {
  return runProgram(readFileSync(`examples/${name}.ts`, "utf8"), cols, rows, standIns);
}

/**
 * Runs a program as it stands, except that its `connect()` opens a panel on `memory()` with manual
 * timers, and that it imports `standIns` in place of the modules of those names. An error that it
 * throws or reports fails the next look at its rows.
 */
export async function runProgram(source, cols, rows, standIns = {}) {
  const wire = memory({ timers: "manual" });
  const errors = [];
  const onError = (error) => errors.push(error);
  const lcd = await sdk.openDisplay(sdk.hd44780({ cols, rows }), wire, { onError });
  let onConnect;
  const connected = new Promise((resolve) => onConnect = resolve);
  const connect = () => (onConnect(), Promise.resolve(lcd));
  const modules = {
    "orbital-lcd": sdk,
    "orbital-lcd/ui": ui,
    "orbital-lcd/connect": { connect },
    ...standIns,
  };

  const { code } = await transform(source, { loader: "ts" });
  const body = code.replace(
    /^import (.+) from (".+");$/gm,
    (_, names, from) => `const ${names.replaceAll(" as ", ": ")} = await load(${from});`,
  );
  const ended = AsyncFunction("load", body)((name) => modules[name] ?? import(name));
  // A program may await a dialog, and so end only after the test has pressed its keys.
  await Promise.race([connected, ended]);
  ended.catch(onError);
  await wire.advance(0);

  const checked = (look) => async (argument) => {
    const lines = await look(argument);
    if (errors.length > 0) throw errors.shift();
    return lines;
  };
  const controls = keyed(wire);
  return { lcd, wire, ended, rows: checked(controls.rows), press: checked(controls.press) };
}
