import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { LCD0821, MOI_AL202C, MOP_AL242A, openDisplay } from "../../../mod.ts";
import { forAll, MODELS, open, trimmed, watchDevice } from "../../support/displays.ts";
import { drawingCall, drawOnBoth, Grid } from "../../support/grid.ts";
import { bytesOf, fails } from "../../support/helpers.ts";

const after = fc.nat(40);
const SEEN_FAULTS = [
  fc.tuple(fc.constant("refuse"), fc.record({ after, count: fc.integer({ min: 1, max: 30 }) })),
  fc.constantFrom(["unplug"], ["plug", { keptPower: true }], ["advance", 300]),
];
const UNSEEN_FAULTS = [
  fc.tuple(fc.constant("dropByte"), fc.record({ after })),
  fc.constantFrom(["powerCycle"], ["plug"], ["slow", 3], ["slow", 1]),
];

for (
  const [profile, wiring] of [...MODELS.map((model) => [model, {}]), [LCD0821, { wire: "i2c" }]]
) {
  for (const isSeen of [true, false]) {
    const repair = isSeen
      ? "recovery alone repairs faults that can be seen"
      : "a refresh repairs any fault";
    test(`${profile.name} ${wiring.wire ?? ""}: ${repair}`, () => {
      const fault = fc.oneof(...SEEN_FAULTS, ...isSeen ? [] : UNSEEN_FAULTS);
      const step = fc.tuple(fault, drawingCall(profile), fc.boolean());
      return forAll([fc.array(step, { maxLength: 15, size: "max" })], async (steps) => {
        const { lcd, wire, device } = await open(
          profile,
          isSeen ? {} : { refreshMs: 5000 },
          wiring,
        );
        const grid = new Grid(profile);
        let unsettled = 0;
        for (const [[name, options], call, isAwaited] of steps) {
          await wire[name](options);
          unsettled++;
          const drawn = drawOnBoth(lcd, grid, [call])
            .catch((error) => assert.match(error.code, /NO_ACK|DISCONNECTED/))
            .then(() => unsettled--);
          if (isAwaited) await drawn;
        }
        await wire.advance(0);
        wire.clearFaults();
        wire.plug({ keptPower: isSeen });
        await wire.advance(isSeen ? 2100 : 8000);
        assert.deepEqual([wire.lines(), lcd.state, unsettled], [grid.lines(), "connected", 0]);
        if (isSeen) assert.equal(device.eepromWrites, 0);
        await lcd.close();
      }, 100);
    });
  }
}

test("a byte that an MOI refuses is sent again, with no repaint", async () => {
  const { lcd, wire, sent } = await open(MOI_AL202C);
  wire.refuse({ after: 1, count: 3 });
  await lcd.write("abc");
  assert.equal(sent(), "61 62 63");
});

test("an LCD0821 on I²C that loses the last byte of a frame is repainted", async () => {
  const { lcd, wire } = await open(LCD0821, {}, { wire: "i2c" });
  wire.refuse({ after: 2 });
  await lcd.write("abc");
  assert.equal(trimmed(wire)[0], "abc");
});

test("modes, settings, glyphs and text return within 2 s, with no further call", async () => {
  const { lcd, wire, device } = await open(MOI_AL202C);
  const states = [];
  lcd.onStateChange((state) => states.push(state));
  await lcd.show(["Łódź"]).contrast(7).brightness(8).backlight(false).cursor("underline");
  wire.unplug();
  await fails(lcd.line(1, "newer"), "NO_ACK");
  await wire.advance(600_000);
  wire.plug();
  await wire.advance(2000);
  const { contrast, brightness, backlight, cursor, modes } = device;
  assert.deepEqual(
    [trimmed(wire), contrast, brightness, backlight, cursor.underline, modes.scroll, states],
    [["Łódź", "newer"], 7, 8, false, true, false, ["reconnecting", "connected"]],
  );
});

test("a failed output or native command is reported, and never replayed", async () => {
  const { lcd, wire, device } = await open(MOI_AL202C);
  wire.unplug();
  await fails(lcd.gpo(1, true), "NO_ACK", /gpo\(1, true\).*not be repeated/);
  await fails(lcd.native.saveContrast(3), "NO_ACK", /not sent/);
  wire.plug();
  await wire.advance(2000);
  assert.deepEqual([lcd.state, device.outputs[0], device.eepromWrites], ["connected", false, 0]);
});

test("a module opens from any half of any drawing command, with auto-scroll on", async () => {
  for (const profile of [MOI_AL202C, LCD0821]) {
    for (
      const command of ["FE 4E 01 00 00 00 00 00 00 00 00", "FE 47 01 01", "FE 7C 01 01 00 05"].map(
        bytesOf,
      )
    ) {
      for (let length = 1; length < command.length; length++) {
        const { lcd, wire, device } = await open(profile);
        await lcd.close();
        device.feed([0xfe, 0x51, ...command.slice(0, length)]);
        const rows = ["Ł".repeat(profile.cols), "b".repeat(profile.cols)];
        await (await openDisplay(profile, wire, { clear: false })).show(rows);
        assert.deepEqual([wire.lines(), device.eepromWrites], [rows, 0]);
      }
    }
  }
});

test("a panel opens from a shifted, dark display that counts down", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  await lcd.write("kept");
  lcd.native.shiftDisplay("left");
  lcd.native.entryMode({ direction: "left", shift: true });
  lcd.native.displayControl({ display: false });
  await lcd.close();
  await (await openDisplay(MOP_AL242A, wire, { clear: false })).line(1, "new");
  assert.deepEqual(trimmed(wire), ["kept", "new"]);
});

test("a periodic refresh never blanks the glass", async () => {
  for (const profile of MODELS) {
    const { lcd, wire, device } = await open(profile, { refreshMs: 1000 }, { bits: 8 });
    await lcd.show(["Łódź", "21°C"]);
    const seen = new Set();
    watchDevice(device, () => seen.add(trimmed(device).join()));
    await wire.advance(3000);
    assert.deepEqual([...seen], ["Łódź,21°C"]);
  }
});

test("on a 4-bit bus a refresh leaves two-line mode for one step of 100 µs only", async () => {
  const { lcd, wire, device } = await open(MOP_AL242A);
  await lcd.show(["top", "bottom"]);
  const times = [];
  watchDevice(
    device,
    () => trimmed(device).join() === "top,bottom" || times.push(wire.clock.now()),
  );
  await lcd.refresh();
  assert.ok(times.at(-1) - times[0] < 0.102);
});

test("close ends while the device is gone, and nothing is sent afterwards", async () => {
  const { lcd, wire, sent } = await open(MOI_AL202C);
  wire.unplug();
  lcd.write("lost");
  await lcd.close({ clear: true });
  wire.plug();
  await wire.advance(10_000);
  assert.deepEqual([lcd.state, sent()], ["closed", ""]);
});
