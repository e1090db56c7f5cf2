// LCDd, and `serve` with the config that `import` prints, each drive a module from one LCDd.conf.
import assert from "node:assert/strict";
import { test } from "node:test";
import { deviceNamed } from "../../../connect.ts";
import { emulator } from "../../../transports/memory.ts";
import { eventually as until, start, succeed } from "../../support/helpers.ts";
import { driverFolder, freePort } from "../../support/lcdd.ts";
import { attachPty } from "../../support/pty.ts";
import { withScratch } from "../../support/scratch.ts";
import { lcdprocClient } from "../../support/server.ts";

const CLI = ["bun", "cli/main.ts"];
const eventually = (look, wanted = true) => until(look, wanted, 20_000);

const RIGHT_REPORT = [0x80, 0x01, 0x04, 0xdc, 0x95];

/** Each module, its driver and section, and what its keypad sends for Right. */
const FORMS = [
  ["lcd2041", "MtxOrb", "hasAdjustableBacklight=no"],
  ["lcd0821", "MtxOrb", "Size=8x2 Speed=9600 Contrast=700 hasAdjustableBacklight=no"],
  ["lk204-25", "MtxOrb", "Type=lkd Speed=38400 Brightness=600 KeyMap_A=Down KeyMap_G=Right", [
    0x47,
  ]],
  ["lk402-25", "MtxOrb", "Type=lkd Size=40x2 Contrast=0x100"],
  // The brightness is not compared: LCDd sends step 3 for its brightest, which our manual calls 25%.
  ["vk162-12", "MtxOrb", "Type=vkd Size=16x2 Speed=2400 hasAdjustableBacklight=no"],
  ["adafruit-usb-16x2", "MtxOrb", "Type=lkd Size=16x2 Contrast=800 Brightness=500"],
  ["cfa633", "CFontzPacket", "", RIGHT_REPORT],
  ["cfa533", "CFontzPacket", "Model=533 Speed=115200 Contrast=350"],
  ["cfa631", "CFontzPacket", "Model=631 Brightness=400"],
  ["cfa635", "CFontzPacket", "Model=635 Contrast=350 Brightness=500", RIGHT_REPORT],
];

/** What a server does with a module: its greeting, levels and speed, and what a client hears. */
async function observe(command, { profile, path, port, keyBytes }) {
  const [module, pressed] = [emulator(profile, { wire: "serial" }), []];
  const takeReply = () => Uint8Array.from([...module.takeReply(), ...pressed.splice(0)]);
  const pty = attachPty(path, { feed: (bytes) => module.feed(bytes), takeReply });
  const { child, ended } = start(command);
  let client;
  try {
    await eventually(() => module.lines().slice(0, 2).map((row) => row.trimEnd()), [
      " {One}",
      "Two",
    ]);
    client = await lcdprocClient(port);
    await client.addScreen("s", "Client");
    await client.tell("client_add_key -shared Right");
    await eventually(() => module.lines()[0].trimEnd(), "Client");
    pressed.push(...keyBytes ?? []);
    if (keyBytes) await eventually(() => client.events.includes("key Right"));
    const { contrast, brightness } = module;
    const speed = await succeed(["stty", "-F", path, "speed"]);
    const size = /wid \d+ hgt \d+/.exec(client.greeting)[0];
    client.socket.destroy();
    child.kill();
    await ended;
    pty.pump();
    return { contrast, brightness, speed, size, farewell: module.lines()[0].trimEnd() };
  } finally {
    client?.socket.destroy();
    child.kill("SIGKILL");
    await ended;
    pty.remove();
  }
}

async function prepared(save, driver, lines) {
  const port = await freePort();
  const conf = save(
    "LCDd.conf",
    [
      ...["[server]", `DriverPath=${driverFolder()}`, `Driver=${driver}`, `Port=${port}`],
      ...["ReportToSyslog=no", "Heartbeat=off", "ServerScreen=no"],
      ...['Hello=" {One}"', "Hello=Two # a comment", "GoodBye=Bye"],
      ...[`[${driver}]`, ...lines, ""],
    ].join("\n"),
  );
  const config = save("config.toml", await succeed([...CLI, "import", conf]));
  return {
    port,
    theirs: ["/usr/sbin/LCDd", "-f", "-c", conf],
    ours: [...CLI, "serve", "--http", "off", "--config", config],
  };
}

for (const [name, driver, settings, keyBytes] of FORMS) {
  test(`an imported ${driver} drives a ${name} as LCDd does`, () =>
    withScratch(async (save, folder) => {
      const path = `${folder}/${name.startsWith("adafruit") ? "ttyACM0" : "tty"}`;
      const lines = [`Device=${path}`, ...settings.split(" ")];
      const { port, theirs, ours } = await prepared(save, driver, lines);
      const profile = await deviceNamed(name);
      const wanted = await observe(theirs, { profile, path, port, keyBytes });
      assert.equal(wanted.farewell, "Bye");
      assert.deepEqual(await observe(ours, { profile, path, port, keyBytes }), wanted);
    }));
}

for (const [driver, ...lines] of [["text"], ["text", "Size=16x2"], ["curses"]]) {
  test(`an imported ${driver} ${lines} has LCDd's size`, () =>
    withScratch(async (save) => {
      const { port, theirs, ours } = await prepared(save, driver, lines);
      const sizes = [];
      for (const command of [theirs, ours]) {
        const { child, ended } = start(command, { env: { TERM: "vt100" } });
        try {
          let client;
          await eventually(async () => !!(client = await lcdprocClient(port).catch(() => {})));
          client.socket.destroy();
          sizes.push(/wid \d+ hgt \d+/.exec(client.greeting)[0]);
        } finally {
          child.kill("SIGKILL");
          await ended;
        }
      }
      assert.equal(sizes[1], sizes[0]);
    }));
}
