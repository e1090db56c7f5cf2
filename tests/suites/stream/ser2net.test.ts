import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { LCD0821, LK204_25, openDisplay } from "../../../mod.ts";
import { emulator } from "../../../transports/memory.ts";
import { tcp } from "../../../transports/stream.ts";
import { eventually, fails, start } from "../../support/helpers.ts";
import { attachPty } from "../../support/pty.ts";

/** ser2net must come back on the same port, so the system is asked for one beforehand. */
async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** An emulated module on a pty, and a ser2net for it that the test can start and stop. */
async function withSer2net(profile, body) {
  const folder = mkdtempSync(join(tmpdir(), "ser2net-"));
  const [path, config] = [join(folder, "ttyLCD"), join(folder, "ser2net.yaml")];
  const port = await freePort();
  const device = emulator(profile, { wire: "serial" });
  const pty = attachPty(path, device);
  writeFileSync(
    config,
    `connection: &lcd
  accepter: tcp(nodelay),127.0.0.1,${port}
  connector: serialdev,${path},19200n81,local
  options:
    kickolduser: true
    chardelay: false
`,
  );
  let server;
  const startServer = () => server = start(["/usr/sbin/ser2net", "-n", "-u", "-c", config]);
  const stopServer = (signal) => (server?.child.kill(signal), server?.ended);
  try {
    await body({ device, transport: tcp({ host: "127.0.0.1", port }), startServer, stopServer });
  } finally {
    await stopServer("SIGKILL");
    pty.remove();
    rmSync(folder, { recursive: true });
  }
}

test("ser2net carries a display and its replies across its own restart", () =>
  withSer2net(LCD0821, async ({ device, transport, startServer, stopServer }) => {
    const errors = [];
    const options = { retry: true, onError: (error) => errors.push(error.code) };
    await using lcd = await openDisplay(LCD0821, transport, options);
    startServer();
    await eventually(() => lcd.state, "connected");
    for (const signal of ["SIGTERM", "SIGKILL"]) {
      await lcd.show(["Grüße", "before"]);
      await eventually(() => device.lines(), ["Grüße   ", "before  "]);
      errors.length = 0;
      await stopServer(signal);
      // Nothing is drawn here, so the end has to be noticed while idle.
      await eventually(() => [lcd.state, errors[0]], ["reconnecting", "DISCONNECTED"]);
      await assert.rejects(async () => await lcd.line(1, signal), { name: "LcdError" });
      device.powerCycle();
      startServer();
      await eventually(() => [lcd.state, device.lines()], ["connected", [
        "Grüße   ",
        `${signal} `,
      ]]);
      assert.equal(await lcd.native.readModuleType(), 1);
    }
    assert.deepEqual(device.violations, []);
    await stopServer("SIGTERM");
    await fails(openDisplay(LCD0821, transport), "NOT_FOUND", /ECONNREFUSED/);
  }));

test("a keypad's keys arrive through ser2net, also after its restart", () =>
  withSer2net(LK204_25, async ({ device, transport, startServer, stopServer }) => {
    await using lcd = await openDisplay(LK204_25, transport, { retry: true, onError() {} });
    const pressed = [];
    lcd.onKey(({ key, type }) => void (type === "press" && pressed.push(key)));
    for (const key of ["A", "Y"]) {
      startServer();
      await eventually(() => lcd.state, "connected");
      assert.equal(await lcd.native.readModuleType(), 0x09);
      device.pressKey(key);
      device.releaseKey(key);
      await eventually(() => pressed.at(-1), key);
      await stopServer("SIGTERM");
      await eventually(() => lcd.state, "reconnecting");
    }
    assert.deepEqual(pressed, ["A", "Y"]);
  }));
