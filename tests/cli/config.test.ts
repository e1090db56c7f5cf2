import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { parse } from "smol-toml";
import { serve } from "../../cli/commands/serve.ts";
import { flagsOf } from "../../cli/plumbing/arguments.ts";
import { makePlan } from "../../cli/serve/plan.ts";
import { command, withVariable } from "../support/command.ts";
import { withScratch } from "../support/scratch.ts";

const SAMPLE = "tests/support/config_format_1.toml";

const check = (content, ...flags) =>
  withScratch((save) =>
    command(["serve", "--check", "--config", save("c.toml", content), ...flags])
  );

const planOf = (content, flags = {}) =>
  withScratch((save) => {
    const given = Object.entries({ config: save("c.toml", content), ...flags });
    return makePlan(new Map(given), flagsOf(serve));
  });

test("a config of format 1 keeps its meaning", async () => {
  const { status, stdout, stderr } = await command(`serve --check --config ${SAMPLE}`);
  assert.deepEqual([status, stderr], [0, ""]);
  const lines = stdout.split("\n").map((line) => line.replace(/[┌─┐└┘│]/g, "").trimEnd());
  assert.deepEqual(lines.filter(Boolean), [
    ...["greeting", "Grüße"],
    ...["power", "UPS 80%", "████████  |   80", "--                80", "# A config of format"],
    ...["screen-2", "Right".padStart(20)],
    ...["farewell", "{Bye}"],
  ]);
  const { options, idleMs, inputs, content } = await planOf(readFileSync(SAMPLE));
  const { http, lcdproc, rotateMs, heartbeat, keys, mqttId } = options;
  assert.deepEqual([http, lcdproc, rotateMs, heartbeat, mqttId], [0, false, 5000, "off", "hall"]);
  assert.deepEqual({ ...keys }, { A: "up", B: "down" });
  assert.deepEqual([idleMs, inputs.length], [300_000, 3]);
  assert.deepEqual([content.screens[0].duration, content.screens[0].priority], [10, "foreground"]);
});

test("a config means the same however it is saved and typed", async () => {
  const meaning = async (content) => {
    const { options, idleMs, displayId, content: { folder: _, ...shown } } = await planOf(content);
    return { options, idleMs, displayId, shown };
  };
  const tidy = 'version = 1\nsystem = true\nidle = 300\nhttp = "off"\nheartbeat = "on"\n' +
    'buttons = { up = 5 }\n[values]\na = { command = ["date"], every = 30 }\n' +
    '[[screens]]\nalign = "center"\nrows = ["Grüße {a}", "2"]\n';
  const typed = 'version = "1"\nsystem = "Yes"\nidle = " 300"\nhttp = false\nheartbeat = "yes"\n' +
    'allow-outputs = "no"\n[buttons]\nup = "5"\n[values.a]\ncommand = "date"\nevery = "30"\n' +
    '[[screens]]\nalign = "Center"\nrows = """\nGrüße {a}\n2\n"""';
  const windows = `\ufeff${typed.replaceAll("\n", "\r\n")}`;
  const forms = [typed, windows, Buffer.from(windows, "utf16le"), Buffer.from(tidy, "latin1")];
  for (const form of forms) assert.deepEqual(await meaning(form), await meaning(tidy));
});

test("a flag overrules its key, and a wiring overrules the whole of the config's", async () => {
  const file = 'rotate = 9\nidle = 60\ndevice = "16x2"\ngpio = true\nrs = 1\nenable = 2\n' +
    "data = [3, 4, 5, 6]";
  assert.equal((await planOf(file)).stage.scheme, "gpio");
  const { options, stage, idleMs } = await planOf(file, {
    rotate: "2",
    backpack: "1",
    idle: "off",
  });
  assert.deepEqual([options.rotateMs, idleMs], [2000, undefined]);
  assert.deepEqual([stage.scheme, stage.profile.cols], ["backpack", 16]);
});

