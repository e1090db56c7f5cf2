// Matrix Orbital keypads, with the codes crossing the simulated wire.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LK162_12, LK204_25, LK204_7T_1U, openDisplay } from "../../../mod.ts";
import { memory } from "../../../transports/memory.ts";
import { varied } from "../../support/devices.ts";
import { forAll, open } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";
import fc from "fast-check";

const POLLED = varied(LK204_25, { keypad: { serial: "polled" } });
const OLD_FIRMWARE = varied(LK204_25, { keypad: { i2c: "read" }, quirks: { routeReplies: false } });

/** Its type byte is 0x57, which is also the code of the key "W". */
const usb = (profile) => varied(profile, { factory: { moduleType: 0x57 } });

const WAYS = [["sent at once", LK204_25, "serial"], ["polled", POLLED, "serial"], [
  "on I²C",
  LK204_25,
  "i2c",
]];

/** An open display with a listener. `heard()` waits for a poll, and gives the new events. */
async function listening(profile, wire = "serial") {
  const opened = await open(profile, {}, { wire });
  const { lcd, device } = opened;
  const events = [];
  const stop = lcd.onKey(({ key, type }) => void events.push(`${type} ${key}`));
  const heard = async (ms = 150) => (await opened.wire.advance(ms), events.splice(0));
  const tap = (key) => (device.pressKey(key), device.releaseKey(key));
  await heard(0);
  return { ...opened, heard, tap, stop };
}

const tapped = (...keys) => keys.flatMap((key) => [`press ${key}`, `release ${key}`]);

for (const [way, profile, wiring] of [...WAYS, ["on old firmware", OLD_FIRMWARE, "i2c"]]) {
  test(`keys ${way} come in order, and one that is held repeats`, async () => {
    const { device, heard, tap } = await listening(profile, wiring);
    [..."AYM"].forEach(tap);
    assert.deepEqual(await heard(), tapped("A", "Y", "M"));
    device.pressKey("C");
    assert.deepEqual(await heard(450), ["press C"]);
    assert.deepEqual(await heard(450), ["repeat C", "repeat C"]);
    device.releaseKey("C");
    assert.deepEqual([await heard(1000), device.violations, device.eepromWrites], [
      ["release C"],
      [],
      0,
    ]);
  });
}

for (const [way, profile, wiring] of WAYS) {
  test(`no key ${way} is lost to a query or a redraw, or taken for a reply`, () => {
    const steps = fc.array(fc.constantFrom("W", "K", "ask", "refresh", "draw", "wait"), {
      maxLength: 9,
    });
    return forAll(
      [steps.filter((all) => all.filter(({ length }) => length === 1).length <= 5)],
      async (steps) => {
        const { lcd, wire, device, heard, tap } = await listening(usb(profile), wiring);
        for (const [index, step] of steps.entries()) {
          if (step === "ask") assert.equal(await lcd.native.readModuleType(), 0x57);
          else if (step === "refresh") await lcd.refresh();
          else if (step === "draw") await lcd.show([`${index}`]);
          else if (step === "wait") await wire.advance(100);
          else tap(step);
        }
        assert.deepEqual(await heard(), tapped(...steps.filter(({ length }) => length === 1)));
        assert.deepEqual(device.violations, []);
      },
      15,
    );
  });

  test(`a key ${way} is safe between any two bytes of a query`, async () => {
    for (let at = 0; at < 14; at++) {
      const { lcd, device, heard, tap } = await listening(usb(profile), wiring);
      const feed = device.feed.bind(device);
      let count = 0;
      device.feed = (bytes) => (count++ === at && tap("U"), feed(bytes));
      assert.equal(await lcd.native.readModuleType(), 0x57);
      const events = await heard(700);
      assert.deepEqual(events, count > at ? tapped("U") : [], `before byte ${at}`);
    }
  });

  test(`a late reply is no key ${way}, and a lost one does not block the keys`, async () => {
    for (const delayMs of [1500, Infinity]) {
      const { lcd, wire, device, heard, tap } = await listening(usb(profile), wiring);
      const feed = device.feed.bind(device);
      device.feed = ([byte]) => (wire.delayReplies(byte === 0x37 ? delayMs : 0), feed([byte]));
      await fails(lcd.native.readModuleType(), "TIMEOUT");
      wire.delayReplies(0);
      tap("A");
      assert.deepEqual(await heard(800), []);
      assert.deepEqual(await heard(delayMs === Infinity ? 2500 : 500), tapped("A"));
    }
  });

  test(`keys ${way} work again after an unplugging, which releases a held one`, async () => {
    const { wire, device, heard, tap } = await listening(profile, wiring);
    device.pressKey("A");
    await heard();
    wire.unplug();
    assert.deepEqual(await heard(200), ["release A"]);
    wire.plug();
    assert.deepEqual(await heard(3000), []);
    tap("B");
    assert.deepEqual(await heard(), tapped("B"));
  });

  test(`keys ${way} work again after a power cycle that was not seen`, async () => {
    const { wire, device, heard } = await listening(profile, wiring);
    wire.powerCycle();
    await heard(3000);
    device.pressKey("B");
    assert.deepEqual(await heard(), ["press B"]);
  });

  test(`keys ${way} are not polled while nobody listens, and old ones are dropped`, async () => {
    const { lcd, heard, tap, stop, sent } = await listening(profile, wiring);
    stop();
    sent();
    tap("A");
    await heard(2500);
    assert.equal(sent(), "");
    const keys = lcd.keys()[Symbol.asyncIterator]();
    const next = keys.next();
    await heard();
    tap("B");
    await heard();
    assert.deepEqual((await next).value, { key: "B", type: "press" });
  });
}

