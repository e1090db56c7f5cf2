import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { LCD0821 } from "../../../mod.ts";
import { emulator } from "../../../transports/memory.ts";
import { eventually } from "../../support/helpers.ts";

/** Runs in the page, in place of `navigator.serial`. It refuses what a real port refuses. */
function standIn() {
  const refuse = (name, message) => Promise.reject(new DOMException(message, name));
  const makePort = () => ({
    readable: null,
    writable: null,
    getInfo: () => ({ usbVendorId: 0x0403, usbProductId: 0x6001 }),
    renewReadable() {
      this.readable = new ReadableStream({ start: (controller) => this.incoming = controller });
    },
    open({ baudRate }) {
      if (this !== plugged) return refuse("NetworkError", "Failed to open serial port.");
      if (this.writable) return refuse("InvalidStateError", "The port is already open.");
      this.renewReadable();
      this.writable = new WritableStream({ write: (bytes) => toModule([...bytes], baudRate) });
      return Promise.resolve();
    },
    close() {
      if (this.readable?.locked || this.writable?.locked) reportError(new Error("Still locked"));
      this.readable = this.writable = null;
      return Promise.resolve();
    },
  });
  let plugged = makePort();
  const serial = {
    requestPort: () => Promise.resolve(plugged),
    getPorts: () => Promise.resolve(plugged ? [plugged] : []),
  };
  Object.defineProperty(navigator, "serial", { value: serial });
  globalThis.cable = {
    noise() {
      plugged.incoming.error(new DOMException("Framing error", "FramingError"));
      plugged.renewReadable();
    },
    unplug() {
      plugged.incoming.error(new DOMException("The device has been lost.", "NetworkError"));
      plugged = undefined;
    },
    plug: () => void (plugged = makePort()),
  };
}

/** The example as its first lines say to bundle it. A `node:` import would fail here. */
async function servePage() {
  const { outputFiles } = await build({
    entryPoints: ["examples/web_serial/page.js"],
    bundle: true,
    splitting: true,
    format: "esm",
    outdir: "/bundle",
    write: false,
  });
  const scripts = new Map(outputFiles.map(({ path, text }) => [path, text]));
  const server = createServer(({ url }, response) => {
    response.setHeader("content-type", scripts.has(url) ? "text/javascript" : "text/html");
    response.end(scripts.get(url) ?? readFileSync("examples/web_serial/index.html"));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

test("the example page draws in Chromium, through noise and a replugging", async (context) => {
  const server = await servePage();
  context.after(() => server.close());
  // No name resolves, so that the browser can reach nothing but the test's own server.
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"];
  const browser = await chromium.launch({ executablePath: "/usr/bin/chromium", args });
  try {
    const device = emulator(LCD0821, { wire: "serial" });
    const [problems, rates] = [[], new Set()];
    const page = await browser.newPage();
    page.on("pageerror", (error) => problems.push(error.message));
    await page.exposeFunction("toModule", (bytes, baudRate) => {
      rates.add(baudRate);
      device.feed(bytes);
    });
    await page.addInitScript(`globalThis.__name = (named) => named; (${standIn})()`);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const look = async () => [await page.locator("output").textContent(), ...device.lines()];

    await page.getByRole("button", { name: "Connect" }).click();
    await eventually(look, ["connected", "Hello   ", "21°C    "]);
    await page.evaluate("cable.noise()");
    await page.getByLabel("Text on the display").fill("Łódź\n<b>x</b>");
    await eventually(look, ["connected", "Łódź    ", "<b>x</b>"]);
    await page.evaluate("cable.unplug()");
    await eventually(async () => (await look())[0] !== "connected");
    device.powerCycle();
    await page.evaluate("cable.plug()");
    await eventually(look, ["connected", "Łódź    ", "<b>x</b>"]);
    assert.deepEqual([problems, [...rates], device.violations], [[], [19200], []]);
  } finally {
    await browser.close();
  }
});
