import assert from "node:assert/strict";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { describe, test } from "node:test";
import { eventually, run } from "../../support/helpers.ts";
import { freePort } from "../../support/lcdd.ts";
import { COMMANDS, startServer, withCommand } from "../server/support/command.ts";
import { withMosquitto } from "./support/mosquitto.ts";

const BASE = "orbital-lcd/hall";
const PASSWORD = "hunter 2#é";
const flagsFor = (
  { url },
) => ["--display", "memory:?device=20x4", "--mqtt", url, "--mqtt-id", "hall"];
const becomes = (broker, state) => eventually(() => broker.read(`${BASE}/availability`), state);

describe("Mosquitto", { concurrency: true }, () => {
  for (const [runtime, command] of Object.entries(COMMANDS)) {
    test(`${runtime}: a broker that is late, refuses the login and restarts`, () =>
      withMosquitto((broker) => {
        writeFileSync(`${broker.folder}/password`, `\ufeff${PASSWORD}\r\n`);
        const flags = [...flagsFor(broker), "--mqtt-password-file", `${broker.folder}/password`];
        return withCommand(startServer(command, flags), async (server) => {
          const logs = (pattern) => eventually(() => pattern.test(server.output.stderr));
          await logs(/cannot be reached/);
          await broker.start("another");
          await logs(/refuses the login/);
          await eventually(() => broker.log().match(/not authorised/g)?.length >= 2);

          for (const text of ["first run", "second run"]) {
            await broker.start(PASSWORD);
            await becomes(broker, "online");
            const device = JSON.parse(await broker.read("homeassistant/device/hall/config"));
            await broker.publish(`${BASE}/screens/a`, text);
            await eventually(server.topRow, text);
            await broker.publish(device.components.light.command_topic, '{"state":"OFF"}');
            await eventually(async () => /OFF/.test(await broker.read(`${BASE}/light`)));
          }
          await broker.publish(`${BASE}/screens/a`, "");
          await eventually(server.topRow, "");

          server.child.kill("SIGTERM");
          const { status, stdout, stderr } = await server.ended;
          assert.equal(status, 0, stderr);
          await becomes(broker, "offline");
          assert.doesNotMatch(stdout + stderr, /hunter/);
          const news = stderr.match(/reached|closed the|refuses|is connected/g).join();
          assert.match(news, /^reached,refuses,is connected,(reached|closed the),is connected$/);
        });
      }));
  }

  test("a config's value follows its topic, and the broker announces a server that is killed", () =>
    withMosquitto(async (broker) => {
      await broker.start(PASSWORD);
      await broker.publish("home/hall/temperature", "21.5", "--retain");
      const config = `${broker.folder}/config.toml`;
      writeFileSync(
        config,
        `version = 1
        values.hall = { mqtt = "home/hall/temperature" }
        screens = [{ rows = ["Hall {hall}"] }]`,
      );
      const flags = [...flagsFor(broker), "--config", config];
      const starting = startServer(COMMANDS.Node, flags, { ORBITAL_LCD_MQTT_PASSWORD: PASSWORD });
      await withCommand(starting, async (server) => {
        await eventually(server.topRow, "Hall 21.5");
        await broker.start(PASSWORD);
        await becomes(broker, "online");
        await broker.publish("home/hall/temperature", "{host}");
        await eventually(server.topRow, "Hall {host}");
      });
      await becomes(broker, "offline");
    }));

  test("a password that is corrected by a reload is logged as connected", () =>
    withMosquitto(async (broker) => {
      await broker.start(PASSWORD);
      const [config, password] = [`${broker.folder}/config.toml`, `${broker.folder}/ours`];
      writeFileSync(config, 'mqtt-password-file = "ours"');
      writeFileSync(password, "wrong");
      const flags = [...flagsFor(broker), "--config", config];
      await withCommand(startServer(COMMANDS.Node, flags), async ({ child, output }) => {
        await eventually(() => /refuses the login/.test(output.stderr));
        writeFileSync(password, PASSWORD);
        child.kill("SIGHUP");
        await eventually(() => /broker \S+ is connected/.test(output.stderr));
      });
    }));

  test("the server stops at once while its broker is away", () =>
    withMosquitto((broker) =>
      withCommand(startServer(COMMANDS.Node, flagsFor(broker)), async (server) => {
        server.child.kill("SIGTERM");
        assert.equal((await server.ended).status, 0);
      })
    ));
});

test("without the package mqtt, the error says what to install", async (t) => {
  const folder = mkdtempSync(`${tmpdir()}/no-mqtt-`);
  t.after(() => rmSync(folder, { recursive: true }));
  const { bin, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const name of ["dist", "package.json"]) {
    cpSync(name, `${folder}/${name}`, { recursive: true });
  }
  mkdirSync(`${folder}/node_modules`);
  for (const name of Object.keys(dependencies)) {
    symlinkSync(resolve(`node_modules/${name}`), `${folder}/node_modules/${name}`);
  }
  const flags = [
    ...flagsFor({ url: `127.0.0.1:${await freePort()}` }),
    "--http",
    "0",
    "--lcdproc",
    "0",
  ];
  for (const more of [[], ["--check"]]) {
    const command = ["node", `${folder}/${bin["orbital-lcd"]}`, "serve", ...flags, ...more];
    const { status, stderr } = await run(command, { env: { NODE_PATH: undefined } });
    assert.match(stderr, /^orbital-lcd: MQTT needs the package mqtt.*npm install mqtt.*\n$/);
    assert.equal(status, 2);
  }
});
