// Runs each recipe of docs/recipes.md as it is printed there.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import process from "node:process";
import { test } from "node:test";
import * as mqtt from "mqtt";
import { eventually, start } from "../../support/helpers.ts";
import { runProgram } from "../../support/run_example.ts";
import { fakeNmcli } from "./nmcli.ts";

const RECIPES = new Map(
  [...readFileSync("docs/recipes.md", "utf8").matchAll(/^## (.+)\n[^]*?^```ts\n([^]*?)^```/gm)]
    .map(([, heading, code]) => [heading, code]),
);
const tested = [];

function recipe(heading, check) {
  tested.push(heading);
  const run = (standIns) => runProgram(RECIPES.get(heading), 16, 2, standIns);
  test(heading, (context) => check(run, context));
}

recipe("An idle backlight", async (run) => {
  const { wire, rows, press } = await run();
  const withLight = (lines) => [lines[0], wire.emulator.backlight];
  assert.deepEqual(withLight(await rows(59_000)), ["Hall 21°C", true]);
  assert.deepEqual(withLight(await rows(2000)), ["Hall 21°C", false]);
  assert.deepEqual(withLight(await press("down")), ["Hall 21°C", true]);
  assert.deepEqual(withLight(await press("down")), ["Garden 9°C", true]);
  assert.deepEqual(withLight(await rows(3_541_000)), ["Time to stretch", true]);
});

recipe("Are you sure?", async (run) => {
  const { lcd, rows, press } = await run();
  assert.deepEqual(await press("enter"), ["Are you sure?", "   >No   Yes"]);
  assert.deepEqual(await press("enter"), ["Enter: shut down", ""]);
  await press("enter down");
  assert.deepEqual(await rows(11_000), ["Enter: shut down", ""]);
  await press("enter down enter");
  assert.deepEqual([await rows(100), lcd.state], [["Goodbye", ""], "closed"]);
});

recipe("A Wi-Fi list with a password", async (run) => {
  for (const [last, result] of [["8", ["Joined", "Café: 5G"]], ["9", ["Failed", ""]]]) {
    const { joins, standIns } = fakeNmcli("12345678");
    const { ended, rows, press } = await run(standIns);
    assert.deepEqual(await rows(), ["Network", ">Home          ↓"]);
    assert.deepEqual(await press("down enter 1 2 3 enter"), ["Too short", "***✓"]);
    await press(`4 5 6 7 ${last} enter`);
    await ended;
    assert.deepEqual(await rows(), result);
    assert.deepEqual(joins, [`device wifi connect Café: 5G password 1234567${last}`]);
  }
});

recipe("The IP address at boot", async (run) => {
  const interfaces = { lo: [{ family: "IPv4", internal: true, address: "127.0.0.1" }] };
  const os = { hostname: () => "pi", networkInterfaces: () => interfaces };
  const { rows } = await run({ "node:os": os });
  assert.deepEqual(await rows(7000), ["pi", "No network yet"]);
  interfaces.eth0 = [
    { family: "IPv6", address: "fe80::1" },
    { family: "IPv4", address: "192.168.100.200" },
  ];
  assert.deepEqual(await rows(1000), ["pi", "192.168.100.200"]);
});

recipe("Values from MQTT", async (run, context) => {
  const port = await freePort();
  const url = `mqtt://127.0.0.1:${port}`;
  const clients = [];
  const connect = (url) => clients[clients.push(mqtt.connect(url)) - 1];
  // With no configuration file, mosquitto listens on loopback only.
  const startBroker = () => {
    const { child } = start([
      "env",
      `PATH=${process.env.PATH}:/usr/sbin`,
      "mosquitto",
      "-p",
      `${port}`,
    ]);
    context.after(() => child.kill());
    return child;
  };
  context.after(() => clients.forEach((client) => client.end(true)));
  const { rows } = await run({ mqtt: { connect }, "node:process": { env: { MQTT_URL: url } } });
  const shows = (hall) => eventually(async () => (await rows()).join(), `${hall},Garden      --°C`);
  await shows("Hall        --°C");

  const broker = startBroker();
  const sensor = connect(url).on("error", () => {});
  sensor.publish("home/hall", "21.5", { retain: true });
  await shows("Hall      21.5°C");
  broker.kill();
  await shows("Hall        --°C");
  startBroker();
  sensor.publish("home/hall", "19.0", { retain: true, qos: 1 });
  await shows("Hall      19.0°C");
});

recipe("Saving settings", async (run, context) => {
  const folder = mkdtempSync(`${tmpdir()}/settings-`);
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  const standIns = { "node:process": { env: { SETTINGS: `${folder}/settings.json` } } };
  await (await run(standIns)).press("enter enter down enter up up enter");

  const { rows, press } = await run(standIns);
  const saved = [">Fan         On", " Target    23°C↓"];
  assert.deepEqual(await press("enter"), saved);
  rmSync(folder, { recursive: true });
  await assert.rejects(press("enter"), /ENOENT/);
  assert.deepEqual(await rows(), saved);
});

test("every recipe has a test", () => assert.deepEqual([...RECIPES.keys()], tested));

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
