// The expected bytes are from the chips' data sheets, and not from the driver.
import assert from "node:assert/strict";
import { test } from "node:test";
import { deviceNamed } from "../../../connect.ts";
import { checkDevice } from "../../../driver.ts";
import {
  bigDigits,
  defineProfile,
  gauge,
  openDisplay,
  sh1106,
  ssd1306,
  ssd1309,
} from "../../../mod.ts";
import { i2c } from "../../../transports/i2c.ts";
import { emulator, memory, toSvg } from "../../../transports/memory.ts";
import { mirror } from "../../../transports/preview.ts";
import { serial } from "../../../transports/serial.ts";
import { identify } from "../../../cli/commands/recognise.ts";
import { open, trimmed } from "../../support/displays.ts";
import { fails, hexOf } from "../../support/helpers.ts";
import { OLED_SET_UP, OLEDS } from "../../support/oleds.ts";

/** A display on a chip that may be another than its profile says, on virtual time. */
async function onChip(profile, { chip = profile, read, options, device = emulator(chip) } = {}) {
  const time = memory({ timers: "manual" });
  const messages = [];
  const link = {
    kind: "bytes",
    maxMessageBytes: 60,
    write: () => assert.fail("An OLED needs whole messages"),
    writeMessage(bytes) {
      messages.push(hexOf(bytes));
      device.feed(bytes);
    },
    readMessage: read ?? ((count) => device.takeReply(count)),
    close() {},
  };
  const lcd = await openDisplay(profile, { clock: time.clock, open: () => link }, options);
  const busBytes = () =>
    messages.splice(0).reduce((sum, each) => sum + 1 + each.split(" ").length, 0);
  return { lcd, device, messages, busBytes, advance: (ms) => time.advance(ms) };
}

const leftmostDot = ({ dots }) =>
  Math.min(...dots.map((line) => line.indexOf("#")).filter((x) => x >= 0));

for (const profile of OLEDS) {
  const { size = "normal", flip } = profile.options;
  test(`${profile.name}, ${size}${flip ? ", flipped" : ""}: passes the conformance suite, also from a file`, async () => {
    const stored = defineProfile(JSON.parse(JSON.stringify(profile)));
    assert.deepEqual(stored, profile);
    assert.deepEqual(await checkDevice(stored), []);
  });
}

test("each panel has its grid, and each name its panel", () => {
  const names = "ssd1306 SSD1306-128x32 ssd1306-96x16 ssd1306-72x40 ssd1306-64x48 ssd1306-64x32 " +
    "sh1106 ssd1309 ssd1306-tall sh1106-large-flip ssd1306-128x32-flip-tall";
  assert.equal(
    names.split(" ").map(deviceNamed).map(({ cols, rows }) => `${cols}x${rows}`).join(" "),
    "21x8 21x4 16x2 12x5 10x6 10x4 21x8 21x8 21x4 10x4 21x2",
  );
  assert.deepEqual(deviceNamed("sh1106-large-flip"), sh1106({ size: "large", flip: true }));
});

test("a size that no panel has, a wrong option or a wrong wire is refused before any byte", async () => {
  for (
    const [call, message] of [
      [() => ssd1306({ width: 128, height: 48 }), /no panel has.*128x48; the sizes are 128x64, /],
      [() => sh1106({ height: 32 }), /128x32; the sizes are 128x64$/],
      [() => deviceNamed("ssd1306-100x50"), /100x50/],
      [() => ssd1306({ size: "big" }), /size must be one of "normal", "tall", "large"/],
      [() => ssd1306({ flipp: true }), /did you mean "flip"/i],
      [() => defineProfile({ ...ssd1306(), cols: 22 }), /at most 21x8/],
      [() => defineProfile({ ...ssd1306(), options: undefined }), /options is missing/],
      [
        () => defineProfile({ ...sh1106(), options: { chip: "sh1106", width: 64, height: 32 } }),
        /not 64x32/,
      ],
    ]
  ) await fails(call, "INVALID_ARGUMENT", message);
  await fails(openDisplay(ssd1306(), serial({ path: "/dev/null" })), "UNSUPPORTED", /with i2c/);
});

test("each chip gets its set-up, then a blank RAM, and only then lights", async () => {
  for (const [profile, line, firstColumn] of OLED_SET_UP) {
    const { messages } = await onChip(profile);
    assert.ok(messages[2].startsWith(`00 ${line}`), `${profile.name}: ${messages[2]}`);
    assert.deepEqual([messages[1], messages[3]], [
      "00 E3 E3 E3 E3 E3 E3 E3",
      `00 B0 ${firstColumn}`,
    ]);
    const data = messages.slice(0, messages.indexOf("00 AF")).filter((each) =>
      each.startsWith("40")
    );
    const { width, height } = profile.options;
    assert.equal(data.map((each) => each.slice(2)).join(""), " 00".repeat(width * height / 8));
  }
});

