import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { LCD0821, LK204_25, MOI_AL202C, openDisplay } from "../../mod.ts";
import { emulator } from "../../transports/memory.ts";
import { stream, tcp } from "../../transports/stream.ts";
import { eventually, fails, hexOf, padded } from "../support/helpers.ts";
import { moduleBehindStreams } from "../support/stream_port.ts";

const QUIET = { onError() {} };

async function openLink() {
  const { open, ports } = moduleBehindStreams(LCD0821);
  return { link: await stream(open).open(LCD0821), port: ports[0] };
}

test("a stream draws, answers queries, and is let go of before its port is closed", async () => {
  const { open, device, ports } = moduleBehindStreams(LCD0821);
  const lcd = await openDisplay(LCD0821, stream(open));
  ports[0].written.length = 0;
  await lcd.at(1, 2).write("Hi");
  assert.equal(hexOf(ports[0].written), "FE 47 03 02 48 69");
  assert.equal(await lcd.native.readModuleType(), 1);
  await lcd.close();
  assert.deepEqual([device.lines(), device.violations], [padded(LCD0821, ["", "  Hi"]), []]);
  assert.deepEqual(ports[0].settings, { baudRate: 19200 });
  assert.deepEqual(ports[0].calls, ["end", "cancel", "close"]);
});

test("a write lasts at least as long as its bytes need on the line", async () => {
  const link = await stream(moduleBehindStreams(LCD0821).open, { baudRate: 1200 }).open(LCD0821);
  const start = performance.now();
  await link.write(new Uint8Array(6).fill(0x41));
  assert.ok(performance.now() - start >= 50);
  await link.close();
});

test("without readable, drawing works and a query is refused", async () => {
  const { open, device } = moduleBehindStreams(LCD0821);
  await using lcd = await openDisplay(LCD0821, stream(() => ({ writable: open().writable })));
  await lcd.show(["one way"]);
  assert.equal(device.lines()[0], "one way ");
  await fails(lcd.native.readModuleType(), "UNSUPPORTED");
});

const ENDINGS = {
  "readable ends": (port) => port.incoming.close(),
  "readable fails": (port) => port.incoming.error(new Error("The device has been lost")),
  "writable fails": (port) => port.outgoing.error(new Error("Broken pipe")),
};

for (const [name, end] of Object.entries(ENDINGS)) {
  test(`when ${name}, the stream is opened again and the screen comes back`, async () => {
    const { open, device, ports } = moduleBehindStreams(LCD0821);
    await using lcd = await openDisplay(LCD0821, stream(open), QUIET);
    await lcd.show(["before"]);
    end(ports[0]);
    device.powerCycle();
    await fails(lcd.line(1, "after"), "DISCONNECTED", /The stream (has ended|failed \(.+\))/);
    await eventually(() => [lcd.state, device.lines()], ["connected", ["before  ", "after   "]]);
    assert.deepEqual([ports.length, ports[0].calls.at(-1)], [2, "close"]);
  });

  test(`when ${name}, a check notices without sending a byte`, async () => {
    const { link, port } = await openLink();
    link.check();
    end(port);
    await sleep(0);
    await fails(() => link.check(), "DISCONNECTED");
    assert.deepEqual(port.written, []);
    await link.close();
  });
}

test("a read that is waiting fails as soon as the stream ends", async () => {
  const { link, port } = await openLink();
  const reading = link.read(1, 3_600_000);
  port.incoming.close();
  await fails(reading, "DISCONNECTED");
  await link.close();
});

test("a reply may come in pieces, and a short one is given once the time is up", async () => {
  const { link, port } = await openLink();
  const reading = link.read(3, 3_600_000);
  for (const piece of [[1], [], [2, 3, 4]]) port.incoming.enqueue(Uint8Array.from(piece));
  assert.deepEqual([...await reading], [1, 2, 3]);
  assert.deepEqual([...await link.read(2, 1)], [4]);
  await link.close();
});

test("noise does not pile up, in the link or in the stream", async () => {
  const { link, port } = await openLink();
  for (let chunk = 1; chunk <= 600; chunk++) port.incoming.enqueue(new Uint8Array(chunk * 10));
  port.incoming.enqueue(new Uint8Array(500_000).fill(7));
  await eventually(() => port.incoming.desiredSize, 1);
  assert.deepEqual(await link.read(1e6, 1), new Uint8Array(256).fill(7));
  await link.close();
});

test("a stream that is never empty leaves the event loop running", async () => {
  const { open, device } = moduleBehindStreams(LCD0821);
  const readable = new ReadableStream({ pull: (out) => out.enqueue(Uint8Array.of(0xfe)) });
  await using lcd = await openDisplay(
    LCD0821,
    stream(() => ({ writable: open().writable, readable })),
  );
  await lcd.show(["noisy"]);
  assert.equal(device.lines()[0], "noisy   ");
});

