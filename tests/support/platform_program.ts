// Opens every wire on a platform that is only presented, and prints as JSON what came of it and
// which native code was asked for. It needs Node. usage: platform_program SETTING_AS_JSON
import Module from "node:module";
import process from "node:process";
import { LCD0821, MOP_AL242A, openDisplay } from "../../mod.ts";
import { backpack } from "../../transports/backpack.ts";
import { gpio } from "../../transports/gpio.ts";
import { serial } from "../../transports/serial.ts";
import { inspectSystem } from "../../transports/system.ts";
import { presentArm } from "./platforms.ts";

const { arm, platform } = JSON.parse(process.argv[2]);
const asked = new Set();

// No native package is installed on the presented platform.
const resolve = Module._resolveFilename;
Module._resolveFilename = (name, ...rest) => {
  const native = /koffi|onoff|i2c-bus|serialport/.exec(name)?.[0];
  if (!native) return resolve.call(Module, name, ...rest);
  asked.add(native);
  throw Object.assign(new Error(`Cannot find module '${name}'`), { code: "MODULE_NOT_FOUND" });
};
process.dlopen = (_, path) => {
  asked.add(path.includes("koffi") ? "koffi" : path);
  throw new Error("No binary runs on a platform that is only presented");
};
if (arm) presentArm(arm);
if (platform) Object.defineProperty(process, "platform", { value: platform });

const outcome = (profile, transport) =>
  openDisplay(profile, transport).then(
    () => "opened",
    ({ code, message }) => `${code}: ${message}`,
  );

const errors = {
  "i2c-bus": await outcome(MOP_AL242A, backpack({ bus: 999 })),
  onoff: await outcome(MOP_AL242A, gpio({ rs: 1, enable: 2, data: [3, 4, 5, 6], chip: 999 })),
  serialport: await outcome(LCD0821, serial({ path: "tests/no-such-port" })),
};
const { backends } = (await inspectSystem()).i2c;
console.log(JSON.stringify({ errors, backends, asked: [...asked].sort() }));
