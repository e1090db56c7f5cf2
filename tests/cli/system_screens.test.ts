import assert from "node:assert/strict";
import { test } from "node:test";
import { rowsFrom } from "../../cli/screens/screens.ts";
import { systemScreens } from "../../cli/screens/system.ts";
import { builtInValues } from "../../cli/values/built_in.ts";
import { deviceNamed } from "../../connect.ts";
import { openDisplay } from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import { fakeMachine } from "../support/machine.ts";

/** The rows of each screen. Every cell of a bar is `#`. */
async function screensOn(device, machine = fakeMachine()) {
  const valueOf = builtInValues(machine);
  const lcd = await openDisplay(await deviceNamed(device), memory({ timers: "manual" }));
  const screens = [];
  for (const { rows } of systemScreens(lcd.cols, lcd.rows, valueOf)) {
    await lcd.show(rowsFrom(rows, valueOf)());
    screens.push(lcd.lines().map((line) => line.replace(/[^ -~°↑↓]/gu, "#")));
  }
  await lcd.close();
  return screens;
}

test("the system's screens on 21x8, 20x4, 16x2 and 8x2", async () => {
  assert.deepEqual(await screensOn("ssd1306"), [[
    "raspberrypi     09:41",
    "192.168.1.23     48°C",
    "                     ",
    "CPU  ###          23%",
    "                     ",
    "RAM  #####        42%",
    "                     ",
    "Disk ########     61%",
  ], [
    "Sat 14 Mar      09:41",
    "                     ",
    "Uptime          3d 4h",
    "Load             0.42",
    "RAM free        594MB",
    "Disk free        12GB",
    "Download      1.2MB/s",
    "Upload         34kB/s",
  ]]);
  assert.deepEqual(await screensOn("20x4"), [
    [
      "raspberrypi    09:41",
      "192.168.1.23        ",
      "↓1.2MB/s     ↑34kB/s",
      "Up 3d 4h      14 Mar",
    ],
    [
      "Load 0.42       48°C",
      "CPU  ###         23%",
      "RAM  #####       42%",
      "Disk #######     61%",
    ],
  ]);
  assert.deepEqual(await screensOn("16x2"), [
    ["raspberrypi     ", "192.168.1.23    "],
    ["CPU  ##      23%", "Load 0.42   48°C"],
    ["RAM  ###     42%", "Disk #####   61%"],
    ["Download 1.2MB/s", "Upload    34kB/s"],
    ["Sat 14 Mar 09:41", "Uptime     3d 4h"],
  ]);
  assert.deepEqual((await screensOn("8x2")).slice(1), [
    ["CPU  23%", "    48°C"],
    ["RAM  42%", "Disk 61%"],
    [" 09:41  ", " 14 Mar "],
  ]);
});

const SIZES = [
  "8x1",
  "8x2",
  "10x4",
  "12x2",
  "16x1",
  "16x2",
  "16x4",
  "20x4",
  "24x2",
  "40x2",
  "40x4",
  "ssd1306",
  "ssd1306-tall",
  "ssd1306-large",
];

test("on every size, the widest figures show whole", async () => {
  const machine = fakeMachine({
    files: {
      "/proc/stat": "cpu  9 0 0 0 0 0 0 0\n",
      "/sys/class/thermal/thermal_zone0/temp": "105000",
    },
    statfs: () => ({ bsize: 1, blocks: 9, bfree: 0, bavail: 0 }),
    uptime: () => 99 * 86_400 + 23 * 3600,
  });
  for (const size of SIZES) {
    const text = (await screensOn(size, machine)).flat().join("\n");
    for (const figure of [/CPU[ #]*100%/, /Disk[ #]*100%/, /105°C/, /09:41/]) {
      assert.match(text, figure, size);
    }
    if (!size.startsWith("8x")) assert.match(text, /99d 23h/, size);
  }
});

test("on every size, what the machine lacks is left out", async () => {
  const machine = fakeMachine({
    read: () => undefined,
    networkInterfaces: () => ({}),
    statfs: () => assert.fail(),
  });
  for (const size of SIZES) {
    const screens = await screensOn(size, machine);
    assert.match(screens.flat().join("\n"), /no netwo/, size);
    assert.doesNotMatch(screens.flat().join("\n"), /--|Disk|Temp|↓|Download/, size);
    assert.ok(screens.every(([first]) => first.trim() !== ""), size);
  }
});