for (const [way, profile, wiring] of WAYS) {
  test(`keys ${way} get through a steady run of raw commands, and their replies do not`, async () => {
    for (const pauseMs of [10, 100, 450]) {
      const { lcd, heard, tap } = await listening(usb(profile), wiring);
      const events = [];
      for (const key of "ABCDEFGHIJ") {
        tap(key);
        for (let ms = 0; ms < 500; ms += pauseMs) {
          await lcd.native.raw([0xfe, 0x37]);
          events.push(...await heard(pauseMs));
        }
      }
      assert.ok(events.length >= 14, `${events.length} events came meanwhile`);
      assert.deepEqual([...events, ...await heard(1000)], tapped(..."ABCDEFGHIJ"));
    }
  });
}

test("a query is answered while somebody keeps typing", async () => {
  const wire = memory({ timers: "manual", wire: "serial" });
  const typed = [];
  const type = () => {
    typed.push("ABCDE"[typed.length % 5]);
    wire.emulator.pressKey(typed.at(-1));
    wire.emulator.releaseKey(typed.at(-1));
  };
  // A key is typed during each read that waits in vain.
  const openTyping = async (...args) => {
    const link = await wire.open(...args);
    const read = link.read.bind(link);
    return Object.assign(link, {
      async read(count, timeoutMs) {
        const bytes = await read(count, timeoutMs);
        if (bytes.length === 0 && timeoutMs > 0) type();
        return bytes;
      },
    });
  };
  const lcd = await openDisplay(usb(LK204_25), { clock: wire.clock, open: openTyping });
  const events = [];
  lcd.onKey(({ key, type }) => void events.push(`${type} ${key}`));
  await lcd.native.readVersion();
  type();
  assert.equal(await lcd.native.readModuleType(), 0x57);
  await wire.advance(1000);
  assert.deepEqual(events, tapped(...typed));
});

test("the bytes that set a keypad up, listen to it and ask past it", async () => {
  const { lcd, wire, sent } = await open(LK204_25);
  await lcd.close();
  const again = await openDisplay(LK204_25, wire);
  assert.match(sent(), /FE 48 FE 93 00 FE 4F FE 7E 01 FE 55 08 FE 45 FE 52 FE 58 FE 4B FE 54$/);
  again.onKey(() => {});
  await wire.advance(1000);
  assert.equal(sent(), "FE 26 FE 41 FE 26");
  assert.equal(await again.native.readModuleType(), 0x09);
  await wire.advance(1000);
  assert.equal(sent(), "FE 4F FE 26 FE 37 FE 26 FE 41 FE 26");
});

test("on I²C replies are routed before the clear, and a poll comes every 100 ms", async () => {
  const keypad = { reports: "presses", debounceMs: 82, debounceStepUs: 8192 };
  const profile = varied(LK204_25, { keypad });
  const { lcd, wire, sent } = await open(profile, {}, { wire: "i2c" });
  await lcd.close();
  (await openDisplay(profile, wire)).onKey(() => {});
  await wire.advance(290);
  assert.match(
    sent(),
    /FE 48 FE A0 00 FE 93 00 FE 4F FE 60 FE 55 0A FE 45 FE 52 FE 58 FE 4B FE 54( FE 26){3}$/,
  );
});

test("a key just before the first listener counts, and one from before the opening does not", async () => {
  const { lcd, wire, device } = await open(LK204_25);
  device.pressKey("A");
  await lcd.close();
  const again = await openDisplay(LK204_25, wire);
  const keys = [];
  again.onKey(({ key }) => void keys.push(key));
  device.pressKey("B");
  await wire.advance(100);
  assert.deepEqual(keys, ["B"]);
});