test("a Web Serial port's framing error is noise, and reading goes on", async () => {
  const { link, port } = await openLink();
  const { incoming } = port;
  port.renewReadable();
  incoming.error(new DOMException("Framing error", "FramingError"));
  port.incoming.enqueue(Uint8Array.of(0x41));
  assert.deepEqual([...await link.read(1, 60_000)], [0x41]);
  link.check();
  await link.close();
  assert.deepEqual(port.calls, ["end", "cancel", "close"]);
});

test("a stream that is stuck in a write can still be closed", async () => {
  const { link, port } = await openLink();
  port.isStalled = true;
  await fails(link.write(Uint8Array.of(0x41)), "TIMEOUT", /The stream/);
  await link.close();
  assert.deepEqual(port.calls, ["cancel", "close"]);
});

test("wrong arguments and wrong ports get an error that names the cause", async () => {
  const never = () => assert.fail("The stream was opened");
  const opening = (open, options) => () => openDisplay(LCD0821, stream(open, options));
  let closes = 0;
  for (
    const [call, message] of [
      [() => stream({ writable: new WritableStream() }), /open must be a function/],
      [() => stream(never, { baud: 9600 }), /unknown option "baud"/],
      [opening(never, { baudRate: 4800 }), /9600, 19200, not 4800/],
      [opening(() => {}), /what open gives.*not undefined/],
      [opening(() => ({ writable: true, close: () => closes++ })), /Duplex.toWeb/],
      [opening(() => ({ writable: null })), /port.open/],
      [opening(() => ({ writable: new WritableStream(), readable: true })), /readable/],
      [() => tcp({ host: "printer:3333", port: 1 }), /without a port/],
      [() => tcp({ port: 1 }), /host/],
      [() => tcp({ host: "localhost", port: "3333" }), /port.*1 to 65535/],
    ]
  ) await fails(call, "INVALID_ARGUMENT", message);
  assert.equal(closes, 1);
  await fails(openDisplay(MOI_AL202C, stream(never)), "UNSUPPORTED", /i2c\(\)/);
  await fails(opening(() => Promise.reject(new Error("No port"))), "DISCONNECTED", /No port/);
  const writable = new WritableStream();
  writable.getWriter();
  await fails(opening(() => ({ writable })), "BUSY", /locked/);
});

test("tcp() draws, reconnects when the server drops it, and names a server that is gone", async () => {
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
  const transport = tcp({ host: "127.0.0.1", port: server.address().port });
  try {
    await using lcd = await openDisplay(LCD0821, transport, QUIET);
    await lcd.show(["far away"]);
    await eventually(() => device.lines()[0], "far away");
    sockets[0].destroy();
    device.powerCycle();
    await eventually(() => [sockets.length, device.lines()[0]], [2, "far away"]);
  } finally {
    await once(server.close(), "close");
  }
  await fails(openDisplay(LCD0821, transport), "NOT_FOUND", /127\.0\.0\.1:\d+.*ECONNREFUSED/);
});

test("with refreshMs, a module that has no reply line is asked once, and is no fault", async () => {
  const { device, ports, open } = moduleBehindStreams(LCD0821);
  device.takeReply = () => [];
  const profile = { ...LCD0821, timing: { ...LCD0821.timing, replyTimeoutMs: 5 } };
  await using lcd = await openDisplay(profile, stream(open), { refreshMs: 60_000 });
  await lcd.show(["one way"]).then(() => lcd.refresh());
  assert.equal(hexOf(ports[0].written).match(/FE 37/g).length, 1);
  assert.deepEqual([lcd.state, device.lines()[0]], ["connected", "one way "]);
});

test("the query of a refresh loses no key, and its reply is never taken for one", async () => {
  // This model's type byte is the code of the key W.
  const profile = { ...LK204_25, baudRate: 115200, factory: { moduleType: 0x57 } };
  const { device, ports, open } = moduleBehindStreams(profile);
  await using lcd = await openDisplay(profile, stream(open), { refreshMs: 5 });
  const presses = [];
  lcd.onPress((key) => void presses.push(key));
  for (const key of "ABCDEFGH") {
    await sleep(15);
    device.pressKey(key);
    device.releaseKey(key);
    ports[0].incoming.enqueue(Uint8Array.from(device.takeReply()));
  }
  await eventually(() => presses.join(""), "ABCDEFGH", 10_000);
  assert.ok(hexOf(ports[0].written).match(/FE 37/g).length > 1);
});
