// A command that saves, or moves the module, is cut off at each of its bytes in turn.
import assert from "node:assert/strict";
import { test } from "node:test";
import { defineProfile, MOI_AL202C, openDisplay } from "../../../mod.ts";
import { memory } from "../../../transports/memory.ts";
import { HEART, open, trimmed } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";

const OLD = new Array(16).fill(7);
const NEW = Array.from({ length: 16 }, (_, index) => 0x41 + index);
// If a module that had lost power took this for commands, it would move and lock itself.
const DANGEROUS = [1, 0xfe, 0x33, 0x20, 0xfe, 0xca, 0xf5, 0xa0, 0x40, 2, 3, 4, 5, 6, 7, 0xfe];

/** The ways in which the program can meet the module again. Each returns the display to go on with. */
const RETURNS = {
  "at once": { count: 6, next: ({ lcd }) => lcd },
  "after a reconnect": { count: 60, next: ({ lcd }) => lcd.refresh().then(() => lcd) },
  "as it closes": {
    count: 60,
    // Another transport object stands for another program, which knows nothing of the command.
    next: ({ lcd, wire }) =>
      lcd.close().then(() =>
        openDisplay(MOI_AL202C, { clock: wire.clock, open: (profile) => wire.open(profile) })
      ),
  },
  "when it is opened again": {
    count: Infinity,
    async next({ lcd, wire }) {
      wire.refuse({ count: Infinity });
      await lcd.close();
      wire.clearFaults();
      return await openDisplay(MOI_AL202C, wire);
    },
  },
};

for (const [when, { count, next }] of Object.entries(RETURNS)) {
  test(`customer data is the old value or the new, if the module is back ${when}`, async () => {
    for (const data of [NEW, DANGEROUS]) {
      for (let after = 0; after < 18; after++) {
        const display = await open(MOI_AL202C);
        await display.lcd.native.writeCustomerData(OLD);
        display.wire.refuse({ after, count });
        await fails(display.lcd.native.writeCustomerData(data), "NO_ACK", /old value or the new/);
        display.wire.clearFaults();
        const lcd = await next(display);
        assert.deepEqual([...await lcd.native.readCustomerData()], after < 2 ? OLD : data);
        if (data === NEW) assert.equal(display.device.eepromWrites, after < 2 ? 1 : 2);
        assert.deepEqual(trimmed(display.wire), ["", ""]);
      }
    }
  });

  test(`the module stays at its address, and unlocked, if it is back ${when}`, async () => {
    for (
      const [name, argument, length] of [["setAddress", 0x30, 3], [
        "saveLock",
        { display: true },
        5,
      ]]
    ) {
      for (let after = 0; after < length; after++) {
        const display = await open(MOI_AL202C);
        display.wire.refuse({ after, count });
        await fails(display.lcd.native[name](argument), "NO_ACK", /old value or the new/);
        display.wire.clearFaults();
        await (await next(display)).show("here");
        const { address, modes } = display.device;
        assert.deepEqual([address, modes.lock, trimmed(display.wire)[0]], [0x28, 0, "here"]);
      }
    }
  });
}

test("a command that is cut off after close() was called is completed too", async () => {
  const { lcd, wire, device } = await open(MOI_AL202C);
  wire.refuse({ after: 2, count: 24 });
  lcd.native.saveContrast(9);
  await lcd.close();
  assert.deepEqual([device.contrast, device.eepromWrites], [9, 1]);
});

test("the completion of a command may itself be cut off, anywhere", async () => {
  for (const data of [NEW, DANGEROUS]) {
    for (let after = 0; after < 36; after++) {
      const { lcd, wire } = await open(MOI_AL202C);
      wire.refuse({ after: 3, count: Infinity });
      await fails(lcd.native.writeCustomerData(data), "NO_ACK");
      wire.refuse({ after, count: 6 });
      await fails(lcd.refresh(), "NO_ACK");
      await lcd.refresh();
      assert.deepEqual([...await lcd.native.readCustomerData()], data);
    }
  }
});

