import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { eventually, start, succeed } from "../../support/helpers.ts";
import { runExample } from "../../support/run_example.ts";
import { fakeNmcli } from "./nmcli.ts";

const EXAMPLES = {
  player: /│▶ Dvo/,
  thermostat: /│Küche +19\.5°C│/,
  dashboard: /│Load \d/,
  nas: /│\S/,
  wifi: /│>Wi-Fi +Not set→│/,
};
const FILES = Object.keys(EXAMPLES).map((name) => `examples/${name}.ts`);

test("each app is short as formatted, and its types hold", async () => {
  for (const file of FILES) assert.ok(readFileSync(file, "utf8").split("\n").length <= 40, file);
  for (const name of ["nas", "wifi"]) {
    assert.ok(readFileSync(`examples/${name}.ts`, "utf8").split("\n").length <= 30, name);
  }
  await succeed(["deno", "fmt", "--check", ...FILES]);
  await succeed(["deno", "check", ...FILES]);
});

describe("with no display named, an app shows itself on standard output", () => {
  const runtimes = [["node", "--import", "tsx"], ["deno", "run", "-A"], ["bun"]];
  for (const [name, pattern] of Object.entries(EXAMPLES)) {
    for (const runtime of runtimes) {
      test(`${name} on ${runtime[0]}`, async (context) => {
        const env = { ORBITAL_LCD: undefined };
        const { child, output } = start([...runtime, `examples/${name}.ts`], { env });
        context.after(() => child.kill());
        await eventually(() => output.stderr || pattern.test(output.stdout));
      });
    }
  }
});

test("the player scrolls, pauses, skips, and pops the volume up", async () => {
  const { rows, press } = await runExample("player", 16, 2);
  assert.deepEqual(await rows(), ["▶ Dvořák: Humore", "0:00          60"]);
  assert.match((await rows(3500))[0], /^▶ .*Humoresque/);
  assert.deepEqual(await press("right enter"), ["⏸ Für Elise", "0:00          60"]);
  assert.deepEqual(await press("up up up"), ["Volume 75", "█".repeat(12)]);
  assert.deepEqual(await rows(2000), ["⏸ Für Elise", "0:00          75"]);
  await press("enter");
  assert.deepEqual(await rows(100_000), ["▶ Für Elise", "1:40 ████     75"]);
  assert.match((await rows(75_000))[0], /^▶ Dvořák/);
});

test("the thermostat heats to a target that an encoder sets", async () => {
  const { rows, press } = await runExample("thermostat", 20, 4);
  assert.deepEqual(await rows(), ["Küche         19.5°C", "Heating      →21.0°C", "", ""]);
  assert.equal((await rows(4100))[0], "Küche         19.7°C");
  assert.deepEqual(await press("enter enter down down down enter"), [
    "Settings",
    ">Target      19.5°C",
    " Mode          Heat",
    " Setup            →↓",
  ]);
  await press("down down enter enter up enter enter up enter");
  assert.deepEqual(await press("down enter"), [
    "KücheA        19.7°C",
    "Idle         →19.5°C",
    "",
    "",
  ]);
  await press("enter");
  assert.match((await rows(31_000))[0], /^KücheA +19\.[3-6]°C$/);
});

test("the dashboard turns its pages beneath its clock", async () => {
  const { rows, press } = await runExample("dashboard", 20, 2);
  assert.match((await rows()).join("\n"), /^Load \d+\.\d\d +\d\d:\d\d\n[▁-█]$/);
  assert.match((await rows(4100)).join("\n"), /^Memory +\d\d:\d\d\n[█-▏ ]+ \d+%$/);
  assert.match((await press("right")).join("\n"), /^Up \d+ h +\d\d:\d\d\n\S/);
  assert.match((await press("left left"))[0], /^Load .*\d\d:\d\d$/);
});

test("the NAS monitor goes dark, and wakes with an alert for as long as the disk is full", async () => {
  const disk = { blocks: 1000, bavail: 500 };
  const { wire, rows, press } = await runExample("nas", 16, 2, {
    "node:fs": { statfsSync: () => disk },
    "node:process": { argv: ["node", "nas.ts", "/srv/photos"] },
    "node:os": {
      hostname: () => "nas",
      networkInterfaces: () => ({}),
      freemem: () => 3,
      totalmem: () => 4,
    },
  });
  assert.deepEqual(await rows(), ["nas", "No network"]);
  assert.deepEqual(await press("down"), ["Disk", "██████       50%"]);
  assert.deepEqual(await rows(5100), ["Memory", "███          25%"]);
  assert.equal((await rows(5000))[0], "nas");
  await rows(70_000);
  assert.equal(wire.emulator.backlight, false);

  disk.bavail = 50;
  assert.equal((await rows(10_500))[0], "Disk nearly full");
  const seen = [];
  for (let step = 0; step < 400; step++) seen.push((await rows(250))[1]);
  assert.ok(seen.some((row) => row.includes("/srv/photos")), "The alert's end was never seen");
  assert.equal(wire.emulator.backlight, true);

  disk.bavail = 500;
  await rows(1000);
  for (let step = 0; step < 70; step++) assert.doesNotMatch((await rows(1000))[0], /full/);
  assert.equal(wire.emulator.backlight, false);
});

test("the Wi-Fi set-up joins only after a Yes, with an encoder alone", async () => {
  const { joins, standIns } = fakeNmcli("AAAAAAAB");
  const { ended, rows, press } = await runExample("wifi", 16, 2, standIns);
  const spell = (last) => press(`${"up enter ".repeat(7)}${last} enter enter`);
  assert.deepEqual(await press("enter down enter"), ["Password    Save", "✓"]);
  assert.deepEqual(await spell("up up"), ["Join Café: 5G?", "   >No   Yes"]);
  assert.deepEqual([await press("enter"), joins], [[" Home", ">Café: 5G      ↓"], []]);

  await press("enter");
  await spell("up");
  assert.deepEqual(await press("down enter"), [">Wi-Fi   Failed→", " Exit"]);
  await press("enter enter");
  await spell("up up");
  assert.deepEqual(await press("down enter"), [">Wi-Fi     Home→", " Exit"]);
  assert.equal(joins.at(-1), "device wifi connect Home password AAAAAAAB");
  await press("down enter");
  await ended;
  assert.deepEqual(await rows(), ["Wi-Fi", "Home"]);
});
