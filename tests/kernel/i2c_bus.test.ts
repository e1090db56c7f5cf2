// What a bus has beyond one display: limits of its adapter, other users and a multiplexer.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { MOI_AL202C, MOP_AL242A, openDisplay } from "../../mod.ts";
import { backpack } from "../../transports/backpack.ts";
import { i2c } from "../../transports/i2c.ts";
import { scanI2c, surveyI2c } from "../../transports/system.ts";
import { fails, padded, RUNTIME } from "../support/helpers.ts";
import { tracedGlass, withGlass } from "./support/glass.ts";
import {
  BACKEND as backend,
  followTrace,
  openFileCount,
  setParameter,
  withParameters,
} from "./support/kernel.ts";
import { onBackpack, WIRINGS } from "./support/wirings.ts";

const MOI = WIRINGS["MOI-AL202C on I²C"];
const BACKPACK = WIRINGS["MOP on a backpack"];
const BURSTS = { ...MOI, connect: () => i2c({ bus: 1, backend, pacing: { burst: 256 } }) };
const BACKENDS = RUNTIME === "node" ? ["package", "linux"] : ["linux"];

for (
  const [adapter, parameters, longest] of [
    ["cuts a message at 61 bytes without an error", { cut_len: 61 }, 60],
    ["refuses over 32 bytes", { max_len: 32 }, 32],
    ["refuses over 3 bytes", { max_len: 3 }, 3],
  ]
) {
  test(`full frames arrive through an adapter that ${adapter}`, () =>
    withParameters(parameters, async () => {
      for (const wiring of [BACKPACK, onBackpack("adafruit"), BURSTS]) {
        await withGlass(wiring, async ({ look, events }) => {
          const frame = ["ŁŻĆŃ", "ĘĄŚŹ"].map((text) => text.padEnd(wiring.profile.cols, "x"));
          await using lcd = await openDisplay(wiring.profile, wiring.connect());
          await lcd.show(frame);
          assert.deepEqual(look().lines(), frame);
          // Bursts are faster than the module's manual allows, which is what they are for.
          if (wiring !== BURSTS) assert.deepEqual(look().violations, []);
          const most = Math.max(...events.map(({ bytes }) => bytes.length));
          assert.ok(most <= longest && most >= longest / 4, `${most} bytes`);
        });
      }
    }));
}

test("a reply that is too long for the adapter is read in parts", () =>
  withParameters({ max_len: 6 }, async () => {
    await using lcd = await openDisplay(MOI_AL202C, MOI.connect());
    const data = Array.from({ length: 16 }, (_, index) => index * 3);
    setParameter("reply", data);
    assert.deepEqual([...await lcd.native.readCustomerData()], data);
  }));

test("a second open of an address gets BUSY on either back end, and sends nothing", async () => {
  const lcd = await openDisplay(MOP_AL242A, BACKPACK.connect());
  const newEvents = followTrace();
  const files = openFileCount();
  for (const backend of BACKENDS) {
    const second = openDisplay(MOP_AL242A, backpack({ bus: 1, backend }));
    await fails(second, "BUSY", /bus 1.*0x27.*another display or program/);
  }
  assert.deepEqual(newEvents(), []);
  // Node keeps a spare descriptor from its first socket on.
  assert.ok(openFileCount() <= files + 1);
  await lcd.close();
  for (const backend of BACKENDS) {
    await (await openDisplay(MOP_AL242A, backpack({ bus: 1, backend }))).close();
  }
});

test("the claim moves with a module to its new address", () =>
  withParameters({ present: "0x28,0x30" }, async () => {
    await using lcd = await openDisplay(MOI_AL202C, MOI.connect());
    await lcd.native.setAddress(0x30);
    await lcd.write("A");
    await fails(openDisplay(MOI_AL202C, i2c({ bus: 1, address: 0x30, backend })), "BUSY", /0x30/);
    await using _atTheOldAddress = await openDisplay(MOI_AL202C, MOI.connect());
  }));

test("a scan lists held addresses, and sends nothing to them or to address 0", () =>
  withParameters({ present: "0,0x27,0x28,0x2e,0x3e,0x62" }, async () => {
    await using _lcd = await openDisplay(MOI_AL202C, MOI.connect());
    writeFileSync("/sys/bus/i2c/devices/i2c-1/new_device", "dummy 0x27");
    try {
      const newEvents = followTrace();
      assert.deepEqual(await surveyI2c({ bus: 1, backend }), [
        { address: 0x27, heldBy: 'the kernel driver "dummy"' },
        { address: 0x28, heldBy: "another program" },
        { address: 0x2e },
        { address: 0x3e },
        { address: 0x62 },
      ]);
      assert.deepEqual(await scanI2c({ bus: 1, backend }), [0x28, 0x2e, 0x3e]);
      await fails(openDisplay(MOP_AL242A, BACKPACK.connect()), "BUSY", /0x27.*kernel driver/);
      const isHarmful = ({ kind, address, bytes }) =>
        [0, 0x27, 0x28].includes(address) || (kind === "r" ? address === 0x3e : bytes.length > 0);
      assert.deepEqual(newEvents().filter(isHarmful), []);
    } finally {
      writeFileSync("/sys/bus/i2c/devices/i2c-1/delete_device", "0x27");
    }
  }));

test("two displays at one address work at once behind a multiplexer", () =>
  withParameters({ present: "0x27,0x70", mux: 1 }, async () => {
    const newEvents = followTrace();
    await Promise.all([22, 23].map(async (bus) => {
      await using lcd = await openDisplay(MOP_AL242A, backpack({ bus, backend }));
      for (let frame = 0; frame <= 3; frame++) await lcd.show([`bus ${bus}`, `frame ${frame}`]);
    }));
    const heardBy = { 1: [], 2: [] };
    const channels = [];
    for (const event of newEvents()) {
      if (event.address === 0x70) channels.push(event.bytes[0]);
      else heardBy[channels.at(-1)].push(event);
    }
    assert.match(channels.join(""), /1+2+1+2/, "The two must have taken turns");
    for (const [channel, bus] of [[1, 22], [2, 23]]) {
      const glass = tracedGlass(BACKPACK, () => heardBy[channel]).look();
      assert.deepEqual(glass.lines(), padded(MOP_AL242A, [`bus ${bus}`, "frame 3"]));
      assert.deepEqual(glass.violations, []);
    }
  }));
