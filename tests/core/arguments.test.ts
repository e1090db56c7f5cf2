// The exact words and both ends of the range for each check of the core.
import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { GROVE_LCD_RGB, LcdError, MOI_AL202C, MOP_AL242A, openDisplay, st7032 } from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import { HEART, open } from "../support/displays.ts";
import { fails } from "../support/helpers.ts";

async function messageOf(call, code = "INVALID_ARGUMENT") {
  return (await fails(call, code)).message;
}

test("each range takes both of its ends, and names itself one step beyond them", async () => {
  const [{ lcd }, { lcd: grove }] = [await open(MOI_AL202C), await open(GROVE_LCD_RGB)];
  const whole = "a whole number";
  for (
    const [name, kind, min, max, call] of [
      ["at: row", whole, 0, 1, (n) => lcd.at(n, 0)],
      ["at: col", whole, 0, 19, (n) => lcd.at(0, n)],
      ["line: row", whole, 0, 1, (n) => lcd.line(n, "")],
      ["contrast: level", whole, 0, 255, (n) => lcd.contrast(n)],
      ["brightness: level", whole, 0, 255, (n) => lcd.brightness(n)],
      ["backlight: minutes", whole, 0, 90, (n) => lcd.backlight(true, { minutes: n })],
      ["gpo: output", whole, 1, 3, (n) => lcd.gpo(n, true)],
      ["color: red", whole, 0, 255, (n) => grove.color(n, 0, 0)],
      ["color: green", whole, 0, 255, (n) => grove.color(0, n, 0)],
      ["color: blue", whole, 0, 255, (n) => grove.color(0, 0, n)],
      ["marquee: loops", whole, 1, 1e6, (n) => lcd.marquee(0, "", { loops: n })],
      ["marquee: gap", whole, 0, 1000, (n) => lcd.marquee(0, "", { gap: n })],
      ["marquee: stepMs", "a number", 1, 2 ** 30 - 1, (n) => lcd.marquee(0, "", { stepMs: n })],
      ["marquee: pauseMs", "a number", 0, 2 ** 30 - 1, (n) => lcd.marquee(0, "", { pauseMs: n })],
      ["after: ms", "a number", 0, 2 ** 31 - 1, (n) => lcd.after(n, () => {})()],
      ["every: ms", "a number", 1, 2 ** 31 - 1, (n) => lcd.every(n, () => {})()],
      ["layer: ms", "a number", 0, 2 ** 31 - 1, (n) => lcd.layer({ ms: n })],
    ]
  ) {
    for (const value of [min, max]) await call(value);
    for (const value of [min - 1, max + 1, NaN, "1"]) {
      assert.equal(
        await messageOf(() => call(value)),
        `${name} must be ${kind} from ${min} to ${max}, not ${value === "1" ? '"1"' : value}`,
      );
    }
  }
});

test("every other check says what is allowed", async () => {
  const { lcd } = await open(MOI_AL202C);
  for (
    const [call, message] of [
      [() => lcd.write(true), "write: text must be a string, not true"],
      [() => lcd.measure([]), "measure: text must be a string, not an array of 0"],
      [() => lcd.show(true), "show: rows must be a string or an array of rows, not true"],
      [() => lcd.show([], null), "show: options must be an object, not null"],
      [() => lcd.show([], "left"), 'show: options must be an object, not "left"'],
      [() => lcd.line(0, "", []), "line: options must be an object, not an array of 0"],
      [
        () => lcd.line(0, "", { align: 1 }),
        'line: align must be one of "left", "center", "right", not 1',
      ],
      [
        () => lcd.layer({ x: 1 }),
        'layer: unknown option "x"; the options are row, col, rows, cols, ms',
      ],
      [() => lcd.close({ x: 1 }), 'close: unknown option "x"; the options are clear, show'],
      [() => lcd.glyph(1, HEART), "glyph: char must be a string, not 1"],
      [() => lcd.glyph("\n", HEART), 'glyph: char must be one visible character, not "\\u{a}"'],
      [() => lcd.glyph("", HEART), 'glyph: char must be one visible character, not ""'],
      [() => lcd.glyph("x", 1n), "glyph: bitmap must be an array of 8 rows, not 1n"],
      [
        () => lcd.cursor({}),
        'cursor: style must be one of "off", "underline", "block", "both", not an object',
      ],
      [() => lcd.backlight(() => {}), "backlight: on must be true or false, not a function"],
      [() => lcd.backlight(false, { minutes: 1 }), "backlight(false): minutes must be 0, not 1"],
      [
        () => lcd.backlight(true, { for: 1 }),
        'backlight: unknown option "for"; the options are minutes',
      ],
      [() => lcd.gpo(1), "gpo: on must be true or false, not undefined"],
      [() => lcd.marquee(0, {}), "marquee: text must be a string, not an object"],
      [
        () => lcd.marquee(0, "", { signal: null }),
        "marquee: signal must be an AbortSignal, not null",
      ],
      [() => lcd.onStateChange(1), "onStateChange: listener must be a function, not 1"],
      [() => lcd.press(), "press: key must be a key's name, not undefined"],
      [
        () => lcd.native.writeCustomerData("x"),
        'native.writeCustomerData: bytes must be an array of bytes, not "x"',
      ],
      [
        () => lcd.native.writeCustomerData([1]),
        "native.writeCustomerData: bytes.length must be 16, not 1",
      ],
      [
        () => lcd.native.raw([0, 256]),
        "native.raw: bytes[1] must be a whole number from 0 to 255, not 256",
      ],
      [
        () => lcd.native.saveStartupScreen(1),
        "native.saveStartupScreen: rows must be a string or an array of strings, not 1",
      ],
      [
        () => lcd.native.saveStartupScreen(["a", 1]),
        "native.saveStartupScreen: rows[1] must be a string, not 1",
      ],
      [
        () => lcd.at("x".repeat(60), 0),
        `at: row must be a whole number from 0 to 1, not "${"x".repeat(60)}"`,
      ],
      [
        () => lcd.at("x".repeat(61), 0),
        `at: row must be a whole number from 0 to 1, not "${"x".repeat(60)}…"`,
      ],
      [
        () =>
          lcd.show([], {
            get align() {
              throw new Error("first\u001b[2J\nsecond");
            },
          }),
        "An argument could not be read: first\\u{1b}[2J",
      ],
      [
        () => openDisplay(MOI_AL202C, memory(), { inputs: [{}] }),
        "openDisplay: inputs[0] must be a source of keys, with a listen() method, not an object",
      ],
      [
        () => openDisplay(MOI_AL202C, memory(), { inputs: 1 }),
        "openDisplay: inputs must be an array, not 1",
      ],
    ]
  ) assert.equal(await messageOf(call), message);
  assert.equal(lcd.measure(-1.5), 4);
});

