// The names that releases have exported. tests/types/released.ts holds their types.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

/** For each entry point: its file, and its names. */
const RELEASED = {
  ".": [
    "./mod.ts",
    `ADAFRUIT_RGB_PLATE DFROBOT_LCD1602_RGB GROVE_LCD_RGB LCD0821 LCD2041 LK162_12 LK202_25
    LK204_25 LK204_7T_1U LK402_25 LcdError MOI_AL162A MOI_AL202C MOP_AL242A
    WAVESHARE_LCD1602 WAVESHARE_LCD1602_RGB adafruitUsbBackpack aip31068 bar bigDigits
    defineProfile field gauge hd44780 measure nearestName openDisplay romByte scroll
    sparkline st7032 wordWrap ws0010`,
  ],
  "./i2c": ["./transports/i2c.ts", `i2c`],
  "./serial": ["./transports/serial.ts", `serial`],
  "./gpio": ["./transports/gpio.ts", `buttons gpio rotaryEncoder`],
  "./backpack": ["./transports/backpack.ts", `backpack`],
  "./memory": ["./transports/memory.ts", `emulator memory toSvg toTerminal`],
  "./system": ["./transports/system.ts", `inspectSystem scanI2c surveyI2c`],
  "./connect": [
    "./connect.ts",
    `connect deviceNamed knownDevices nearestName readLines readProfile resolveDisplay`,
  ],
  "./preview": [
    "./transports/preview.ts",
    `livePage mirror refuseOtherSites serveHttp terminal web`,
  ],
  "./stream": ["./transports/stream.ts", `stream tcp`],
  "./ui": ["./ui/mod.ts", `menu pages`],
  "./server": ["./server/mod.ts", `serve`],
};

const exportsOf = (manifest) => JSON.parse(readFileSync(manifest, "utf8")).exports;

test("every released entry point keeps its file, and exports every name that it did", async () => {
  const sources = exportsOf("deno.json");
  assert.equal(sources["./cli"], "./cli/main.ts");
  for (const [entry, [file, names]] of Object.entries(RELEASED)) {
    assert.equal(sources[entry], file);
    assert.ok(exportsOf("package.json")[entry], entry);
    const module = await import(`../.${sources[entry]}`);
    assert.deepEqual(names.split(/\s+/).filter((name) => module[name] === undefined), []);
  }
});