test("one character is at most 13 bytes on the bus, and a full frame at most 1,150", async () => {
  const { lcd, messages, busBytes } = await onChip(ssd1306());
  messages.length = 0;
  await lcd.at(2, 3).write("T");
  assert.deepEqual(messages, ["00 B2 03 11", "40 01 01 7F 01 01"]);
  await lcd.write("█");
  assert.ok(busBytes() <= 26);
  await lcd.show(new Array(8).fill("H".repeat(21)));
  assert.ok(busBytes() <= 1150);
});

test("no noise is ever lit, with or without a clear", async () => {
  for (const clear of [true, false]) {
    const wire = memory({ timers: "manual" });
    const isClean = () => !wire.emulator.backlight || wire.lines().slice(1).join("").trim() === "";
    const looks = [];
    wire.onChange(() => looks.push(isClean()));
    const lcd = await openDisplay(ssd1306({ width: 64, height: 32 }), wire, { clear });
    await lcd.line(0, "Hi");
    wire.powerCycle();
    await wire.advance(2000);
    assert.deepEqual([looks.includes(false), wire.emulator.backlight, trimmed(wire)[0]], [
      false,
      true,
      "Hi",
    ]);
  }
});

test("without a clear, a lit panel keeps the rows of the last program", async () => {
  const first = await onChip(ssd1306());
  await first.lcd.show(["Hello", "World"]);
  const { lcd, device, messages } = await onChip(ssd1306(), {
    device: first.device,
    options: { clear: false },
  });
  await lcd.line(1, "there");
  assert.deepEqual(trimmed(device).slice(0, 2), ["Hello", "there"]);
  assert.ok(!messages.some((each) => /^00.* AE/.test(each)));
});

test("a silent reset is repaired within 2 s, while idle, while busy and while dark", async () => {
  const { lcd, wire, device } = await open(ssd1306());
  await lcd.show(["Łódź"]).brightness(9);
  const isRight = () =>
    assert.deepEqual([trimmed(wire)[0], device.backlight, device.brightness], ["Łódź", true, 9]);
  wire.powerCycle();
  await wire.advance(2000);
  isRight();
  const stop = lcd.every(20, () => lcd.line(7, String(wire.clock.now())));
  wire.powerCycle();
  await wire.advance(2000);
  isRight();
  stop();
  await lcd.backlight(false);
  wire.powerCycle();
  await lcd.backlight(true);
  isRight();
});

test("a status that cannot be read, or says nothing, causes no repaint", async () => {
  const refuse = () => Promise.reject(new Error("no acknowledgement"));
  for (
    const read of [
      () => Uint8Array.of(0xff),
      () => Uint8Array.of(0),
      () => new Uint8Array(),
      refuse,
    ]
  ) {
    const { lcd, messages, advance } = await onChip(ssd1306({ drift: false }), { read });
    await lcd.show(["Hi"]);
    messages.length = 0;
    await advance(10_000);
    assert.deepEqual([lcd.state, messages.filter((each) => each !== "00")], ["connected", []]);
  }
});

test("the picture drifts by a dot every three minutes, never goes dark, and loses no text", async () => {
  for (
    const profile of [
      ssd1306({ height: 32 }),
      ssd1306({ width: 96, height: 16 }),
      ssd1306({ drift: false }),
    ]
  ) {
    const { lcd, device, messages, advance } = await onChip(profile);
    const rows = ["H".repeat(profile.cols), "1"];
    await lcd.show(rows);
    messages.length = 0;
    const lefts = [];
    for (let turn = 0; turn < 4; turn++) {
      lefts.push(leftmostDot(device));
      assert.deepEqual(trimmed(device).slice(0, 2), rows);
      await advance(181_000);
    }
    const wanted = profile.options.drift === false ? "1111" : profile.cols === 21 ? "1210" : "0101";
    assert.deepEqual([lefts.join(""), messages.some((each) => /^00.* AE/.test(each))], [
      wanted,
      false,
    ]);
  }
});

