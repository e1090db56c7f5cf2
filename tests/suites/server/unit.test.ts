// The commands of the systemd unit, run as systemd would run them.
import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { eventually, run, start } from "../../support/helpers.ts";
import { withScratch } from "../../support/scratch.ts";
import { httpRequest } from "../../support/server.ts";
import { CLEAN_ENV } from "./support/command.ts";

const UNIT = readFileSync("systemd/orbital-lcd.service", "utf8");

/** systemd splits `$NAME` into words, keeps `${NAME}` as one, and reads `$$` as a dollar sign. */
function commandsOf(key, env) {
  return [...UNIT.matchAll(RegExp(`^${key}=(.*)`, "gm"))].map(([, line]) =>
    line.match(/'[^']*'|\S+/g).flatMap((word) => {
      if (/^\$\w+$/.test(word)) return env[word.slice(1)].split(" ");
      return word.replace(/^'|'$/g, "").replace(/\$\$|\$\{(\w+)\}/g, (_, name) => env[name] ?? "$");
    })
  );
}

const withUnit = (config, body) =>
  withScratch(async (save, folder) => {
    const main = resolve("dist/script/cli/main.js");
    chmodSync(save("orbital-lcd", `#!/bin/sh\nexec node ${main} "$@"\n`), 0o755);
    if (config) save("lcd.toml", config);
    const env = {
      ...CLEAN_ENV,
      PATH: `${folder}:${process.env.PATH}`,
      CONFIG: `${folder}/lcd.toml`,
      OPTIONS: "--http 0 --lcdproc off",
      ORBITAL_LCD: "memory:?device=8x2",
    };
    const { child, output, ended } = start(commandsOf("ExecStart", env)[0], { env });
    const lines = async () => {
      await eventually(() => /http:\S+\n/.test(output.stdout));
      const { text } = await httpRequest(/http:\S+/.exec(output.stdout)[0], "GET", "/display");
      return JSON.parse(text).lines;
    };
    const reload = async (text) => {
      save("lcd.toml", text);
      for (const command of commandsOf("ExecReload", env)) {
        if ((await run(command, { env: { ...env, MAINPID: child.pid } })).status !== 0) {
          return false;
        }
      }
      return true;
    };
    try {
      await body({ lines, reload, child, output, save });
    } finally {
      child.kill();
    }
    assert.equal((await ended).status, 0);
  });

test("with no config, the unit serves the display in ORBITAL_LCD", () =>
  withUnit(undefined, ({ lines }) => eventually(lines, [" ".repeat(8), " ".repeat(8)])));

test("the unit reads a config and reloads it, and a wrong one changes nothing", () => {
  const config = (row) => `display = "memory:?device=8x1"\nscreens = [{ rows = ["${row}"] }]`;
  return withUnit(config("Before.."), async ({ lines, reload, child, output }) => {
    await eventually(lines, ["Before.."]);
    assert.equal(await reload(config("After...")), true);
    await eventually(lines, ["After..."]);
    assert.equal(await reload(config("{wrong")), false);
    child.kill("SIGHUP");
    await eventually(() => /line 2: a \{ is not closed.* goes on as before/.test(output.stderr));
    assert.deepEqual(await lines(), ["After..."]);
  });
});
