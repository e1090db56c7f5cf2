import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { readLines } from "../../connect.ts";
import { CLI } from "../support/cli_process.ts";
import { eventually, run, start, succeed } from "../support/helpers.ts";

const folder = mkdtempSync(join(tmpdir(), "orbital-lcd-"));
after(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function lastRows(output, count = 2) {
  return output.match(/(?<=^│).*(?=│$)/gm).slice(-count).map((row) => row.trimEnd());
}

const TEXT = "Grüße – 5 €\n21°C\n";
const ENCODINGS = {
  "UTF-8 with a mark and CRLF": Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`),
  "CR alone": Buffer.from(TEXT.replaceAll("\n", "\r")),
  "no last line end": Buffer.from(TEXT.trim()),
  "UTF-16LE": Buffer.from(`\ufeff${TEXT}`, "utf16le"),
  "UTF-16BE": Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16(),
  "Windows-1252": Buffer.from("Gr\xfc\xdfe \x96 5 \x80\n21\xb0C\n", "latin1"),
};

test("every usual encoding gives the same lines, wherever the chunks end", async () => {
  const unmarked = Buffer.from(TEXT, "utf16le");
  for (const [name, bytes] of Object.entries({ ...ENCODINGS, unmarked })) {
    for (const size of [1, 2, 3, 7, 1000]) {
      const chunks = [];
      for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
      const lines = [];
      for await (const batch of readLines(chunks, { name })) lines.push(...batch);
      assert.deepEqual(lines, ["Grüße – 5 €", "21°C"], `${name} in chunks of ${size}`);
    }
  }
});

test("a stray byte or NUL does not change the encoding of its line", async () => {
  const bytes = Buffer.concat([Buffer.from("Grüße "), Buffer.of(0xff), Buffer.from("\nKöln\0\n")]);
  const { value } = await readLines([bytes]).next();
  assert.deepEqual(value, ["Grüße \ufffd", "Köln\0"]);
});

test("show takes rows, a file or standard input", async () => {
  const outputs = await Promise.all([
    succeed([...CLI, "show", "Grüße – 5 €", "21°C"]),
    succeed([...CLI, "show", "--file", file("text.txt", ENCODINGS["UTF-16BE"])]),
    succeed([...CLI, "show"], { input: ENCODINGS["Windows-1252"] }),
  ]);
  for (const output of outputs) assert.deepEqual(lastRows(output), ["Grüße - 5 €", "21°C"]);
});

test("show aligns, wraps, and takes a row that starts with a dash", async () => {
  const output = await succeed([
    ...CLI,
    "show",
    "-d",
    "lcd0821",
    "--wrap",
    "--align=right",
    "-5°C and dry",
  ]);
  assert.deepEqual(lastRows(output), ["-5°C and", "     dry"]);
});

test("show follows a pipe line by line, and an endless line is cut", async () => {
  const { child, output, ended } = start([...CLI, "show", "--device", "8x2"]);
  const shows = (rows) =>
    eventually(() => output.stdout.endsWith("┘\n") && lastRows(output.stdout), rows);
  try {
    child.stdin.write("one\n");
    await shows(["one", ""]);
    child.stdin.write(`${"é".repeat(3_000_000)}\n\x1b[31mred\x1b]0;title\x07\n\n`);
    await shows(["éééééééé", "red"]);
  } finally {
    child.stdin.end();
  }
  assert.equal((await ended).status, 0);
  assert.ok(!output.stdout.includes("\x1b"));
});

test("a printed profile can be edited, saved as UTF-16 and used, and --svg saves the picture", async () => {
  const profile = JSON.parse(await succeed([...CLI, "devices", "mop-al242a"]));
  const path = file(
    "own.json",
    Buffer.from(`\ufeff${JSON.stringify({ ...profile, cols: 5 })}\r\n`, "utf16le"),
  );
  const svg = join(folder, "out.svg");
  assert.deepEqual(
    lastRows(await succeed([...CLI, "show", "--profile", path, "--svg", svg, "a<b>cdef"])),
    ["a<b>c", ""],
  );
  assert.match(readFileSync(svg, "utf8"), /^<svg[^]*a&#60;b&#62;c/);
});

test("demo, devices, clear, --help and --version", async () => {
  const [demo, devices, cleared, help, version] = await Promise.all(
    ["demo", "devices", "clear", "--help", "--version"].map((word) => succeed([...CLI, word])),
  );
  for (const output of [demo, devices]) {
    assert.match(output, /MOI-AL162A[^]*MOI-AL202C[^]*LCD0821[^]*MOP-AL242A/);
  }
  assert.equal(demo.match(/°C/g).length, 4);
  assert.deepEqual(lastRows(cleared), ["", ""]);
  assert.match(help, /--backpack BUS/);
  for (const manifest of ["package.json", "deno.json"]) {
    assert.equal(version.trim(), JSON.parse(readFileSync(manifest, "utf8")).version);
  }
});

test("bad input gets one line on standard error, and its exit code", async () => {
  const large = file("large.txt", "");
  truncateSync(large, 10_000_001);
  for (
    const [args, wanted, message] of [
      [[], 2, /Give a command/],
      [["shwo"], 2, /Did you mean show\?/],
      [["show", "--devcie", "x"], 2, /Did you mean --device\?/],
      [["show", "-d", "moi-al202\x1b"], 2, /\\u\{1b\}.*Did you mean MOI-AL202C\?/],
      [["show", "a", "b", "c"], 2, /2 rows, not 3/],
      [["show", "--baud", "9600"], 2, /--baud goes with --serial/],
      [["show", "-d", "lcd0821", "--brightness", "1", "x"], 2, /LCD0821 cannot set its brightness/],
      [["show", "--profile", file("wrong.json", `{"cols":"16"}`)], 2, /wrong.json.*cols must be/],
      [["show", "--profile", file("broken.json", "{")], 2, /not a JSON profile/],
      [["show", "--file", large], 2, /over 10 MB/],
      [["show", "--file", file("binary", "\x7fELF\x02\0\0\0\0\0")], 2, /not text/],
      [["show", "--file", folder], 2, /a folder/],
      [["show", "--file", join(folder, "missing")], 3, /missing: no such file/],
    ]
  ) {
    const { status, stdout, stderr } = await run([...CLI, ...args]);
    assert.match(stderr, /^orbital-lcd: .*\n$/);
    assert.match(stderr, message);
    assert.deepEqual([status, stdout], [wanted, ""]);
  }
});