test("bars, lines and big digits have no gaps, and letters have one", async () => {
  for (const size of ["normal", "large"]) {
    const { lcd, device } = await open(ssd1306({ size }));
    await lcd.show([gauge(0.8), "─".repeat(10), bigDigits("7").split("\n")[0], "EE"]);
    const scale = size === "large" ? 2 : 1;
    const runsAt = (y) => device.dots[y * scale].match(/#+/g).length;
    const lineY = 8 + device.bitmap(1, 0).indexOf(31);
    assert.deepEqual([runsAt(3), runsAt(lineY), runsAt(17), runsAt(24)], [1, 1, 1, 2]);
  }
});

test("text in many scripts is drawn at once, with no word transliterated", async () => {
  const { lcd, device } = await open(ssd1306());
  await lcd.show(["Съешь ещё булок", "Ξεσκεπάζω ψυχή", "שלום", "Příliš žluťoučký", "ﾃｽﾄ 21°C"]);
  const [russian, greek, hebrew, ...rest] = trimmed(device);
  assert.match(`${russian} ${greek} ${hebrew}`, /^.ъ.шь .щ. б.л.. Ξεσ.επάζω ψ.χή ם.לש$/);
  assert.deepEqual(rest.slice(0, 2), ["Příliš žluťoučký", "ﾃｽﾄ 21°C"]);
});

test("a flipped panel gets the same RAM with the other scan directions", async () => {
  const [upright, seenUpright] = [
    await onChip(ssd1306()),
    await onChip(ssd1306({ flip: true }), { chip: ssd1306() }),
  ];
  for (const { lcd } of [upright, seenUpright]) await lcd.show(["Hello"]);
  const turned = seenUpright.device.dots.map((line) => [...line].reverse().join("")).reverse();
  assert.deepEqual(turned, upright.device.dots);
});

test("the emulator goes wrong as a real panel does under the wrong driver", async () => {
  const { device } = await onChip(ssd1306(), { chip: sh1106() });
  assert.ok(device.dots.some((line) => line.endsWith("#")), "a stripe of noise on the right");
  assert.match(device.violations.join(), /0x8D is no command of the SH1106/);
  const miswired = await onChip(ssd1306({ height: 32, rowWiring: "alternating" }), {
    chip: ssd1306({ height: 32 }),
  });
  await miswired.lcd.show(["Hello"]);
  assert.notEqual(trimmed(miswired.device)[0], "Hello");
  const unpumped = emulator(ssd1306());
  unpumped.feed([0x00, 0xaf]);
  assert.equal(unpumped.backlight, false);
});

test("doctor tells an SH1106 from an SSD1306, and leaves the screen as it was", async () => {
  for (
    const [profile, chip, answer, device] of [
      [ssd1306(), sh1106(), /is an SH1106, not SSD1306 128x64/, "sh1106"],
      [sh1106(), ssd1306(), /is an SSD1306 or a relative, not/, "ssd1306"],
      [sh1106(), sh1106(), /fits SH1106/],
      [ssd1309(), ssd1309(), /fits SSD1309/],
    ]
  ) {
    const opened = await onChip(profile, { chip });
    await opened.lcd.show(["Hello"]);
    const before = opened.device.dots;
    const identity = await identify(opened.lcd);
    assert.match(identity.answer, answer);
    assert.deepEqual([identity.device, opened.device.dots], [device, before]);
  }
  const mute = await onChip(ssd1306(), { read: (count) => new Uint8Array(count).fill(0xff) });
  assert.match((await identify(mute.lcd)).answer, /cannot be read/);
});

test("an adapter that takes only 33 bytes gets the same picture", async () => {
  const device = emulator(ssd1306());
  const write = (_, bytes) => {
    if (bytes.length > 33) throw Object.assign(new Error("long"), { code: "EOPNOTSUPP" });
    device.feed(bytes);
  };
  const backend = { open: () => ({ maxMessageBytes: 60, write, close() {} }) };
  await using lcd = await openDisplay(ssd1306({ resetMs: 0 }), i2c({ bus: 1, backend }));
  await lcd.show(["A whole row of text.."]);
  assert.deepEqual([trimmed(device), device.violations], [[
    "A whole row of text..",
    ..."       ".split(" ").slice(1),
  ], []]);
});

test("pictures of the emulator and of the mirror are white on black", async () => {
  const { lcd, wire } = await open(ssd1306());
  await lcd.show(["<Hi>", gauge(1)]);
  for (const source of [wire, mirror(lcd)]) {
    assert.match(toSvg(source), /<title>&#60;Hi[^]*fill="#000"[^]*stroke="#dff3ff".*h126/);
  }
});

test("the emulator reads the text at its place while a frame is half drawn", async () => {
  const { lcd, wire } = await open(ssd1306());
  await lcd.show(["☂ Śro ♥", bigDigits("3:31")]);
  const tops = new Set([wire.lines()[0]]);
  wire.onChange(() => tops.add(wire.lines()[0]));
  await lcd.layer({ row: 1 }).show([["🔔⚠🔋", gauge(0.4)]]);
  assert.deepEqual([...tops].map((row) => row.trimEnd()), ["☂ Śro ♥"]);
});
