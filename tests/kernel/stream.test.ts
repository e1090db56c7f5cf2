// Targets: node-linux deno bun
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { LCD0821, openDisplay } from "../../mod.ts";
import { serial } from "../../transports/serial.ts";
import { stream, tcp } from "../../transports/stream.ts";
import { eventually, hexOf, onThisRuntime, succeed } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import { WIRINGS } from "./support/wirings.ts";

const UART = WIRINGS["LCD0821 on a UART"];

/** A serial server on loopback, which passes what it gets to the kernel's UART. */
async function withServer(body) {
  const uart = await serial({ path: UART.path }).open(LCD0821);
  const [sockets, received] = [[], []];
  let sending = Promise.resolve();
  const server = createServer((socket) => {
    sockets.push(socket);
    socket.on("error", () => {}).on("data", (bytes) => {
      received.push(...bytes);
      sending = sending.then(() => uart.write(bytes));
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await withGlass(UART, (glass) => body({ ...glass, sockets, received, ...server.address() }));
  } finally {
    for (const socket of sockets) socket.destroy();
    server.close();
    await sending.finally(() => uart.close());
  }
}

test("stream() draws on a UART through a web stream", () =>
  withGlass(UART, async ({ shows }) => {
    const open = async ({ baudRate }) => {
      const uart = await serial({ path: UART.path, baudRate }).open(LCD0821);
      const writable = new WritableStream({ write: (bytes) => uart.write(bytes) });
      return { writable, close: () => uart.close() };
    };
    await using lcd = await openDisplay(LCD0821, stream(open));
    await lcd.show(["Stream", "Ärger"]);
    await shows(["Stream", "Ärger"]);
  }));

test("tcp() sends the manual's bytes, and repaints when it is dropped while idle", () =>
  withServer(async ({ port, shows, look, sockets, received }) => {
    const errors = [];
    const onError = (error) => errors.push(error.code);
    await using lcd = await openDisplay(LCD0821, tcp({ host: "127.0.0.1", port }), { onError });
    await lcd.at(1, 2).write("Hi");
    await shows(["", "  Hi"]);
    assert.equal(hexOf(received.slice(-6)), "FE 47 03 02 48 69");
    look().powerCycle();
    sockets[0].destroy();
    await shows(["", "  Hi"]);
    await eventually(() => [lcd.state, errors, sockets.length], ["connected", ["DISCONNECTED"], 2]);
  }));

test("an idle display on tcp() does not keep a process alive", () =>
  withServer(async ({ port, shows }) => {
    await succeed([...onThisRuntime(".cache/kernel/stream_program.mjs"), String(port)]);
    await shows(["Child", "Ärger"]);
  }));
