import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { after, test } from "node:test";
import { framesOf } from "../../cli/plumbing/frames.ts";
import { splitLines } from "../../internal/text/lines.ts";
import { GROVE_LCD_RGB, LCD0821 } from "../../mod.ts";
import { command, serialServer } from "../support/command.ts";
import { eventually } from "../support/helpers.ts";
import { withServer } from "../support/server.ts";

const folder = mkdtempSync(`${tmpdir()}/orbital-lcd-`);
after(() => rmSync(folder, { recursive: true }));

/** Each frame of a pipe on four rows, with `|` between the rows. */
async function frames(...writes) {
  const chunks = writes.map((text) => Buffer.from(text));
  const batches = splitLines(chunks, { name: "The input", maxLength: 100, asTerminal: true });
  const all = [];
  for await (const rows of framesOf({ kind: "pipe", batches }, { cols: 20, rows: 4 }, new Map())) {
    if (all.at(-1) !== rows.join("|")) all.push(rows.join("|"));
  }
  return all;
}

test("whatever clears a terminal starts a new screen, with no blank one between", async () => {
  for (
    const clear of ["\f", "\f\n", "\x1b[2J", "\x1b[H\x1b[2J\x1b[3J", "\x1b[2J\x1b[1;1H", "\x1bc"]
  ) {
    assert.deepEqual(await frames("a\nb\nc\n", clear, "d\ne\n", clear), ["a|b|c", "d|e"], clear);
    assert.deepEqual(await frames(`${clear}a\nb`, `${clear}c\nd`), ["a|b", "c|d"], clear);
    assert.equal((await frames("a\nb\n", ...`${clear}c\n\né\n`)).at(-1), "c||é", clear);
  }
});

test("a carriage return writes its row again, and the row shows before it ends", async () => {
  assert.deepEqual(await frames("\r30%", "\r60%"), ["30%", "60%"]);
  assert.deepEqual(await frames("100%\r", "9%\r", "\n", "done\n"), ["100%", "9%", "9%|done"]);
  assert.deepEqual(await frames("Copy\n\r30%\r60%", "\r\x1b[K", "\rok\r\n"), [
    "Copy|60%",
    "Copy|ok",
  ]);
  assert.deepEqual(await frames(`${"\r12345".repeat(1000)}\rlast`), ["last"]);
});

test("line ends of any system still make rows, wherever a write ends", async () => {
  assert.equal((await frames("a\rb\r\rc\r")).at(-1), "a|b||c");
  assert.equal((await frames(..."a\r\nb\r\n\r\nc")).at(-1), "a|b||c");
  assert.deepEqual(await frames("one\ntw", "o\n"), ["one", "one|two"]);
});

test("show --scroll lets a long row go by, and ends with its start", async () => {
  const server = await serialServer(LCD0821);
  try {
    const running = command(`show --display ${server.url}?device=lcd0821 --scroll abcdefghi fits`);
    await eventually(() => /i/.test(server.rows()[0]));
    assert.deepEqual(await running, { status: 0, stdout: "", stderr: "" });
    await eventually(server.rows, ["abcdefgh", "fits"]);
  } finally {
    await server.stop();
  }
});

test("show --to takes every term of a screen", () =>
  withServer({ profile: GROVE_LCD_RGB }, async ({ wire, server, shows }) => {
    const to = async (...words) => {
      const { status, stderr } = await command([words[0], "--to", server.url, ...words.slice(1)]);
      assert.deepEqual([status, stderr], [0, ""]);
    };
    await to("show", "--color", "red", "--backlight", "on", "top", "bottom");
    await to("show", "--row", "1", "--scroll", "abcdefghijklmnopqrstuvwxyz");
    await wire.advance(1300);
    await shows("top", "bcdefghijklmnopq");
    assert.deepEqual(wire.emulator.color, [255, 0, 0]);
    await to("clear", "--row", "1");
    await shows("top");
    writeFileSync(`${folder}/job.json`, '\ufeff{\r\n"job": { "name": "Backup of the photos" } }');
    await to("show", "--template", "{job.name} done", "--wrap", "--file", `${folder}/job.json`);
    await shows("Backup of the", "photos done");
    assert.equal((await command(`show --to ${server.url} --color gren x`)).status, 2);
  }));

test("a flag that can do nothing is named, and the command still runs", async () => {
  for (
    const [line, warning] of Object.entries({
      "show --encoding cp1251 x": /--encoding has no effect here: no file or pipe/,
      "clear --encoding cp1251": /--encoding has no effect/,
      "serve --check --encoding cp1251": /no effect.*there is --lcdproc-encoding/,
      "serve --check --lcdproc off --heartbeat on":
        /--heartbeat has no effect here: --lcdproc is off/,
      "show --refresh-ms 100 x": /--refresh-ms has no effect/,
    })
  ) {
    const { status, stderr } = await command(`${line} --display memory:`);
    assert.match(stderr, warning);
    assert.equal(status, 0);
  }
});
