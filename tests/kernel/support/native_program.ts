// Draws on every wire with the default back end, in a setting where some native code would crash.
// Then it prints which native code the process has loaded. usage: native_program worker|armv6
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { isMainThread, Worker } from "node:worker_threads";
import { MOP_AL242A, openDisplay } from "../../../mod.ts";
import { gpio } from "../../../transports/gpio.ts";
import { inspectSystem } from "../../../transports/system.ts";
import { presentArm } from "../../support/platforms.ts";
import { PINS, WIRINGS } from "./wirings.ts";

const [setting, ...names] = process.argv.slice(2);

if (setting === "worker" && isMainThread) {
  new Worker(new URL(import.meta.url), { argv: [setting, ...names] });
} else {
  if (setting === "armv6") {
    // serialport picks its binary by the architecture, so it must see the true one.
    createRequire(import.meta.url)("serialport");
    presentArm({ machine: "armv6l" });
  }
  await inspectSystem();
  for (const name of names) {
    await using lcd = await openDisplay(WIRINGS[name].profile, WIRINGS[name].connect());
    await lcd.show([setting]);
  }
  const unsafe = gpio({ ...PINS, backend: setting === "worker" ? "package" : "linux" });
  await openDisplay(MOP_AL242A, unsafe)
    .catch(({ code, message }) => console.log(code, message));
  const maps = readFileSync("/proc/self/maps", "utf8");
  console.log(["koffi", "epoll", "serialport"].filter((name) => maps.includes(name)).join());
}
