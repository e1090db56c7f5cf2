import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { connect, deviceNamed, knownDevices, nearestName, resolveDisplay } from "../../connect.ts";
import { transportOptions } from "../../sdk/connect/options.ts";
import { schemes } from "../../sdk/connect/schemes.ts";
import { splitUrl } from "../../sdk/connect/url.ts";
import * as sdk from "../../mod.ts";
import { serialServer, withVariable } from "../support/command.ts";
import { eventually, fails, onThisRuntime, succeed } from "../support/helpers.ts";

const folder = mkdtempSync(join(tmpdir(), "orbital-lcd-"));
after(() => rmSync(folder, { recursive: true }));

test("a URL gives its transport each option by its name", async () => {
  const PINS = { rs: 25, enable: [24], data: [23, 17, 18, 22] };
  for (
    const [url, wanted] of Object.entries({
      "backpack:1?device=20x4&address=0x3f": { bus: 1, address: 0x3f },
      "BACKPACK:/dev/i2c-22?device=20x4&board=MJKDZ&busHz=400000&rw&backend=linux": {
        ...{ bus: 22, board: "mjkdz", busHz: 400_000, rw: true, backend: "linux" },
      },
      "backpack:?bus=0&device=16x2&board.chip=pcf8574&board.rs=0&board.enable=1&board.data=2,3,4,5":
        { bus: 0, board: { chip: "pcf8574", rs: 0, enable: 1, data: [2, 3, 4, 5] } },
      "i2c:1?device=moi-al202c&writeAddress=0x50&pacing.burst=8&pacing.gapUs=62.5": {
        ...{ bus: 1, writeAddress: 0x50, pacing: { burst: 8, gapUs: 62.5 } },
      },
      "serial:/dev/ttyUSB0?device=lcd0821&baudRate=9600": { path: "/dev/ttyUSB0", baudRate: 9600 },
      "serial:///dev/by-path/pci-0000:00+1%20%3F#2?device=lcd0821": {
        path: "/dev/by-path/pci-0000:00+1 ?#2",
      },
      "gpio:?device=24x2&rs=25&enable=24&data=23,17,18,22": PINS,
      "gpio:4?device=24x2&rs=25&enable=24&data=23,17,18,22&busyFlag=false&backlight=/dev/gpiochip1:5&backlightActiveLow=1":
        {
          ...{ ...PINS, chip: 4, busyFlag: false, backlightActiveLow: true },
          backlight: { chip: "/dev/gpiochip1", line: 5 },
        },
      "tcp:localhost:3001?device=lk204-25": { host: "localhost", port: 3001 },
      "tcp://[::1]:3001/?device=lk204-25&baudRate=9600": {
        host: "::1",
        port: 3001,
        baudRate: 9600,
      },
      "terminal:?device=20x4": {},
      "web:8080?device=20x4": { port: 8080 },
      "memory:?device=16x2&bits=8&timers=manual": { bits: 8, timers: "manual" },
    })
  ) {
    const parts = splitUrl(url);
    assert.deepEqual(transportOptions(parts, schemes()[parts.scheme]), wanted, url);
    // The transport itself accepts them too.
    assert.equal((await resolveDisplay(url)).scheme, parts.scheme);
  }
});

test("every option that a transport knows has a key, unless text cannot hold it", async () => {
  for (const [name, { load, options }] of Object.entries(schemes())) {
    if (name === "terminal") continue;
    const factory = await load();
    const { message } = await fails(() => factory({ unheardOf: 1 }), "INVALID_ARGUMENT");
    const known = /the options are ([\w, ]+)/.exec(message)[1].split(", ")
      .filter((option) => !["glyphs", "onListen"].includes(option));
    const keys = new Set(Object.keys(options).map((key) => key.split(".")[0]));
    assert.deepEqual([...keys].sort(), known.sort(), name);
  }
});

