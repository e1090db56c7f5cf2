// The start of the one-file commands. No node_modules lies beside them, so this file supplies the
// packages that are imported at run time: mqtt for the server, and this library for a plug-in.
// Each is evaluated only when something imports it.
const PACKAGES = {
  "mqtt": () => require("mqtt"),
  "orbital-lcd": () => require("../dist/script/mod.js"),
  "orbital-lcd/backpack": () => require("../dist/script/transports/backpack.js"),
  "orbital-lcd/connect": () => require("../dist/script/connect.js"),
  "orbital-lcd/driver": () => require("../dist/script/driver.js"),
  "orbital-lcd/gpio": () => require("../dist/script/transports/gpio.js"),
  "orbital-lcd/i2c": () => require("../dist/script/transports/i2c.js"),
  "orbital-lcd/memory": () => require("../dist/script/transports/memory.js"),
  "orbital-lcd/preview": () => require("../dist/script/transports/preview.js"),
  "orbital-lcd/serial": () => require("../dist/script/transports/serial.js"),
  "orbital-lcd/server": () => require("../dist/script/server/mod.js"),
  "orbital-lcd/stream": () => require("../dist/script/transports/stream.js"),
  "orbital-lcd/system": () => require("../dist/script/transports/system.js"),
  "orbital-lcd/ui": () => require("../dist/script/ui/mod.js"),
};

Bun.plugin({
  name: "packages",
  setup(build) {
    for (const [name, load] of Object.entries(PACKAGES)) {
      build.module(name, () => ({ loader: "object", exports: load() }));
    }
  },
});

require("../dist/script/cli/main.js");
