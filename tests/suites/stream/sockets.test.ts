import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { test } from "node:test";
import { LCD0821 } from "../../../mod.ts";
import { emulator } from "../../../transports/memory.ts";
import { eventually, succeed } from "../../support/helpers.ts";

// Inside the package, so that "orbital-lcd" resolves to its build.
const SCRATCH = ".cache/stream";
mkdirSync(SCRATCH, { recursive: true });

/** Runs a program that draws through `transport` and ends without closing. Gives what it prints. */
async function drawThrough(command, transport, wantedRow) {
  const device = emulator(LCD0821, { wire: "serial" });
  const server = createServer((socket) =>
    socket.on("error", () => {}).on("data", (bytes) => device.feed(bytes))
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  writeFileSync(
    `${SCRATCH}/program.mjs`,
    `import { connect } from "node:net";
    import { Duplex } from "node:stream";
    import { LCD0821, openDisplay } from "orbital-lcd";
    import { stream, tcp } from "orbital-lcd/stream";
    const [host, port] = ["127.0.0.1", ${server.address().port}];
    await openDisplay(LCD0821, ${transport})
      .then((lcd) => lcd.show(["Idle"]), (error) => console.log(error.code, error.message));`,
  );
  try {
    const output = await succeed([...command, `${SCRATCH}/program.mjs`], { limitMs: 60_000 });
    await eventually(() => device.lines()[0].trim(), wantedRow);
    return output;
  } finally {
    server.close();
  }
}

const DENO = ["deno", "run", "--quiet", "--no-prompt"];

test("a Deno.TcpConn serves as it is, and does not keep the process alive", () =>
  drawThrough(
    [...DENO, "--allow-net"],
    "stream(() => Deno.connect({ hostname: host, port }))",
    "Idle",
  ));

test("a Node socket serves through Duplex.toWeb, and does not keep the process alive", () =>
  drawThrough(["node"], "stream(() => Duplex.toWeb(connect(port, host).unref()))", "Idle"));

test("on Deno, tcp() needs --allow-net alone, and names it", async () => {
  await drawThrough([...DENO, "--allow-net"], "tcp({ host, port })", "Idle");
  assert.match(await drawThrough(DENO, "tcp({ host, port })", ""), /^PERMISSION .*--allow-net/);
});