test("a module that lost power meanwhile does not take the rest for commands", async () => {
  for (let after = 2; after < 18; after++) {
    const { lcd, wire, device } = await open(MOI_AL202C);
    await lcd.native.writeCustomerData(OLD);
    wire.refuse({ after, count: Infinity });
    await fails(lcd.native.writeCustomerData(DANGEROUS), "NO_ACK");
    wire.clearFaults();
    wire.powerCycle();
    await lcd.refresh();
    const saved = [...await lcd.native.readCustomerData()];
    assert.ok([OLD, DANGEROUS].some((value) => `${value}` === `${saved}`), `${saved}`);
    assert.deepEqual([device.address, device.modes.lock, trimmed(wire)], [0x28, 0, ["", ""]]);
  }
});

test("every other saved value is the old one or the new one too", async () => {
  for (
    const [length, save, read, value] of [
      [3, (native) => native.saveContrast(9), (device) => device.contrast, 9],
      [3, (native) => native.saveBrightness(9), (device) => device.brightness, 9],
      [4, (native) => native.saveStartupOutput(2, true), (device) => device.outputs[1], true],
      [42, (native) => native.saveStartupScreen("Hi"), (device) => trimmed(device).join(), "Hi,"],
      [3, (native) => native.contrast(9), (device) => device.contrast, 9],
    ]
  ) {
    for (let after = 0; after < length; after++) {
      const { lcd, wire, device } = await open(MOI_AL202C);
      const old = read(device);
      await lcd.native.remember(true);
      wire.refuse({ after, count: 6 });
      await fails(save(lcd.native), "NO_ACK", /old value or the new/);
      device.powerCycle();
      assert.equal(read(device), after < 2 ? old : value, `${save} after ${after}`);
      assert.deepEqual(device.violations, []);
    }
  }
});

test("a saved character is completed with its own rows", async () => {
  const { lcd, wire } = await open(MOI_AL202C, {}, { glyphs: { "♡": HEART } });
  wire.refuse({ after: 6, count: 6 });
  await fails(lcd.native.saveCharacter(1, 0, HEART), "NO_ACK");
  await lcd.native.loadBank(1);
  await lcd.native.write("\u{10fe00}");
  assert.equal(trimmed(wire)[0], "♡");
});

test("an output or a remember that is cut off does not take effect late", async () => {
  for (const call of [(native) => native.output(1, true), (native) => native.remember(true)]) {
    const { lcd, wire, device } = await open(MOI_AL202C);
    wire.refuse({ after: 2, count: 6 });
    const { message } = await fails(call(lcd.native), "NO_ACK");
    await lcd.native.contrast(1);
    assert.deepEqual([device.outputs[0], device.eepromWrites], [false, 0]);
    assert.doesNotMatch(message, /old value/);
  }
});

test("what a killed program left half sent neither moves nor locks the module", async () => {
  for (const half of [[0xfe], [0xfe, 0x33], [0xfe, 0xca, 0xf5, 0xa0], [0xfe, 0xcb, 0xf5, 0xa0]]) {
    const { lcd, wire, device } = await open(MOI_AL202C);
    await lcd.show("kept").then(() => lcd.close());
    await wire.advance(10);
    device.feed(half);
    await (await openDisplay(MOI_AL202C, wire, { clear: false })).line(1, "new");
    assert.deepEqual([device.address, device.modes.lock, device.eepromWrites], [0x28, 0, 0]);
    assert.deepEqual(trimmed(wire), ["kept", "new"]);
  }
});

test("on a wire that hides how much arrived, the error says that the value may be wrong", async () => {
  for (
    const [change, code] of [
      [{ interfaces: ["serial"] }, /NO_ACK|DISCONNECTED/],
      [{ quirks: { lateRefusal: true } }, /NO_ACK/],
    ]
  ) {
    const wire = memory({ timers: "manual" });
    const lcd = await openDisplay(defineProfile({ ...MOI_AL202C, ...change }), wire);
    wire.refuse({ after: 5 });
    const error = await lcd.native.writeCustomerData(NEW).catch((thrown) => thrown);
    assert.match(error.code, code);
    assert.match(error.message, /may have saved a wrong value; send it again/);
  }
});
