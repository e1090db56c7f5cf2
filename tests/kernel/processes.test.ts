import assert from "node:assert/strict";
import { test } from "node:test";
import { MOP_AL242A, openDisplay } from "../../mod.ts";
import { gpio } from "../../transports/gpio.ts";
import { eventually, fails, onThisRuntime, start, succeed } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import { exportedPins, plugAll } from "./support/kernel.ts";
import { PINS, WIRINGS } from "./support/wirings.ts";

const PROGRAM = onThisRuntime(".cache/kernel/program.mjs");

for (
  const name of ["MOI-AL202C on I²C", "LCD0821 on a pty", "MOP on 4-bit GPIO", "MOP on a backpack"]
) {
  const wiring = WIRINGS[name];

  test(`${name}: after a process is killed in mid-frame, a new one draws and exits`, () =>
    withGlass(wiring, async ({ shows }) => {
      const victim = start([...PROGRAM, "stream", name]);
      try {
        await eventually(() => victim.output, { stdout: "streaming\n", stderr: "" });
        await fails(openDisplay(wiring.profile, wiring.connect()), "BUSY");
      } finally {
        victim.child.kill("SIGKILL");
        await victim.ended;
      }
      assert.equal(await succeed([...PROGRAM, "draw", name, name]), wiring.path ? "1\n1\n" : "");
      await shows(["New", "Ärger"]);
    }));
}

test("pins that a killed onoff program left exported are taken back", async () => {
  const victim = start(["node", ".cache/kernel/program.mjs", "stream", "MOP on 4-bit GPIO"], {
    env: { BACKEND: "package" },
  });
  await eventually(() => victim.output.stdout, "streaming\n").finally(() =>
    victim.child.kill("SIGKILL")
  );
  await victim.ended;
  assert.equal(exportedPins().length, 6);
  await using _lcd = await openDisplay(MOP_AL242A, gpio({ ...PINS, backend: "linux" }));
  assert.deepEqual(exportedPins(), []);
});

test("reconnecting does not keep a process alive", async () => {
  const output = await succeed([...PROGRAM, "abandon", "MOI-AL202C on I²C"]).finally(plugAll);
  assert.equal(output, "NO_ACK reconnecting\n");
});