test("the limit on a call counts characters, not UTF-16 units", async () => {
  const { lcd } = await open(MOI_AL202C);
  const astral = "😀".repeat(500_000);
  // A later call replaces these before they are laid out, which keeps the test quick.
  const calls = [lcd.show([astral, astral]), lcd.show(["\uffff".repeat(1_000_000)]), lcd.clear()];
  await Promise.all(calls);
  for (
    const rows of [[astral, `${astral}x`], ["\uffff".repeat(1_000_001)], `${astral}${astral}x`]
  ) {
    assert.equal(
      await messageOf(lcd.show(rows), "LIMIT"),
      "show: rows has more than 1,000,000 characters, the most that one call takes; send less",
    );
  }
});

test("a call that the model or the wiring lacks says why", async () => {
  const [{ lcd: moi }, { lcd: mop }] = [await open(MOI_AL202C), await open(MOP_AL242A)];
  const { lcd: bare } = await open({ ...MOP_AL242A, capabilities: [] });
  const { lcd: small } = await open({ ...st7032({ cols: 8, rows: 2, volts: 5 }), name: "Small" });
  const link = { kind: "parallel", width: 8, write() {}, close() {} };
  const chipless = await openDisplay(GROVE_LCD_RGB, { wire: "i2c", open: () => link });
  for (
    const [call, message] of [
      [mop.gpo(1, true), 'gpo: MOP-AL242A has no "outputs" capability; it has backlight'],
      [bare.backlight(true), 'backlight: MOP-AL242A has no "backlight" capability; it has none'],
      [small.color(0, 0, 0), 'color: Small has no "color" capability; it has contrast'],
      [
        moi.native.readStatus(),
        "native.readStatus: MOI-AL202C speaks the matrix-orbital protocol, which has no such command",
      ],
      ...["backlight", "brightness", "color"].map((name) => [
        chipless[name](),
        `${name}: this wiring cannot switch the light; no backlight chip answers on this board`,
      ]),
    ]
  ) assert.equal(await messageOf(call, "UNSUPPORTED"), message);
  await mop.close();
  assert.equal(
    await messageOf(mop.home(), "CLOSED"),
    "MOP-AL242A is closed; open it again to use it",
  );
});

test("a transport that gives no usable link is named, and what it threw is kept", async () => {
  const opening = (open) => openDisplay(MOI_AL202C, { open });
  const what = "Opening the transport of MOI-AL202C";
  for (const link of [undefined, { write() {} }, { close() {} }]) {
    assert.equal(
      await messageOf(opening(() => link)),
      `${what} gave no link with write() and close()`,
    );
  }
  assert.equal(
    await messageOf(opening(() => ({ write() {}, close: () => assert.fail("x") })), "UNSUPPORTED"),
    `MOI-AL202C needs a link of kind "bytes", but the transport's is undefined`,
  );
  for (const [thrown, words] of [[runInNewContext("new Error('far')"), "far"], [null, "null"]]) {
    const error = await fails(opening(() => Promise.reject(thrown)), "DISCONNECTED");
    assert.deepEqual([error.message, error.cause], [`${what} failed: ${words}`, thrown]);
  }
  const frozen = Object.freeze({ kind: "bytes", write: () => assert.fail("broken"), close() {} });
  assert.equal(
    await messageOf(opening(() => frozen), "DISCONNECTED"),
    "The transport's write() for MOI-AL202C failed: broken",
  );
  assert.ok(new LcdError("BUSY", "x") instanceof Error);
});
