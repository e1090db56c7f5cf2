import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { parseArguments } from "../../cli/plumbing/arguments.ts";
import { chosenSettings } from "../../cli/plumbing/settings.ts";
import { chosenUrl, WIRING_FLAGS } from "../../cli/plumbing/wiring.ts";
import { GROVE_LCD_RGB, LK204_25, MOP_AL242A, openDisplay } from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import { command, serialServer, withVariable } from "../support/command.ts";
import { CLI } from "../support/cli_process.ts";
import { eventually, hexOf, run, start } from "../support/helpers.ts";

const folder = mkdtempSync(join(tmpdir(), "orbital-lcd-"));
after(() => rmSync(folder, { recursive: true }));
const RUSSIAN_1251 = Buffer.from("cff0e8e2e5f20a", "hex");

const lastRows = (output, count = 2) =>
  output.match(/(?<=^│).*(?=│$)/gm).slice(-count).map((row) => row.trimEnd());

async function output(argv) {
  const { status, stdout, stderr } = await command(argv);
  assert.deepEqual([status, stderr], [0, ""]);
  return stdout;
}

/** Runs `body` with a module that outlasts each command, and the flags that reach it. */
async function withModule(profile, name, body) {
  const server = await serialServer(profile);
  try {
    await body(server, `--display=${server.url}?device=${name}`);
  } finally {
    await server.stop();
  }
}

test("wiring flags stand for the URL of the same options", () => {
  for (
    const [flags, url] of Object.entries({
      "--backpack 1 --address 0x3f --backlight-active-low --max-message-bytes 32":
        "backpack:1?backlightActiveLow=&address=0x3f&maxMessageBytes=32",
      "--gpio --rs 1:5 --enable 24 --data 1,2,3,4 --backlight-pin 6 --chip a&b":
        "gpio:?rs=1%3A5&enable=24&data=1%2C2%2C3%2C4&backlight=6&chip=a%26b",
    })
  ) assert.equal(chosenUrl(parseArguments(flags.split(" "), WIRING_FLAGS).flags, MOP_AL242A), url);
});

test("ORBITAL_LCD serves when no wiring is given, and flags overrule it", () =>
  withModule(
    LK204_25,
    "lk204-25",
    ({ url, rows }) =>
      withVariable(`${url}?device=lk204-25`, async () => {
        assert.equal(await output("show wired"), "");
        assert.match(await output("show --display terminal:?device=8x1 here"), /│here {4}│/);
        assert.match(await output("show --display terminal:?device=8x1 -d 5x1 here"), /│here │/);
        const svg = join(folder, "lcd.svg");
        assert.deepEqual(lastRows(await output(["show", "--svg", svg, "saved"]), 4)[0], "saved");
        assert.match(readFileSync(svg, "utf8"), /<title>saved {15}\n/);
        await eventually(rows, ["wired", "", "", ""]);
      }),
  ));

test("the emulator needs none of Deno's permissions", async () => {
  const { status, stdout } = await run([
    ...CLI.filter((arg) => arg !== "--allow-all"),
    "show",
    "x",
  ]);
  assert.deepEqual([status, lastRows(stdout)], [0, ["x", ""]]);
});

test("set, and a setting with no text, leave the text alone", () =>
  withModule(LK204_25, "lk204-25", async ({ module, rows }, display) => {
    await output(["show", display, "one", "two"]);
    await output(["set", display, "--backlight", "off", "--contrast", "99"]);
    await eventually(() => [module.backlight, module.contrast], [false, 99]);
    assert.equal((await run([...CLI, "show", display, "--backlight", "on"])).status, 0);
    await eventually(() => module.backlight, true);
    assert.deepEqual(rows(), ["one", "two", "", ""]);
    // Without a setting, no text still means a blank screen.
    assert.equal((await run([...CLI, "show", display])).status, 0);
    await eventually(rows, ["", "", "", ""]);
  }));

test("--row changes one row, and none of the dots of the others", () =>
  withModule(LK204_25, "lk204-25", async ({ module, rows }, display) => {
    const dots = () => Array.from({ length: 20 }, (_, col) => module.bitmap(0, col));
    await output(["show", display, "ЖЩЯЮБДЭЦ", "two", "three", "four"]);
    await eventually(rows, ["ЖЩЯЮБДЭЦ", "two", "three", "four"]);
    const before = dots();
    await output(["show", display, "--row", "1", "--align", "right", "Łódź"]);
    await output(["clear", display, "--row", "2"]);
    await eventually(rows, ["ЖЩЯЮБДЭЦ", "Lodz".padStart(20), "", "four"]);
    assert.deepEqual(dots(), before);
  }));

test("--retry waits for a display that is not there yet", async () => {
  const server = await serialServer(LK204_25);
  await server.stop();
  const argv = ["show", `--display=${server.url}?device=lk204-25`, "late"];
  assert.equal((await command(argv)).status, 3);
  const children = [
    start([...CLI, ...argv, "--retry", "--row", "0"]),
    start([...CLI, ...argv.slice(0, 2), "--retry", "--row", "1", "--contrast", "77"]),
  ];
  children[1].child.stdin.end("early\npiped\n");
  await eventually(() => children.every(({ output }) => output.stderr !== ""));
  await server.start();
  try {
    for (const { ended } of children) {
      const { status, stderr } = await ended;
      assert.match(stderr, /^orbital-lcd: .*\n$/);
      assert.equal(status, 0);
    }
    await eventually(server.rows, ["late", "piped", "", ""]);
    assert.equal(server.module.contrast, 77);
  } finally {
    await server.stop();
  }
});

