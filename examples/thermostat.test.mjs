// A unit test of your own screen, with no hardware: node --test examples/thermostat.test.mjs
import assert from "node:assert/strict";
import { test } from "node:test";
import { MOI_AL162A, openDisplay } from "orbital-lcd";
import { memory } from "orbital-lcd/memory";

// The code under test, which would live in your app.
function showThermostat(lcd, celsius) {
  const heats = celsius < 20;
  return lcd.show([`Küche ${celsius.toFixed(1)}°C`, heats ? "heating" : "idle"]).gpo(1, heats);
}

test("a cold room shows its temperature and switches the heating on", async () => {
  const wire = memory();
  await showThermostat(await openDisplay(MOI_AL162A, wire), 18.5);
  assert.deepEqual(wire.lines(), ["Küche 18.5°C    ", "heating         "]);
  assert.deepEqual(wire.emulator.outputs, [true, false, false]);
});

test("after a pulled cable the text returns, and the relay does not fire late", async () => {
  const wire = memory({ timers: "manual" });
  const lcd = await openDisplay(MOI_AL162A, wire);
  wire.unplug();
  await assert.rejects(showThermostat(lcd, 17), { code: "NO_ACK" });
  wire.plug();
  await wire.advance(2000);
  assert.equal(wire.lines()[0], "Küche 17.0°C    ");
  assert.equal(wire.emulator.outputs[0], false);
});
