// Debian's LCDd on an emulated LK204-25: it draws all four rows, and hears the keypad.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { test } from "node:test";
import { LK204_25 } from "../../../mod.ts";
import { emulator } from "../../../transports/memory.ts";
import { eventually, padded, start } from "../../support/helpers.ts";
import { freePort } from "../../support/lcdd.ts";
import { attachPty } from "../../support/pty.ts";

const KEYS = { A: "Left", B: "Right", M: "Enter", Y: "Up" };

function configuration(tty, port) {
  const drivers = readdirSync("/usr/lib").map((name) => `/usr/lib/${name}/lcdproc/`);
  return [
    `[server]\nDriverPath=${drivers.find(existsSync)}\nDriver=MtxOrb\nBind=127.0.0.1\nPort=${port}`,
    "ReportToSyslog=no\nServerScreen=no\nHeartbeat=off",
    `[MtxOrb]\nDevice=${tty}\nSize=20x4\nType=lkd\nSpeed=19200\nBrightness=600`,
    ...Object.entries(KEYS).map(([code, name]) => `KeyMap_${code}=${name}`),
  ].join("\n") + "\n";
}

/** A client's socket, once LCDd listens. */
async function connectTo(port) {
  let socket;
  await eventually(() =>
    new Promise((resolve) => {
      if (socket) return resolve(true);
      const attempt = connect(port, "127.0.0.1", () => resolve(Boolean(socket = attempt)));
      attempt.on("error", () => resolve(false));
    })
  );
  return socket;
}

test("LCDd draws on an emulated LK204-25, and its client gets the keys", async (t) => {
  const folder = mkdtempSync(`${tmpdir()}/lcdd-`);
  const device = emulator(LK204_25);
  const pty = attachPty(`${folder}/tty`, device);
  const port = await freePort();
  writeFileSync(`${folder}/LCDd.conf`, configuration(`${folder}/tty`, port));
  const lcdd = start(["/usr/sbin/LCDd", "-f", "-c", `${folder}/LCDd.conf`]);
  t.after(async () => {
    lcdd.child.kill("SIGKILL");
    await lcdd.ended;
    pty.remove();
    rmSync(folder, { recursive: true });
  });
  const socket = await connectTo(port);
  let heard = "";
  socket.setEncoding("utf8").on("data", (text) => heard += text);
  const tell = (...commands) => socket.write(`${commands.join("\n")}\n`);

  const rows = ["First", "Second", "Third", "The last cell is a Z"];
  tell("hello", `client_add_key -exclusively ${Object.values(KEYS).join(" ")}`);
  tell("screen_add s", "screen_set s -priority foreground -heartbeat off");
  for (const [row, text] of rows.entries()) {
    tell(`widget_add s ${row} string`, `widget_set s ${row} 1 ${row + 1} "${text}"`);
  }
  await eventually(() => device.lines(), padded(LK204_25, rows));

  for (const key of "MAYB") {
    device.pressKey(key);
    device.releaseKey(key);
  }
  const keys = () => [...heard.matchAll(/^key (\w+)/gm)].map(([, name]) => name);
  await eventually(keys, ["Enter", "Left", "Up", "Right"]);

  tell("output 5");
  await eventually(() => device.outputs, [true, false, true, false, false, false]);
  assert.deepEqual([device.brightness, device.violations], [153, []]);
});
