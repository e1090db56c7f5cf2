// Programs whose output must never switch late. usage: late_program silent PORT | full-pool
import { execFileSync } from "node:child_process";
import { closeSync, constants, open, openSync, readFileSync, rmSync } from "node:fs";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { LCD0821, openDisplay } from "../../../mod.ts";
import { tcp } from "../../../transports/stream.ts";
import { followTrace } from "./kernel.ts";
import { setLoopback } from "./loopback.ts";
import { WIRINGS } from "./wirings.ts";

const [mode, port] = process.argv.slice(2);

if (mode === "silent") {
  // The first answer takes long, since the test's own server starts cold on an emulated CPU.
  const patient = { ...LCD0821, timing: { ...LCD0821.timing, replyTimeoutMs: 20_000 } };
  const lcd = await openDisplay(patient, tcp({ host: "127.0.0.1", port: Number(port) }));
  await lcd.native.readModuleType();
  setLoopback("down");
  await lcd.gpo(1, true);
  await lcd.close();
} else {
  const display = ({ profile, connect }) => openDisplay(profile, connect(), { onError() {} });
  const onI2c = await display(WIRINGS["MOI-AL202C on I²C"]);
  const onGpio = await display(WIRINGS["MOP on 4-bit GPIO"]);
  const onSerial = await display(WIRINGS["LCD0821 on a UART"]);
  const newEvents = followTrace();
  const i2cBytes = () => newEvents().flatMap(({ bytes = [] }) => bytes);
  const outcome = (call) => call.then(() => "sent", ({ code, message }) => `${code} ${message}`);

  // Opening a FIFO blocks until it has a writer. These fill the pools of Node and of Bun.
  const fifo = `/tmp/fifo${process.pid}`;
  execFileSync("mkfifo", [fifo]);
  const blocked = Array.from({ length: 16 }, () => new Promise((done) => open(fifo, "r", done)));
  await sleep(500);
  const [i2c, gpio, serial] = await Promise.all([
    outcome(onI2c.gpo(1, true)),
    outcome(
      onGpio.show(["a clear"]).then(() => onGpio.native.clear()).then(() => onGpio.show("x")),
    ),
    outcome(onSerial.gpo(1, true)),
  ]);
  await Promise.all([onI2c.close(), onGpio.close(), onSerial.close()]);
  const serialBytes = () => readFileSync("/out/serial.bin").length;
  const sentAtClose = serialBytes();

  const writer = openSync(fifo, constants.O_RDWR);
  await Promise.all(blocked);
  await sleep(500);
  closeSync(writer);
  rmSync(fifo);
  const isSerialLate = serialBytes() !== sentAtClose;
  console.log(JSON.stringify({ i2c, gpio, serial, i2cBytes: i2cBytes(), isSerialLate }));
}
