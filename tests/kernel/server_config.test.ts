// Targets: node-linux deno bun
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import { hd44780, ssd1306 } from "../../mod.ts";
import { eventually, onThisRuntime, start } from "../support/helpers.ts";
import { withScratch } from "../support/scratch.ts";
import { lcdprocClient } from "../support/server.ts";
import { withGlass } from "./support/glass.ts";
import { withParameters } from "./support/kernel.ts";
import { flip, openAllSwitches, readParameter } from "./support/switches.ts";

const CLI = onThisRuntime(
  `${process.env.UNBUILT_INSTALL}/node_modules/orbital-lcd/dist/script/cli/main.js`,
);
const BACKPACK = { profile: hd44780({ cols: 20, rows: 4 }), address: 0x27, board: "pcf8574" };
const [UP, DOWN, BACK] = [5, 6, 13];

/** Runs `body` with `orbital-lcd serve`, once that listens. */
async function withServe(flags, body) {
  const program = start([...CLI, "serve", "--http", "off", "--lcdproc", "0", ...flags]);
  const { child, output, ended } = program;
  try {
    await eventually(
      () => /port \d+\n/.test(output.stdout) || child.exitCode !== null,
      true,
      200_000,
    );
    assert.equal(output.stderr, "");
    await body({ ...program, port: Number(/port (\d+)/.exec(output.stdout)[1]) });
  } finally {
    child.kill("SIGKILL");
    await ended;
    openAllSwitches();
  }
}

test("a config's buttons turn the system's screens and open a client's menu", () =>
  withScratch((save) =>
    withGlass(BACKPACK, ({ look, shows }) => {
      const config = (more) =>
        save(
          "config.toml",
          `display = "backpack:1?device=20x4"\nrotate = 3600\n
          buttons = { up = ${UP}, down = ${DOWN}, back = ${BACK} }\n${more}`,
        );
      const sees = (pattern) => eventually(() => pattern.test(look().lines().join("\n")));
      return withServe(["--system", "--config", config("")], async (server) => {
        // The guest has only a loopback network.
        await sees(/\d\d:\d\d\nno network/);
        await eventually(() => (readParameter("pull_ups") >> BACK & 1) === 1);
        await flip(DOWN, DOWN);
        await sees(/\nCPU .*\d%\nRAM .*\d%\n/);
        await flip(UP, UP);
        await sees(/no network/);

        const client = await lcdprocClient(server.port);
        try {
          await client.tell("client_set -name Player", 'menu_add_item "" stop action -text Stop');
          config('farewell = ["Bye"]');
          // Deno's `child.kill` would send no further signal after this one.
          process.kill(server.child.pid, "SIGHUP");
          await eventually(() => server.output.stderr, "orbital-lcd: the config was read again\n");
          await flip(BACK, BACK);
          await sees(/Player|Stop/);
        } finally {
          client.socket.destroy();
        }
        // After Deno's `child.kill`, the exit status would be null whatever the child gives.
        process.kill(server.child.pid, "SIGTERM");
        assert.equal((await server.ended).status, 0);
        await shows(["Bye"]);
        assert.deepEqual(look().violations, []);
      });
    })
  ));

test("serve --system draws on an OLED", () =>
  withParameters(
    { present: "0x3c" },
    () =>
      withGlass({ profile: ssd1306(), address: 0x3c }, ({ look }) =>
        withServe(
          ["--system", "--rotate", "3600", "--display", "i2c:1?device=ssd1306"],
          async () => {
            const screen = /\d\d:\d\d\nno network.*\n +\nCPU .*%\n +\nRAM .*%\n/;
            await eventually(() => screen.test(look().lines().join("\n")));
            assert.deepEqual(look().violations, []);
          },
        )),
  ));