test("connect opens the device, with openDisplay's options", async () => {
  const server = await serialServer(sdk.LCD0821);
  try {
    const lcd = await connect(new URL(`${server.url}?device=lcd0821`), { overflow: "clip" });
    await lcd.write("Hello, world");
    assert.deepEqual([lcd.can("contrast"), lcd.can("brightness")], [true, false]);
    await lcd.close();
    await eventually(server.rows, ["Hello, w", ""]);
  } finally {
    await server.stop();
  }
  await fails(connect("memory:", { clera: true }), "INVALID_ARGUMENT", /clera/);
  await fails(connect("memory:", "clear"), "INVALID_ARGUMENT", /options must be an object/);
});

test("the ROM is the option's, or else the URL's", async () => {
  const server = await serialServer(sdk.LCD0821);
  for (const [options, wanted] of [[undefined, "a02"], [{ charset: "st0b" }, "st0b"]]) {
    const lcd = await connect(`${server.url}?device=lcd0821&charset=a02`, options);
    await lcd.close();
    assert.equal(lcd.profile.charset, wanted);
  }
  await server.stop();
});

test("with no URL it is ORBITAL_LCD's, or else a preview in the terminal", async () => {
  await withVariable(" memory:?device=20x4\n", async () => {
    const [own, given] = [await connect(), await connect("memory:?device=8x1")];
    assert.deepEqual([own.cols, own.rows, given.cols], [20, 4, 8]);
    await Promise.all([own.close(), given.close()]);
  });
  await withVariable(
    "memroy:",
    () => fails(connect(), "INVALID_ARGUMENT", /^ORBITAL_LCD: .*memory/),
  );
  const output = await succeed(onThisRuntime("tests/support/connect_program.ts"), {
    env: { ORBITAL_LCD: "" },
  });
  assert.match(output, /^│Hello {15}│$/m);
});

test("profile= reads a file in any usual encoding, and names it when it is wrong", async () => {
  const path = join(folder, "my lcd.json");
  const url = `memory:?profile=${encodeURIComponent(path)}`;
  const json = JSON.stringify({ ...sdk.MOP_AL242A, name: "NAME", cols: 5 });
  writeFileSync(path, `\ufeff${json.replace("NAME", "Кухня")}`, "utf16le");
  assert.equal((await resolveDisplay(url)).profile.name, "Кухня");
  writeFileSync(path, Buffer.from(json.replace("NAME", "\xca\xf3\xf5\xed\xff"), "latin1"));
  await fails(connect(url), "INVALID_ARGUMENT", /my lcd.json is not UTF-8 or Windows-1252/);
  assert.equal((await resolveDisplay(`${url}&encoding=cp1251`)).profile.name, "Кухня");
  writeFileSync(path, json.replace("NAME", "Кухня"));
  assert.equal((await resolveDisplay(`${url}&encoding=cp1251`)).profile.name, "Кухня");
  writeFileSync(path, `{"cols":"16"}`);
  await fails(connect(url), "INVALID_ARGUMENT", /my lcd.json.*cols must be/);
  await fails(connect(`${url}x`), "NOT_FOUND", /my lcd.jsonx/);
});

