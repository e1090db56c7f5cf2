// An output may be a relay: what has been reported as failed or closed must never go out later.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { test } from "node:test";
import { LCD0821, openDisplay } from "../../mod.ts";
import { emulator } from "../../transports/memory.ts";
import { tcp } from "../../transports/stream.ts";
import { eventually, onThisRuntime, RUNTIME, succeed } from "../support/helpers.ts";
import { BACKEND } from "./support/kernel.ts";
import { setLoopback } from "./support/loopback.ts";

const PROGRAM = onThisRuntime(".cache/kernel/late_program.mjs");

/** A serial server on loopback, with an emulated LCD0821 on its port. */
async function withServer(body) {
  const device = emulator(LCD0821, { wire: "serial" });
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket);
    socket.on("error", () => {}).on("data", (bytes) => {
      device.feed(bytes);
      socket.write(Uint8Array.from(device.takeReply()));
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await body(device, server.address().port);
  } finally {
    setLoopback("up");
    for (const socket of sockets) socket.destroy();
    server.close();
  }
}

/** How many bytes the kernel still means to send to a port. */
function queuedFor(port) {
  const sockets = readFileSync("/proc/net/tcp", "utf8").trim().split("\n").slice(1);
  return sockets.map((line) => line.trim().split(/[\s:]+/))
    .filter((fields) => parseInt(fields[4], 16) === port)
    .reduce((sum, fields) => sum + parseInt(fields[6], 16), 0);
}

// No back end takes part in TCP.
if (BACKEND !== "package") {
  test("closing on a silent TCP server leaves nothing for the kernel to send", () =>
    withServer(async (device, port) => {
      await succeed([...PROGRAM, "silent", String(port)]);
      assert.deepEqual([queuedFor(port), device.outputs], [0, [false]]);
    }));

  test("closing on a healthy TCP server keeps the last frame", () =>
    withServer(async (device, port) => {
      const lcd = await openDisplay(LCD0821, tcp({ host: "127.0.0.1", port }));
      lcd.show(["last"]);
      await lcd.close();
      assert.equal(device.lines()[0], "last    ");
    }));

  test("with refreshMs, a silent TCP server is a TIMEOUT, and what was queued is dropped", () =>
    withServer(async (device, port) => {
      const errors = [];
      const options = { refreshMs: 500, onError: ({ code }) => errors.push(code) };
      await using lcd = await openDisplay(LCD0821, tcp({ host: "127.0.0.1", port }), options);
      setLoopback("down");
      await lcd.gpo(1, true).catch(() => {});
      await eventually(() => errors[0], "TIMEOUT");
      assert.equal(lcd.state, "reconnecting");
      await lcd.show(["back"]).catch(() => {});
      setLoopback("up");
      await eventually(() => [lcd.state, device.lines()[0]], ["connected", "back    "]);
      await eventually(() => queuedFor(port), 0);
      assert.deepEqual(device.outputs, [false]);
    }));
}

// Deno's transfers have threads of their own.
if (RUNTIME !== "deno") {
  test("with the thread pool full, I²C fails for that reason and sends nothing later", async () => {
    const seen = JSON.parse(await succeed([...PROGRAM, "full-pool"]));
    assert.match(seen.i2c, /^TIMEOUT .*thread pool is full/);
    assert.match(seen.serial, BACKEND === "package" ? /^TIMEOUT .*thread pool is full/ : /^sent$/);
    assert.deepEqual([seen.gpio, seen.i2cBytes, seen.isSerialLate], ["sent", [], false]);
  });
}
