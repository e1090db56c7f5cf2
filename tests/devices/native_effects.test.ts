// What the SDK takes each native command to have done: the cells that it leaves alone afterwards,
// where a native write goes on, and the modes and settings that it puts back.
import assert from "node:assert/strict";
import { test } from "node:test";
import { hd44780, LCD0821, LK204_25, MOI_AL162A } from "../../mod.ts";
import { varied } from "../support/devices.ts";
import { open, recordPulses } from "../support/displays.ts";
import { fails } from "../support/helpers.ts";

const MODULE = varied(LK204_25, { cols: 6, quirks: { mediumDigitCols: 2 } });
const NO_WRAP = varied(MODULE, { factory: { wrap: false } });
const PANEL = hd44780({ cols: 6, rows: 2 });

/** Runs calls such as "setCursor 1 2, write ab". `between` runs after each. */
async function run(lcd, script, between = () => {}) {
  for (const step of script.split(", ")) {
    const [method, ...words] = step.split(" ");
    await lcd.native[method](
      ...words.map((word) => /^([\d{[]|true|false)/.test(word) ? JSON.parse(word) : word),
    );
    await between();
  }
}

/** After a power cycle, only the cells that the SDK still owns come back. They read "x". */
async function ownedAfter(profile, script) {
  const { lcd, wire } = await open(profile);
  await lcd.show(new Array(profile.rows).fill("x".repeat(profile.cols)));
  await run(lcd, script);
  wire.powerCycle();
  await lcd.refresh();
  return wire.lines().join("|").replaceAll(" ", ".");
}

test("a native command takes over the cells that it draws on, and no others", async () => {
  for (
    const [profile, script, owned] of [
      [MODULE, "mediumDigit 1 3 5", "xxxxxx|xxx..x|xxx..x|xxxxxx"],
      [MODULE, "largeDigit 1 5", "x...xx|x...xx|x...xx|x...xx"],
      [MODULE, "verticalBar 4 1", "xxxx.x|xxxx.x|xxxx.x|xxxx.x"],
      [MODULE, "horizontalBar 2 1 11", "xxxxxx|xxxxxx|x...xx|xxxxxx"],
      [MODULE, 'horizontalBar 1 2 15 {"direction":"left"}', "xxxxxx|...xxx|xxxxxx|xxxxxx"],
      [MODULE, "setCursor 1 4, write abc", "xxxxxx|xxxx..|.xxxxx|xxxxxx"],
      [NO_WRAP, "setCursor 1 4, write abc", "xxxxxx|xxxx..|xxxxxx|xxxxxx"],
      [NO_WRAP, "lineWrap true, setCursor 3 5, write ab", ".xxxxx|xxxxxx|xxxxxx|xxxxx."],
      [MODULE, "lineWrap false, setCursor 1 5, write ab", "xxxxxx|xxxxx.|xxxxxx|xxxxxx"],
      [MODULE, "setCursor 1 2, write a\rb\nc", "xxxxxx|.x.xxx|.xxxxx|xxxxxx"],
      [MODULE, "setCursor 2 0, write \b", "xxxxxx|xxxxx.|xxxxxx|xxxxxx"],
      [MODULE, "autoScroll true, setCursor 2 5, write ab", "xxxxxx|xxxxxx|xxxxx.|.xxxxx"],
      [NO_WRAP, "autoScroll true, setCursor 3 5, write a", "......|......|......|......"],
      [MODULE, "write \f", "......|......|......|......"],
      [MODULE, "clear", "......|......|......|......"],
      [PANEL, "setDdramAddress 68, writeData abc", "xxxxxx|xxxx.."],
      [PANEL, "setDdramAddress 39, writeData abc", "xxxxxx|..xxxx"],
      [PANEL, 'entryMode {"direction":"left"}, setDdramAddress 2, writeData ab', "x..xxx|xxxxxx"],
      [PANEL, "setCgramAddress 0, writeData [1,2]", "xxxxxx|xxxxxx"],
      [PANEL, 'functionSet {"lines":1}, writeData a', "......|......"],
      [PANEL, "clear", "......|......"],
    ]
  ) assert.equal(await ownedAfter(profile, script), owned, script);
});

test("a refresh between any two native commands changes nothing that they do", async () => {
  const picture = "[1,2,3,4,5,6,7,8]";
  for (
    const [profile, script] of [
      [
        MODULE,
        "setCursor 2 3, home, write a, cursorForward, write b, cursorBack, cursorBack, write c",
      ],
      [MODULE, "setCursor 2 3, clear, write a, setCursor 1 0, cursorBack, write b, write c"],
      [
        MODULE,
        "setCursor 1 1, write a\f, write b, write \n, write c, setCursor 3 2, write \n, write d",
      ],
      [NO_WRAP, "setCursor 1 4, write ab, write cd\re, setCursor 2 5, write f, write g\bh"],
      [MODULE, `setCursor 1 1, defineCharacter 0 ${picture}, write a, initLargeDigits, write b`],
      [
        MODULE,
        "underlineCursor true, blockCursor true, contrast 7, brightness 9, backlightOff, write a",
      ],
      [
        MODULE,
        "saveContrast 7, saveBrightness 9, backlightOff, backlightOn, lineWrap false, autoScroll true",
      ],
      [
        PANEL,
        "setDdramAddress 65, home, writeData a, shiftCursor right, writeData b, shiftCursor left, writeData c",
      ],
      [PANEL, 'entryMode {"direction":"left"}, setDdramAddress 3, clear, writeData a, writeData b'],
      [
        PANEL,
        "writeData abc, shiftDisplay right, shiftDisplay right, shiftDisplay left, writeData d",
      ],
      [
        PANEL,
        "writeData abc, shiftDisplay left, home, writeData d, shiftDisplay left, clear, writeData e",
      ],
      [
        PANEL,
        'setDdramAddress 3, entryMode {"shift":true}, writeData ab, entryMode {"shift":true,"direction":"left"}, writeData c',
      ],
      [
        PANEL,
        'displayControl {"underline":true}, displayControl {"block":true}, displayControl {"display":false}',
      ],
      [
        PANEL,
        "setCgramAddress 62, writeData [1], writeData [2,3], writeData [4], home, writeData [0,7]",
      ],
      [PANEL, "readDdram 1 2, writeData a, setDdramAddress 64, readData 3, writeData b"],
      [
        PANEL,
        `entryMode {"direction":"left"}, defineCharacter 1 ${picture}, setDdramAddress 2, writeData [1]`,
      ],
      [
        hd44780({ cols: 8, rows: 1 }),
        'functionSet {"font":"5x10"}, setDdramAddress 79, writeData a, writeData b',
      ],
    ]
  ) {
    const looks = [];
    for (const refreshes of [false, true]) {
      const { lcd, device } = await open(profile);
      await run(lcd, script, () => refreshes && lcd.refresh());
      const { cursor, modes, backlight, contrast, brightness } = device;
      const shownCursor = (cursor.underline || cursor.block) && cursor;
      looks.push([device.pixels(), shownCursor, modes, backlight, contrast, brightness]);
    }
    assert.deepEqual(looks[1], looks[0], script);
  }
});

test("a shifted picture is put back by the shorter way round", async () => {
  for (
    const [direction, times, instruction, count] of [
      ["left", 40, "18", 40],
      ["left", 41, "1C", 39],
      ["right", 1, "1C", 1],
    ]
  ) {
    const { lcd, device } = await open(PANEL, {}, { bits: 8 });
    for (let done = 0; done < times; done++) await lcd.native.shiftDisplay(direction);
    const taken = recordPulses(device);
    await lcd.refresh();
    assert.deepEqual(
      taken().split(" ").filter((pulse) => /^1/.test(pulse)),
      new Array(count).fill(instruction),
    );
  }
});

test("a full frame follows DDRAM, and so needs no jump on a 20x4 panel", async () => {
  const { lcd, device } = await open(hd44780({ cols: 20, rows: 4 }), {}, { bits: 8 });
  const taken = recordPulses(device);
  await lcd.show([..."abcd"].map((letter) => letter.repeat(20)));
  assert.equal(
    taken(),
    ["d61 ", "d63 ", "d62 ", "d64 "].map((pulse) => pulse.repeat(20)).join("").trim(),
  );
});

test("each lock stops its own commands and no others", async () => {
  const commands = {
    address: ["setAddress 40"],
    settings: ["contrast 1", "saveContrast 1", "output 1 true", "backlightOff"],
    display: ["write a", "clear", "verticalBar 0 0"],
    commands: ["home", "readVersion"],
  };
  for (const lock of Object.keys(commands)) {
    const { lcd } = await open(MOI_AL162A);
    await lcd.native.lock({ [lock]: true, confirm: true });
    for (const [part, scripts] of Object.entries(commands)) {
      const isLocked = lock === part || lock === "commands";
      for (const script of scripts) {
        if (isLocked) await fails(run(lcd, script), "LOCKED", /level 0x\w0|0x08/, /native.unlock/);
        else await run(lcd, script);
      }
    }
  }
});

test("a setting is saved, and waited for, only while remember is on", async () => {
  for (
    const script of [
      "autoScroll false",
      "lineWrap true",
      "underlineCursor true",
      "blockCursor true",
      "backlightOn",
      "output 1 true",
    ]
  ) {
    const { lcd, device } = await open(MOI_AL162A);
    await run(lcd, `${script}, remember true`);
    await lcd.show(["x"]);
    await run(lcd, `${script}, home`);
    assert.deepEqual([device.eepromWrites, device.violations], [1, []], script);
  }
});

test("a start-up screen goes a byte at a time, 10 ms apart, on serial too", async () => {
  const { lcd, wire } = await open(MODULE);
  const start = wire.clock.now();
  await lcd.native.saveStartupScreen("a");
  assert.equal(Math.floor((wire.clock.now() - start) / 10), 26 + 1 + 1);
});

test("a query with no reply names its command and its time limit", async () => {
  const { lcd, wire } = await open(LCD0821);
  wire.delayReplies(Infinity);
  await fails(
    lcd.native.readModuleType(),
    "TIMEOUT",
    /LCD0821 did not answer FE 37 within 500 ms\. Check that its reply line/,
  );
});
