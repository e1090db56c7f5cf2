import { readFileSync } from "node:fs";
import { transform } from "esbuild";
import * as sdk from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import * as ui from "../../ui/mod.ts";
import { keyed } from "./keyed.ts";

const AsyncFunction = (async () => {}).constructor;

/**
 * Runs a file of examples/ as it stands, except that its `connect()` opens a panel on `memory()`
 * with manual timers. An error that it reports fails the next look at its rows.
 */
export async function runExample(name, cols, rows) {
  const wire = memory({ timers: "manual" });
  const errors = [];
  const onError = (error) => errors.push(error);
  const connect = () => sdk.openDisplay(sdk.hd44780({ cols, rows }), wire, { onError });
  const modules = { "orbital-lcd": sdk, "orbital-lcd/ui": ui, "orbital-lcd/connect": { connect } };

  const { code } = await transform(readFileSync(`examples/${name}.ts`, "utf8"), { loader: "ts" });
  const body = code.replace(/^import (.+) from (".+");$/gm, "const $1 = await load($2);");
  await AsyncFunction("load", body)((specifier) => modules[specifier] ?? import(specifier));

  const checked = (look) => async (argument) => {
    const lines = await look(argument);
    if (errors.length > 0) throw errors[0];
    return lines;
  };
  const controls = keyed(wire);
  return { wire, rows: checked(controls.rows), press: checked(controls.press) };
}