test("--color takes a name, three numbers or hexadecimal digits", async () => {
  const wire = memory();
  const lcd = await openDisplay(GROVE_LCD_RGB, wire);
  for (
    const [text, wanted] of Object.entries({
      "Orange": "FF 80 00",
      "1, 2,255": "01 02 FF",
      "#0a0B0c": "0A 0B 0C",
      "#f80": "FF 88 00",
    })
  ) {
    await chosenSettings(new Map([["color", text]]), lcd.profile)(lcd);
    assert.equal(hexOf(wire.emulator.color), wanted);
  }
  await lcd.close();
});

test("--language picks the spelling, also where --wrap measures it", async () => {
  const show = (...flags) => output(["show", "-d", "8x2", "--row", "0", ...flags, "Гриць"]);
  assert.match(lastRows(await show("--language", "uk"))[0], /^Hry/);
  assert.match(lastRows(await show("--language", "ru"))[0], /^Gri/);
  const wrapped = async (tag) =>
    lastRows(await output(["show", "-d", "12x2", "--wrap", "--language", tag, "東京 大阪"]));
  assert.deepEqual(await wrapped("ja"), ["ﾄｳｷｮｳ ｵｵｻｶ", ""]);
  assert.deepEqual(await wrapped("zh"), ["DongJing", "DaBan"]);
});

test("--encoding reads a legacy file, which is refused without it", async () => {
  const path = join(folder, "legacy.txt");
  writeFileSync(path, RUSSIAN_1251);
  const { status, stdout, stderr } = await command(["show", "-f", path]);
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /legacy.txt is not UTF-8.*--encoding.*windows-1251/);
  assert.equal(
    await output(["show", "-f", path, "--encoding", "CP1251"]),
    await output("show Привет"),
  );
});

test("a pipe that has been readable outlasts a line that is not, and says so", async () => {
  const { child, output, ended } = start([...CLI, "show"]);
  child.stdin.write("one\n");
  await eventually(() => output.stdout.includes("one"));
  child.stdin.end(Buffer.concat([RUSSIAN_1251, Buffer.from("two\n")]));
  const { status, stdout, stderr } = await ended;
  assert.deepEqual([status, lastRows(stdout)], [2, ["one", "two"]]);
  assert.match(stderr, /line 2[^]*left out/);
});

test("bad input gets advice that fits, before anything is opened", async () => {
  for (
    const [argv, message] of Object.entries({
      "show --device 16x2 --i2c 7 x": /use --backpack 7 .* or --gpio/,
      "show --device moi-al202c --backpack 7 x": /use --i2c 7$/,
      "show --device grove-lcd-rgb --backpack 7 x": /use --i2c 7$/,
      "show --device lcd0821 --gpio --rs 1 --enable 2 --data 3,4,5,6 x": /--serial PATH, or --i2c/,
      "show --backpack 7 x": /Name the display with --device/,
      "show -d 16x2 --backpack one x": /--backpack needs one whole number/,
      "show -d 16x2 --backpack 7 --board mjkd x": /Did you mean mjkdz\?/,
      "show --display memory: --i2c 7 x": /not both --display and --i2c/,
      "show --display memory: --baud 9600 x": /in a URL it is baudRate=/,
      "show --display memory:?devcie=1 x": /Did you mean device\?/,
      "show -d 16x2 --backpack 7 --svg a.svg x": /leave the wiring out/,
      "show --row 2 x": /--row needs one whole number from 0 to 1/,
      "show --row 0 two words": /1 row, not 2/,
      "show --row 0 --wrap x": /--wrap needs more/,
      "show --encoding kio8-r x": /Did you mean koi8-r\?/,
      "show --language de_!! x": /language/,
      "show --charset a03 x": /Did you mean a0[02]\?/,
      "show --device 40x4 --i2c 1 x": /; use --gpio if/,
      "show --device adafruit-rgb-plate --i2c 1 x": /; use --backpack 1 [^,]*$/,
      "show --device 16x2 --backpack /dev/i2c-1 x": /Did you mean --backpack 1\?/,
      "show --device 16x2 --backpack 1 --address 27 x": /Did you mean 0x27\?/,
      "show --device 16x2 --backpack 1 --address 3f x": /Did you mean 0x3f\?/,
      "show --device 16x2 --gpio --rs 1 --enable 2 --data 3,4,5,6 --busy-flag x": /needs --rw/,
      "set --display memory:?device=adafruit-usb-16x2 --backlight off --color red": /lights up/,
      "show --ttl 5 x": /--ttl goes with --to/,
      "show --to http://127.0.0.1:1 -d 16x2 x": /--device does not go with --to/,
      "set": /Give a setting/,
      "set --colour red": /Did you mean --color\?/,
      "set --color red": /MOI-AL202C cannot set its color/,
      "set -d grove-lcd-rgb --color gren": /Did you mean green\?/,
      "set -d grove-lcd-rgb --color 0,0,256": /0 to 255, not "0,0,256"/,
      "set -d st7032-8x2-5v --contrast 64": /from 0 to 63/,
    })
  ) {
    const { status, stdout, stderr } = await command(argv);
    assert.match(stderr, message, argv);
    assert.deepEqual([status, stdout], [2, ""], argv);
  }
});

test("devices names every model", async () => {
  assert.match(
    await output("devices"),
    /^LK204-25 +20x4 .*--serial --i2c[^]*^16x2 +any .*--backpack/m,
  );
});
