import assert from "node:assert/strict";
import { test } from "node:test";
import { LCD0821, MOI_AL202C, MOP_AL242A, openDisplay } from "../../mod.ts";
import { fails, hexOf } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import { followTrace, plugAll, setParameter } from "./support/kernel.ts";
import { onGpio, PINS, WIRINGS } from "./support/wirings.ts";

const MOI = WIRINGS["MOI-AL202C on I²C"];

test("queries over I²C are routed, and read 3 ms later", async () => {
  await using lcd = await openDisplay(MOI_AL202C, MOI.connect());
  const newEvents = followTrace();
  const data = Array.from({ length: 16 }, (_, index) => index * 3);
  setParameter("reply", [0x50, 0x19, ...data]);
  assert.equal(await lcd.native.readModuleType(), 0x50);
  const events = newEvents();
  assert.equal(
    events.map(({ kind, bytes }) => kind + hexOf(bytes)).join(" "),
    "wFE wA0 w00 wFE w37 r50",
  );
  assert.ok(events.at(-1).us - events.at(-2).us >= 3000);
  assert.equal(await lcd.native.readVersion(), 0x19);
  assert.deepEqual([...await lcd.native.readCustomerData()], data);
});

test("a query over a serial port is answered", () => {
  const wiring = WIRINGS["LCD0821 on a pty"];
  return withGlass(wiring, async () => {
    await using lcd = await openDisplay(LCD0821, wiring.connect());
    for (let round = 0; round < 3; round++) assert.equal(await lcd.native.readModuleType(), 0x01);
  });
});

for (const name of ["MOI-AL202C on I²C", "LCD0821 on a UART"]) {
  test(`${name}: a query without a reply ends in TIMEOUT, and later writes work`, () =>
    withGlass(WIRINGS[name], async ({ shows }) => {
      await using lcd = await openDisplay(WIRINGS[name].profile, WIRINGS[name].connect());
      await fails(lcd.native.readModuleType(), "TIMEOUT", /FE 37/);
      await lcd.write("alive");
      await shows(["alive"]);
    }));
}

test("the display follows its module to a new address", async () => {
  await using lcd = await openDisplay(MOI_AL202C, MOI.connect());
  const newEvents = followTrace();
  setParameter("present", "0x28,0x30");
  await lcd.native.setAddress(0x30);
  await lcd.write("A").finally(plugAll);
  assert.equal(
    newEvents().map(({ address, bytes }) => `${hexOf([address])}:${hexOf(bytes)}`).join(" "),
    "28:FE 28:33 28:60 30:41",
  );
});

test("an HD44780 is read and paced with the data lines released before R/W rises", () => {
  const wiring = onGpio(MOP_AL242A, { ...PINS, rw: 26, busyFlag: true });
  return withGlass(wiring, async ({ look, events }) => {
    await using lcd = await openDisplay(MOP_AL242A, wiring.connect());
    setParameter("inputs", 1 << PINS.data[0] | 1 << PINS.data[2]);
    assert.deepEqual(await lcd.native.readStatus(), { busy: false, address: 0x55 });
    assert.deepEqual([...await lcd.native.readDdram(0, 2)], [0x55, 0x55]);
    setParameter("inputs", 1 << PINS.data[3]);
    await fails(lcd.write("stuck"), "TIMEOUT", /busy flag/).finally(() =>
      setParameter("inputs", 0)
    );
    look();
    const reads = events.filter(({ levels }) => levels >> 26 & 1);
    assert.ok(reads.length > 0);
    assert.ok(reads.every(({ outputs }) => PINS.data.every((line) => !(outputs >> line & 1))));
  });
});
