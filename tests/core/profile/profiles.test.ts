import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { defineProfile, hd44780, MOI_AL202C, MOP_AL242A, openDisplay } from "../../../mod.ts";
import { emulator } from "../../../transports/memory.ts";
import { MODELS, trimmed } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";

test("the models have their manuals' sizes and wires", () => {
  assert.deepEqual(
    MODELS.map(({ name, cols, rows, interfaces }) => `${name} ${cols}x${rows} ${interfaces}`),
    [
      "MOI-AL162A 16x2 i2c",
      "MOI-AL202C 20x2 i2c",
      "LCD0821 8x2 serial,i2c",
      "MOP-AL242A 24x2 parallel",
    ],
  );
});

test("a stored profile of format 1 opens whole", () => {
  const stored = JSON.parse(readFileSync("tests/support/profile_format_1.json", "utf8"));
  const profile = defineProfile(stored);
  for (const [field, value] of Object.entries(stored)) {
    const isGroup = typeof value === "object" && !Array.isArray(value);
    assert.deepEqual(profile[field], isGroup ? { ...profile[field], ...value } : value, field);
  }
});

test("a wrong profile names the field, the value and what is allowed", async () => {
  for (
    const [change, message] of [
      [{ cols: 0 }, /cols.*1 to 80, not 0/],
      [{ rows: "2" }, /rows.*not "2"/],
      [{ name: undefined }, /name is missing/],
      [{ charset: "latin1" }, /charset.*"a00".*not "latin1"/],
      [{ timing: { clearUs: -1 } }, /timing.clearUs/],
      [{ colums: 16 }, /unknown field "colums"/],
      [{ lineOffsets: [0] }, /lineOffsets must have 2/],
      [{ lineOffsets: [0, 8] }, /0x08, which another cell has/],
      [{ interfaces: ["i2c"] }, /interfaces must list parallel/],
      [{ formatVersion: 2 }, /formatVersion/],
    ]
  ) await fails(() => defineProfile({ ...MOP_AL242A, ...change }), "INVALID_ARGUMENT", message);
  await fails(() => hd44780({ cols: 41, rows: 2 }), "INVALID_ARGUMENT", /1 to 40, not 41/);
});

test("a new profile and a new byte-stream transport need only the public exports", async () => {
  const profile = defineProfile({
    name: "LK204",
    protocol: "matrix-orbital",
    cols: 20,
    rows: 4,
    interfaces: ["serial"],
  });
  const device = emulator(profile);
  const transport = {
    open: () => ({ kind: "bytes", write: (bytes) => device.feed(bytes), close() {} }),
  };
  const lcd = await openDisplay(profile, transport);
  await lcd.line(3, "Łódź").then(() => lcd.close());
  assert.deepEqual([trimmed(device), device.violations], [["", "", "", "Łódź"], []]);
});

test("and so does a new parallel transport", async () => {
  const profile = hd44780({ cols: 12, rows: 2 });
  const device = emulator(profile);
  const write = (strobes) => {
    for (const { rs, data } of strobes) {
      for (const enable of [0, 1, 0]) device.setPins({ rs, data, enable });
    }
  };
  const lcd = await openDisplay(profile, {
    open: () => ({ kind: "parallel", width: 8, write, close() {} }),
  });
  await lcd.line(1, "Łódź").then(() => lcd.close());
  assert.deepEqual([trimmed(device), device.violations], [["", "Łódź"], []]);
});

test("a transport's own error becomes the cause, and its link is released", async () => {
  const cause = new Error("cable on fire");
  let closes = 0;
  const link = { kind: "bytes", write: () => Promise.reject(cause), close: () => void closes++ };
  const error = await fails(
    openDisplay(MOI_AL202C, { open: () => link }),
    "DISCONNECTED",
    /on fire/,
  );
  await fails(openDisplay(MOP_AL242A, { open: () => link }), "UNSUPPORTED", /"parallel"/);
  assert.deepEqual([error.cause, closes], [cause, 2]);
});
