// Targets: bun
// What LCDd sends on I²C must make sense through the wiring that `import` finds in its LCDd.conf.
import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "smol-toml";
import { hd44780 } from "../../mod.ts";
import { emulator } from "../../transports/memory.ts";
import { command } from "../support/command.ts";
import { eventually, start } from "../support/helpers.ts";
import { driverFolder, freePort } from "../support/lcdd.ts";
import { withScratch } from "../support/scratch.ts";
import { tracedGlass } from "./support/glass.ts";
import { followTrace, withParameters } from "./support/kernel.ts";

const USUAL = "RS=0x01 RW=0x02 EN=0x04 BL=0x08 D4=0x10 D5=0x20 D6=0x40 D7=0x80"
  .replace(/\S+/g, "i2c_line_$&");

/** Imports an LCDd.conf, and runs `body` while LCDd itself runs on it. */
const withLcdd = (settings, body) =>
  withScratch(async (save) => {
    const conf = save(
      "LCDd.conf",
      [
        ...[
          "[server]",
          `DriverPath=${driverFolder()}`,
          "Driver=hd44780",
          `Port=${await freePort()}`,
        ],
        ...["User=root", "ReportToSyslog=no", "ReportLevel=4", "Heartbeat=off", "Hello=Hello"],
        ...["[hd44780]", ...settings.split(" "), ""],
      ].join("\n"),
    );
    const config = parse((await command(["import", conf])).stdout);
    const query = new URLSearchParams(config.display.split("?")[1]);
    const newEvents = followTrace();
    const { child, output, ended } = start(["/usr/sbin/LCDd", "-f", "-c", conf]);
    try {
      await body({ config, query, newEvents });
    } finally {
      child.kill("SIGKILL");
      await ended;
    }
    const [, bus, address] = /'\/dev\/i2c-(\d+)' and address (0x\w+)/.exec(output.stderr);
    assert.deepEqual([config.display.split("?")[0], +query.get("address")], [
      `backpack:${bus}`,
      +address,
    ]);
  });

for (
  const settings of [
    "Backlight=yes",
    "Size=16x2",
    USUAL,
    `${USUAL} Backlight=yes BacklightInvert=yes`,
    "i2c_line_RS=0x40 i2c_line_EN=0x10 Backlight=yes Size=16x4",
  ]
) {
  test(`LCDd's i2c works through the imported pins: ${settings}`, () =>
    withLcdd(`ConnectionType=i2c Device=/dev/i2c-1 Port=0x27 ${settings}`, async (run) => {
      const { config, query, newEvents } = run;
      const pin = (name) => parseInt(query.get(`board.${name}`));
      const [cols, rows] = query.get("device").split("x").map(Number);
      const board = {
        ...{ rs: pin("rs"), rw: pin("rw"), enable: pin("enable"), d4: pin("data") },
        ...{ light: pin("backlight"), lit: query.has("board.backlightActiveLow") ? 0 : 1 },
      };
      assert.equal(query.get("board.data"), `${[0, 1, 2, 3].map((at) => board.d4 + at)}`);
      const wiring = { profile: hd44780({ cols, rows }), address: +query.get("address"), board };
      const { look } = tracedGlass(wiring, newEvents);
      await eventually(() => look().lines()[0].trimEnd(), "Hello");
      await eventually(() => look().backlight, config.backlight !== "off");
    }));
}

test("LCDd's piplate is on the imported bus, and has the pins of our plate", () =>
  withParameters(
    { present: "0x20" },
    () =>
      withLcdd("ConnectionType=piplate Port=0x20 Size=16x2", async ({ query, newEvents }) => {
        assert.equal(query.get("board"), "adafruit-plate");
        // Port B is register 0x13. Adafruit's schematic has RS, RW, E and D4 to D7 on bits 7 to 1.
        const panel = emulator(hd44780({ cols: 16, rows: 2 }));
        await eventually(() => {
          for (const { kind, bytes } of newEvents()) {
            if (kind !== "w" || bytes[0] !== 0x13 || bytes.length !== 2) continue;
            const bit = (at) => bytes[1] >> at & 1;
            const data = bit(4) << 4 | bit(3) << 5 | bit(2) << 6 | bit(1) << 7 | 15;
            panel.setPins({ rs: !!bit(7), rw: !!bit(6), enable: bit(5), data, light: true });
          }
          return panel.lines()[0].trimEnd();
        }, "Hello");
      }),
  ));