test("a profile chooses the names and the kinds of event", async () => {
  const builtIn = await listening(LK204_7T_1U);
  builtIn.device.takeReply = replying([..."BHDCEAG"].map((code) => code.charCodeAt(0)));
  assert.deepEqual(
    await builtIn.heard(),
    ["up", "down", "left", "right", "enter", "menu", "back"].map((key) => `press ${key}`),
  );
  for (const [reports, events] of [["presses", ["press ok"]], ["releases", tapped("ok")]]) {
    const { device, heard } = await listening(
      varied(LK204_25, { keypad: { keys: { ok: 0x59 }, reports } }),
    );
    device.pressKey("ok");
    const first = await heard(2000);
    device.releaseKey("ok");
    assert.deepEqual([...first, ...await heard()], events);
  }
});

/** A stand-in for `takeReply` that gives these bytes once. */
function replying(bytes) {
  return () => Uint8Array.from(bytes.splice(0));
}

test("noise gives no error, no key without a code and no endless repeat", async () => {
  const { lcd, device, errors, heard } = await listening(LK204_25);
  device.takeReply = replying([0x00, 0xfe, 0xff, 0xc1, 0x7e, 0x61, 0x30, 0x42]);
  const events = await heard(11_000);
  assert.deepEqual(events, ["press B", "release B"]);
  assert.deepEqual(await heard(1000), []);
  device.takeReply = () => Uint8Array.of(0xc1, 0x13);
  await fails(lcd.native.readModuleType(), "TIMEOUT");
  await lcd.show(["still here"]);
  assert.deepEqual([errors, lcd.state], [[], "connected"]);
});

test("a module with no return line draws, and its polls are spaced out", async () => {
  for (const [profile, polls] of [[LK204_25, 1], [POLLED, 3]]) {
    const { lcd, wire, sent, errors } = await open(profile);
    wire.delayReplies(Infinity);
    lcd.onKey(() => {});
    await wire.advance(5000);
    assert.equal(sent().split("FE 26").length - 1, polls);
    await fails(lcd.native.readModuleType(), "TIMEOUT");
    assert.deepEqual([sent().includes("FE 37"), errors], [false, []]);
  }
});

test("what a raw command is answered with is no key", async () => {
  const { lcd, heard, tap } = await listening(usb(LK204_25));
  tap("A");
  await lcd.native.raw([0xfe, 0x37]);
  tap("B");
  assert.deepEqual(await heard(1000), tapped("A", "B"));
});

test("polling writes no EEPROM while the program has remember on", async () => {
  const { lcd, device, heard } = await listening(LK204_25);
  await lcd.native.remember(true);
  await lcd.native.readVersion();
  await heard();
  assert.deepEqual([device.modes.remember, device.eepromWrites], [false, 0]);
});

test("an LK162-12's keypad is ignored once its pins serve as outputs", async () => {
  for (const use of [(lcd) => lcd.gpo(7, true), (lcd) => lcd.native.output(7, true)]) {
    const { lcd, heard, tap } = await listening(LK162_12);
    await lcd.show(["drawing is no output"]);
    tap("R");
    assert.deepEqual(await heard(), tapped("R"));
    await use(lcd);
    tap("R");
    assert.deepEqual(await heard(), []);
  }
  const { lcd, heard, tap } = await listening(LK204_25);
  await lcd.gpo(6, true);
  tap("R");
  assert.deepEqual(await heard(), tapped("R"));
});

test("old firmware on I²C is not asked, since every read gives a key", async () => {
  const { lcd, sent } = await listening(OLD_FIRMWARE, "i2c");
  await fails(lcd.native.readModuleType(), "UNSUPPORTED", /gives a key/);
  assert.equal(sent(), "");
  assert.equal(await (await open(OLD_FIRMWARE)).lcd.native.readModuleType(), 0x09);
});

test("a wrong key map is refused before the wire is opened", async () => {
  const never = { open: () => assert.fail("The transport was opened") };
  for (
    const [keys, message] of [
      [{ up: "A", down: 0x41 }, /duplicate: 0x41 is both "up" and "down"/],
      [{ up: "!", down: "A" }, /duplicate: 0x41 is both the release of "up" and "down"/],
      [{ up: "a" }, /"up" a code from 1 to 94, not "a"/],
      [{ up: 0 }, /from 1 to 94, not 0/],
      [{ up: "AB" }, /keypad.keys.up must be one character or a whole number, not "AB"/],
      [{ "": "A" }, /1 to 64 printable/],
      [["A"], /keypad.keys must be an object/],
    ]
  ) await fails(openDisplay({ ...LK204_25, keypad: { keys } }, never), "INVALID_ARGUMENT", message);
});
