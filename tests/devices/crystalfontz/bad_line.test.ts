// A line that adds noise, and spoils, loses or delays packets in both directions.
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import fc from "fast-check";
import { framed } from "../../../devices/crystalfontz/emulator_framing.ts";
import { CFA635 } from "../../../mod.ts";
import { CFAS } from "../../support/crystalfontz.ts";
import { forAll, open, trimmed } from "../../support/displays.ts";
import { fails, padded } from "../../support/helpers.ts";

/** Opens a display on which `toModule` and `toHost` list what befalls the next packets. */
async function openOnBadLine(profile) {
  const app = await open(profile, {}, { record: false });
  const { device, wire, lcd } = app;
  const [toModule, toHost, heard, underWay] = [[], [], [], []];
  const [feed, takeReply] = [device.feed.bind(device), device.takeReply.bind(device)];
  const befall = (packet, { kind, at, noise } = {}) => {
    if (kind === "lost") return [];
    if (kind === "noise") return [...noise, ...packet];
    if (kind === "fans") return [...framed([0x81, 4, 0, 1, 2, 3]), ...packet];
    if (kind === "cut") return packet.filter((_, index) => index !== at % packet.length);
    return packet.map((byte, index) =>
      kind === "spoilt" && index === at % packet.length ? byte ^ 1 << at % 7 : byte
    );
  };
  const outgoing = [];
  device.feed = ([byte]) => {
    if (byte === 0xff && outgoing.length === 0) return feed([byte]);
    if (outgoing.push(byte) === outgoing[1] + 4) feed(befall(outgoing.splice(0), toModule.shift()));
  };
  device.takeReply = () => {
    for (const bytes = [...takeReply()]; bytes.length > 0;) {
      const fault = toHost.shift();
      const due = wire.clock.now() + (fault?.kind === "late" ? fault.ms : 0);
      underWay.push({ due, bytes: befall(bytes.splice(0, bytes[1] + 4), fault) });
    }
    return Uint8Array.from(underWay[0]?.due <= wire.clock.now() ? underWay.shift().bytes : []);
  };
  lcd.onKey(({ key, type }) => void (type !== "repeat" && heard.push(`${type} ${key}`)));
  await wire.advance(100);
  return { ...app, toModule, toHost, heard };
}

const faultOf = (...kinds) =>
  fc.record({
    kind: fc.constantFrom("none", "noise", "cut", "spoilt", "lost", ...kinds),
    at: fc.nat(30),
    ms: fc.integer({ min: 200, max: 700 }),
    // Bytes that look like the start of a packet are the worst noise.
    noise: fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0x5f, 0x80, 1, 22)), { maxLength: 12 }),
  });

const STEP = fc.record({
  rows: fc.array(fc.constantFrom("Load 0.15", "Load 0.95 [ok]", "Łódź", "Śnieg 21°C", ""), {
    minLength: 2,
    maxLength: 2,
  }),
  key: fc.constantFrom(undefined, "up", "enter", "back"),
  toModule: fc.array(faultOf(), { maxLength: 1 }),
  toHost: faultOf("late", "fans"),
  /** How many packets each way pass unharmed first. */
  sparedOut: fc.nat(3),
  sparedIn: fc.nat(3),
});

for (const profile of CFAS) {
  test(`${profile.name}: a bad line never throws, loses a key or leaves a wrong cell`, () =>
    forAll([fc.array(STEP, { minLength: 4, maxLength: 8 })], async (steps) => {
      const { lcd, wire, device, errors, heard, ...line } = await openOnBadLine(profile);
      const pushes = [];
      for (const { rows, key, toModule, toHost, sparedOut, sparedIn } of steps) {
        line.toModule.splice(0, Infinity, ...new Array(sparedOut), ...toModule);
        line.toHost.splice(0, Infinity, ...new Array(sparedIn), toHost);
        if (key) device.pressKey(key);
        await lcd.show(rows);
        assert.deepEqual(device.lines(), padded(profile, rows));
        if (key) device.releaseKey(key);
        if (key) pushes.push(`press ${key}`, `release ${key}`);
        await wire.advance(2500);
        assert.deepEqual(heard, pushes);
      }
      assert.deepEqual([errors, device.violations, device.eepromWrites], [[], [], 0]);
      await lcd.close();
    }, Number(process.env.PROPERTY_RUNS ?? 8)));
}

test("a late answer does not pass for that of the next packet, which is lost", async () => {
  for (let spared = 1; spared < 4; spared++) {
    const { lcd, device, toHost, toModule } = await openOnBadLine(CFA635);
    await lcd.show(["-"]);
    toHost.push({ kind: "late", ms: 600 });
    toModule.push(...new Array(spared), { kind: "lost" });
    await lcd.show(["a", "b", "c", "d"]);
    assert.deepEqual(trimmed(device), ["a", "b", "c", "d"]);
  }
});

test("a push is heard although both of its reports are spoilt, again and again", async () => {
  const { wire, device, toHost, heard } = await openOnBadLine(CFA635);
  for (let at = 0; at < 5; at++) {
    toHost.push({ kind: "spoilt", at }, { kind: "cut", at });
    device.pressKey("left");
    device.releaseKey("left");
    await wire.advance(300);
    assert.deepEqual(heard.splice(0), ["press left", "release left"]);
  }
});

test("a module that falls silent counts as gone, and gets its screen when it is back", async () => {
  const { lcd, wire, device } = await open(CFA635);
  wire.delayReplies(Infinity);
  await fails(lcd.show(["Hello"]), "TIMEOUT");
  assert.equal(lcd.state, "reconnecting");
  wire.powerCycle();
  wire.clearFaults();
  await wire.advance(3000);
  assert.deepEqual([lcd.state, trimmed(device)[0]], ["connected", "Hello"]);
});
