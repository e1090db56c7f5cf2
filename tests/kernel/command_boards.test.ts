// Targets: node-linux deno bun
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { MOP_AL242A } from "../../mod.ts";
import { command } from "../support/command.ts";
import { eventually } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import { followTrace, plugAll, setParameter } from "./support/kernel.ts";
import { onBackpack, onGpio, PINS } from "./support/wirings.ts";

const BACKPACK = "--device 24x2 --backpack 1";
const GPIO = "--device 24x2 --gpio --rs 25 --enable 24 --data 23,17,18,22 --backlight-pin 4";

async function output(line) {
  const { status, stdout, stderr } = await command(line);
  assert.deepEqual([status, stderr], [0, ""]);
  return stdout;
}

for (
  const [flags, wiring, isLit] of [
    [BACKPACK, onBackpack("pcf8574"), ({ bytes }) => bytes.some((byte) => byte & 0x08)],
    [
      `${BACKPACK} --board mjkdz`,
      onBackpack("mjkdz"),
      ({ bytes }) => bytes.some((byte) => !(byte & 0x80)),
    ],
    [
      GPIO,
      onGpio(MOP_AL242A, { ...PINS, backlight: 4 }),
      ({ levels, outputs }) => (levels & outputs) >> 4 & 1,
    ],
  ]
) {
  test(`${flags}: --backlight off never lights it, and set keeps the text`, () =>
    withGlass(wiring, async ({ events, look, shows }) => {
      await output(`show ${flags} --backlight off ЖЩЯ dark`);
      await shows(["ЖЩЯ", "dark"]);
      await output(`set ${flags} --backlight off`);
      await shows(["ЖЩЯ", "dark"]);
      assert.deepEqual(events.filter(isLit), []);
      await output(`set ${flags} --backlight on`);
      await shows(["ЖЩЯ", "dark"]);
      assert.ok(events.some(isLit));
      assert.deepEqual(look().violations, []);
    }));
}

test("--row on a backpack keeps the other row and its custom characters", () =>
  withGlass(onBackpack("pcf8574"), async ({ look, shows }) => {
    await output(`show ${BACKPACK} ЖЩЯЮБДЭЦ old`);
    await output(`show ${BACKPACK} --row 1 Łódź`);
    await shows(["ЖЩЯЮБДЭЦ", "Lodz"]);
    assert.deepEqual(look().violations, []);
  }));

test("--retry draws once the backpack is plugged in", () =>
  withGlass(onBackpack("pcf8574"), async ({ shows }) => {
    const warnings = [];
    setParameter("present", 0);
    const running = command(`show ${BACKPACK} --retry late`, warnings);
    try {
      await eventually(() => warnings.length > 0);
    } finally {
      plugAll();
    }
    assert.equal((await running).status, 0);
    await shows(["late"]);
  }));

test("doctor --scan lists an address that a kernel driver holds, and never writes to 0", async () => {
  const bus = "/sys/bus/i2c/devices/i2c-1";
  setParameter("present", "0x27");
  writeFileSync(`${bus}/new_device`, "dummy 0x27");
  try {
    const newEvents = followTrace();
    assert.match(
      await output("doctor --scan 1"),
      /^ {2}0x27 is held by the kernel driver "dummy"/m,
    );
    assert.deepEqual(newEvents().filter(({ address }) => address === 0 || address === 0x27), []);
  } finally {
    writeFileSync(`${bus}/delete_device`, "0x27");
    plugAll();
  }
});

test("doctor --scan names 0x3E as a Grove panel and as a backpack, and never reads it", async () => {
  setParameter("present", "0x3e,0x62");
  try {
    const newEvents = followTrace();
    const report = await output("doctor --scan 1");
    assert.match(report, /^ {2}0x3E .*Grove.*--device GROVE-LCD-RGB; or a backpack/m);
    assert.match(report, /^ {2}0x62 may be the backlight chip of GROVE-LCD-RGB/m);
    const probes = newEvents().filter(({ address }) => address === 0x3e);
    assert.deepEqual(probes.map(({ kind, bytes }) => [kind, bytes]), [["w", []]]);
  } finally {
    plugAll();
  }
});