test("a mistake in a config is named with its line", async () => {
  const mistakes = [
    ["idel = 3", /Unknown key "idel"\. Did you mean idle\?/],
    ["lcdproc_remote = true", /Did you mean lcdproc-remote\?/],
    ["config = 'other.toml'", /Unknown key "config"/],
    ["version = 2\nnew = 1", /version must be 1/],
    ["system = yes", /Text needs quotes/],
    ["idle\u00a0= 5", /no-break spaces/],
    ["host = “lcd”", /straight quotes/],
    ['greeting = ["{host}, "b"]', /: a closing quote is missing$/],
    ['mqtt = "mqtt://broker # The "hall"\nidle = 3', /: a closing quote is missing$/],
    ["mqtt = 'mqtt://broker\nidle = 3", /: a closing quote is missing$/],
    ['greeting = [\n"It\'s",\n"b]', /: a closing quote is missing$/, 5],
    ['greeting = """\nHello', /: a closing quote is missing$/],
    [`greeting = ["It's" "b"] # it's`, /expected comma/],
    ["greeting = '{cpu.x}'", /\{cpu\} has no fields/],
    ["greeting = '{hal.x}'\nvalues.hall.file = 'a'", /Did you mean hall\?/],
    ["system = 'ja'", /system must be true or false, not "ja"/],
    ["idle = '5m'", /: idle needs one whole number from 0 to 86400, not "5m"/],
    ["heartbeat = 'opne'", /Unknown heartbeat "opne"\. Did you mean open\?/],
    ["display = 'backpack:1?device=20x4&adress=0x27'", /Did you mean address\?/],
    ["device = 'lk204-52'", /Did you mean/],
    ["language = 'not a tag'", /language/],
    ["host = '0.0.0.0'", /needs a token/],
    ["buttons = { up = 'GPIO5' }", /buttons.up must be a pin/],
    ["buttons = { up = 5, down = 5 }", /buttons/],
    ["encoder = { a = 5, b = 6 }\nbuttons = { up = 5 }", /pin 5 is in both buttons and encoder/],
    ["encoder = { a = 5 }", /encoder.b is missing/],
    ["greeting = ['1', '2', '3']", /3 rows, and the display has 2/],
    ["[screens]\nrows = ['a']", /\[\[screens\]\]/],
    ["[values]\na = { command = 'uptime -p' }", /no shell runs/, 4],
    ["[values]\na = { file = 'a', mqtt = 'b' }", /one of file, command and mqtt/, 4],
    ["[values]\na = { mqtt = 'b' }", /needs a broker/, 4],
    ["[values]\na = { file = 'a', every = 0 }", /from 1 to 86400, not 0/, 4],
    ["[values]\nidle = 5", /idle belongs above the first \[table\]/, 4],
    ["[[screens]]\nrows = ['a']\nidle = 5", /idle belongs above/, 5],
    ["[[screens]]\nrow = ['a']", /Did you mean rows\?/, 4],
    ["[[screens]]\nrows = ['a']\nalign = 'centre'", /did you mean "center"\?/, 5],
    ["[[screens]]\nrows = ['a']\n[[screens]]\nrows = [\n'a',\n'{cup}',\n]", /mean cpu\?/, 8],
    ["[[screens]]\nrows = ['{cpu:bars}']", /Did you mean bar\?/, 4],
  ];
  for (const [content, message, line = 3] of mistakes) {
    const { status, stdout, stderr } = await check(`# A comment\n\n${content}\n`);
    assert.match(stderr, message);
    assert.match(stderr, RegExp(`c\\.toml, line ${line}: `));
    assert.deepEqual([status, stdout], [2, ""]);
  }
  assert.match((await check("[server]\nDriver=text")).stderr, /orbital-lcd import/);
  assert.match((await check("rotate = 2", "--rotate", "0")).stderr, /^orbital-lcd: --rotate needs/);
});

test("an empty config is refused", async () => {
  for (const content of ["", "\ufeff\r\n"]) {
    const { status, stderr } = await check(content);
    assert.match(stderr, /c\.toml is empty/);
    assert.equal(status, 2);
  }
});

test("--check warns of each value that is cut off entirely", async () => {
  const { status, stderr } = await check(`
    device = "20x4"
    values.a.command = ["echo", '{"b": "12345678901234567890"}']
    screens = [{ rows = ["{a.b}{cpu:bar}", "{a.b}{a.b}", "1234567890123456789{a.b}", "{a.b:bar}"] }]`);
  assert.deepEqual(stderr.match(/screen-1.*cut off/g), [
    "screen-1, row 1: {cpu} is cut off",
    "screen-1, row 2: {a.b} is cut off",
  ]);
  assert.equal(status, 0);
});

test("a value is shown as text, and a failing one as --", async () => {
  const { status, stdout, stderr } = await check(`
    values.a.command = ["printf", "%s", "{host}\\u001b[31m!"]
    values.b.file = "absent"
    screens = [{ rows = ["{a} {b}"] }]`);
  assert.match(stdout, /│\{host\}! -- +│/);
  assert.match(stderr, /^orbital-lcd: \{b\} shows --[^\n]*$/);
  assert.equal(status, 0);
});

test("--check shows the screens of a plug-in that has no emulator", () =>
  withScratch(async (save) => {
    save(
      "pole.mjs",
      `import { defineDevice } from "${pathToFileURL("driver.ts")}";
      export default defineDevice({ name: "Pole", cols: 6, rows: 1, interfaces: ["serial"] },
        { driver: () => ({ setUp() {}, write() {} }) });`,
    );
    const config = save("c.toml", 'plugin = "pole.mjs"\nserial = "absent"\ngreeting = "Hi"');
    const { stdout, stderr } = await command(["serve", "--check", "--config", config]);
    assert.deepEqual([stderr, stdout.split("\n")[2]], ["", "│Hi    │"]);
  }));

test("--print-config gives a config with the same display and screens", async () => {
  const flags = "--system --display memory:?device=16x2 --rotate 7 --allow-outputs";
  const { stdout: printed } = await command(`serve --print-config ${flags}`);
  const { screens, ...keys } = parse(printed);
  assert.deepEqual(keys, {
    version: 1,
    display: "memory:?device=16x2",
    rotate: 7,
    "allow-outputs": true,
  });
  assert.deepEqual(screens[0].rows, ["{host:scroll}", "{ip:scroll}"]);
  const inherited = await withVariable(
    keys.display,
    () => command("serve --print-config --system"),
  );
  assert.equal(parse(inherited.stdout).display, keys.display);
  const names = ({ stdout }) => stdout.match(/^\w+$/gm);
  assert.deepEqual(names(await check(printed)), names(await command(`serve --check ${flags}`)));
});

test("the page about the config names every key that is no flag", async () => {
  const page = readFileSync("docs/config.md", "utf8");
  const { BUILT_IN_NAMES } = await import("../../cli/values/built_in.ts");
  const keys = Object.keys(parse(readFileSync(SAMPLE, "utf8")))
    .filter((key) => !(key in flagsOf(serve)));
  assert.deepEqual([...keys, ...BUILT_IN_NAMES].filter((key) => !page.includes(`\`${key}\``)), []);
});
