import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { eventually, onThisRuntime, run, start, succeed } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import { BACKEND, followTrace, plugAll, setParameter } from "./support/kernel.ts";
import { WIRINGS } from "./support/wirings.ts";

// Only the checkout has the packages compiled. Everywhere else "auto" has to fall back.
const UNBUILT = BACKEND !== "package";
const ROOT = UNBUILT ? `${process.env.UNBUILT_INSTALL}/node_modules/orbital-lcd` : ".";
const CLI = onThisRuntime(`${ROOT}/dist/script/cli/main.js`);

const FLAGS = {
  "MOI-AL202C on I²C": "--device moi-al202c --i2c 1 --write-address 0x50",
  "LCD0821 on a UART": "--device lcd0821 --serial /dev/ttyS1 --baud 19200",
  "MOP on 4-bit GPIO": "--device MOP-AL242A --gpio --rs 25 --enable 24 --data 23,17,18,22",
  "MOP on a backpack": "--device 24x2 --backpack 1 --address 0x27",
};

for (const [name, flags] of Object.entries(FLAGS)) {
  test(`${name}: orbital-lcd show and doctor`, () =>
    withGlass(WIRINGS[name], async ({ look, shows }) => {
      await succeed([...CLI, "show", ...flags.split(" ")], { input: "old\nGrüße\n-5°C\n" });
      await shows(["Grüße", "-5°C"]);
      const report = await succeed([...CLI, "doctor", ...flags.split(" ")]);
      const promised = report.match(/(?<=^ {2})[AB].*\]$/gm);
      assert.equal(promised[0].length, WIRINGS[name].profile.cols);
      await shows(promised.map((row) => row.replace("β", "ß")));
      assert.deepEqual(look().violations, []);
    }));
}

test("show follows a pipe through an unplugging, and warns once", async () => {
  const name = "MOI-AL202C on I²C";
  const { child, output, ended } = start([...CLI, "show", ...FLAGS[name].split(" ")]);
  try {
    await withGlass(WIRINGS[name], ({ shows }) => {
      child.stdin.write("one\n");
      return shows(["one"]);
    });
    setParameter("present", 0);
    child.stdin.write("two\n");
    await eventually(() => output.stderr !== "");
    child.stdin.write("three\n");
    await withGlass(WIRINGS[name], ({ shows }) => {
      plugAll();
      return shows(["two", "three"]);
    });
  } finally {
    plugAll();
    child.stdin.end();
  }
  const { status, stderr } = await ended;
  assert.match(stderr, /^orbital-lcd: .*no acknowledgement.*\n$/);
  assert.equal(status, 0);
});

test("doctor lists the devices and scans a bus without writing data", async () => {
  const newEvents = followTrace();
  // The rig has a Raspberry Pi's header, whose bus needs no --scan.
  const report = await succeed([...CLI, "doctor"]);
  assert.match(report, /I²C\n {2}ok {2}back end linux\n {2}ok/);
  assert.doesNotMatch(report, /compiler/);
  assert.match(
    report,
    /\n {2}orbital-lcd serve --system --backpack 1 --address 0x27 --device 16x2\n$/,
  );
  assert.match(report, /ok {2}\/dev\/i2c-1 \(lcdtap\)[^]*ok {2}\/dev\/ttyS1/);
  assert.match(report, /ok {2}\/dev\/gpiochip0 \(pinctrl-bcm2711, 28 lines, the header\)/);
  assert.deepEqual(report.match(/(?<=^ {2})0x\w+/gm), ["0x27", "0x28", "0x2E"]);
  assert.deepEqual(
    newEvents().filter(({ kind, bytes }) => kind !== "r" && bytes?.length !== 0),
    [],
  );
});

test("a denied permission names the path and the group", async () => {
  const files = ["/dev/i2c-1", "/dev/ttyS1", "/dev/gpiochip0", "/sys/class/gpio/export"];
  const asUser = ["setpriv", "--bounding-set=-dac_override", ...CLI];
  for (const file of files) chmodSync(file, 0);
  try {
    for (
      const [name, message] of [
        ["MOI-AL202C on I²C", /\/dev\/i2c-1.*usermod -aG i2c/],
        ["LCD0821 on a UART", /\/dev\/ttyS1.*usermod -aG dialout/],
        ["MOP on 4-bit GPIO", /\/dev\/gpiochip0.*usermod -aG gpio/],
      ]
    ) {
      const { status, stdout, stderr } = await run([
        ...asUser,
        "doctor",
        ...FLAGS[name].split(" "),
      ]);
      assert.match(stdout, message);
      assert.match(stderr, message);
      assert.equal(status, 4);
    }
  } finally {
    for (const file of files) chmodSync(file, file.startsWith("/sys") ? 0o200 : 0o600);
  }
});