test("a wrong URL gets a coded error that names it and the nearest right value", async () => {
  for (
    const [url, message, code = "INVALID_ARGUMENT"] of [
      ["bakpack:1?device=16x2", /"bakpack"\. Did you mean backpack\?/],
      ["https://example.test/", /"https"\. .*(backpack, i2c|tcp)/],
      ["constructor:", /Unknown scheme "constructor"/],
      ["terminal", /"terminal" is not.*Did you mean terminal:/],
      ["/dev/ttyUSB0", /Did you mean serial:\/dev\/ttyUSB0/],
      ["/dev/i2c-1", /backpack:1\?.*i2c:1\?/],
      ["", /"" is not a display's URL.*backpack:/],
      [7, /url must be.*not 7/],
      ["backpack:1?device=16x2&adress=0x3f", /"adress"\. Did you mean address\?/],
      ["serial:/dev/x?device=lcd0821&baud=9600", /"baud"\. Did you mean baudRate\?/],
      ["memory:?devcie=16x2", /"devcie"\. Did you mean device\?/],
      ["memory:?__proto__=1", /Unknown.*"__proto__"/],
      ["memory:?device=moi-al202", /moi-al202".*MOI-AL202C/],
      ["memory:?device=lk204-52", /Did you mean LK204-25\?/],
      ["memory:?device=1602", /such as 16x2/],
      ["memory:?device=4x20", /did you mean 20x4\?/],
      ["memory:?device=st7032-8x2", /ST7032-8x2-3.3V or ST7032-8x2-5V/],
      ["memory:?device=", /device must be given a value/],
      ["memory:?device=\x1b[2J", /\\u\{1b\}/],
      ["memory:?device=16x2&device=20x4", /"device" is given twice/],
      ["memory:?device=16x2&profile=a.json", /not both/],
      ["memory:?device=16x2?bits=8", /Join the options.*with &/],
      ["memory:device=16x2", /must follow a \?/],
      ["memory:16x2", /takes nothing.*"16x2"/],
      ["memory:?device=%zz", /broken % escape/],
      ["terminal:?charset=a2", /Did you mean a02\?/],
      ["backpack:1", /needs the display's name/],
      ["backpack:?device=16x2", /bus is missing.*backpack:1/],
      ["backpack:one?device=16x2", /bus must be a number.*"one"/],
      ["backpack:1?bus=2&device=16x2", /bus is given twice/],
      ["backpack:1?device=16x2&board=mjkd", /Did you mean mjkdz\?/],
      ["backpack:1?device=16x2&board=mjkdz&board.rs=1", /not both/],
      ["backpack:1?device=16x2&rw=ture", /Did you mean true\?/],
      ["backpack:1?device=16x2&address=0x50", /address must be 0x20 to 0x27/],
      ["gpio:?device=16x2&rs=25&enable=24", /data is missing/],
      ["gpio:?device=16x2&rs=25&enable=24&data=1,2,,4", /data must be a pin/],
      ["tcp:localhost?device=lcd0821", /port is missing/],
      ["web:http", /port must be a number/],
      ["i2c:1?device=16x2", /use backpack: or gpio:/, "UNSUPPORTED"],
      ["backpack:1?device=grove-lcd-rgb", /use i2c:/, "UNSUPPORTED"],
    ]
  ) await fails(connect(url), code, message);
});

test("every exported model has a name, and every name a valid profile", () => {
  const models = Object.entries(sdk).filter(([, value]) => value?.formatVersion === 1);
  assert.ok(models.length >= 15);
  for (const [name, profile] of models) {
    assert.equal(deviceNamed(name), profile);
    assert.equal(deviceNamed(profile.name.toLowerCase()), profile);
  }
  for (const { name, profile } of knownDevices()) {
    assert.deepEqual(deviceNamed(name), profile);
    assert.deepEqual(sdk.defineProfile(JSON.parse(JSON.stringify(profile))), profile, name);
  }
});

test("a panel's name gives its size and kind", () => {
  for (
    const [name, profile] of Object.entries({
      "HD44780 20×4": sdk.hd44780({ cols: 20, rows: 4 }),
      "aip31068-20x4": sdk.aip31068({ cols: 20, rows: 4 }),
      "st7032-8x2-3.3v": sdk.st7032({ cols: 8, rows: 2, volts: 3.3 }),
      "st7032_16x2_5V": sdk.st7032({ cols: 16, rows: 2, volts: 5 }),
      "ws0010-20x2-font2": sdk.ws0010({ cols: 20, rows: 2, font: 2 }),
      "adafruit-usb-20x4": sdk.adafruitUsbBackpack({ cols: 20, rows: 4 }),
      "lk204-25-usb": sdk.LK204_25,
    })
  ) assert.deepEqual(deviceNamed(name), profile, name);
  const { capabilities, factory } = deviceNamed("vk204-25");
  assert.deepEqual([capabilities.includes("contrast"), factory.moduleType], [false, 0x0f]);
});

test("the nearest name allows for slips, swaps and short forms, and for nothing far off", () => {
  const known = ["address", "writeAddress", "board", "bus"];
  assert.deepEqual(
    ["adress", "baord", "ADDR", "write-address", "colour", "", "x".repeat(1e6)]
      .map((typed) => nearestName(typed, known)),
    ["address", "board", "address", "writeAddress", undefined, undefined, undefined],
  );
});
