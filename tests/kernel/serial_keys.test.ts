// Targets: node-linux deno bun
// The Linux back end waits for a keypad's bytes in each runtime's own way.
import assert from "node:assert/strict";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { test } from "node:test";
import { LK204_25, openDisplay } from "../../mod.ts";
import { emulator } from "../../transports/memory.ts";
import { serial } from "../../transports/serial.ts";
import { eventually } from "../support/helpers.ts";
import { attachPty } from "../support/pty.ts";
import { openFileCount } from "./support/kernel.ts";

const newPath = () => `${mkdtempSync(`${tmpdir()}/keys-`)}/tty`;

test("a port tells of its input and of its end, and is free at once after closing", async () => {
  const path = newPath();
  const replies = [];
  const pty = attachPty(path, { feed() {}, takeReply: () => Uint8Array.from(replies.splice(0)) });
  const transport = serial({ path, backend: "linux" });
  let descriptors;
  for (let round = 0; round < 3; round++) {
    const link = await transport.open(LK204_25);
    let wakes = 0;
    for (const byte of [0x41, 0x42]) {
      const stop = await link.watchInput(() => wakes++);
      const before = wakes;
      replies.push(byte, round);
      await eventually(() => wakes > before);
      assert.deepEqual([...await link.read(2, 30_000)], [byte, round]);
      if (byte === 0x41) stop();
    }
    if (round === 2) {
      const before = wakes;
      pty.remove();
      await eventually(() => wakes > before);
    }
    await link.close();
    descriptors ??= openFileCount();
  }
  // The pty's own two descriptors have gone as well.
  await eventually(() => openFileCount() <= descriptors - 2);
});

test("keys come back by themselves after an unplugging", async () => {
  const path = newPath();
  const profile = { ...LK204_25, timing: { replyTimeoutMs: 30_000 } };
  let device = emulator(LK204_25);
  let pty = attachPty(path, device);
  const lcd = await openDisplay(profile, serial({ path, backend: "linux" }), { onError() {} });
  const presses = [];
  lcd.onKey(({ key, type }) => void (type === "press" && presses.push(key)));
  await lcd.show("ready");
  for (const key of ["A", "B"]) {
    await eventually(() => [lcd.state, device.lines()[0].trim()], ["connected", "ready"]);
    device.pressKey(key);
    device.releaseKey(key);
    await eventually(() => presses.at(-1), key);
    pty.remove();
    await eventually(() => lcd.state, "reconnecting");
    pty = attachPty(path, device = emulator(LK204_25));
  }
  await lcd.close();
  pty.remove();
  assert.deepEqual(presses, ["A", "B"]);
});
