// Takes the docs' screenshots of the two previews. It needs Chromium and tmux.
import { execFileSync } from "node:child_process";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { gauge, hd44780, openDisplay, type Transport } from "../mod.ts";
import { terminal, web } from "../transports/preview.ts";

async function draw(transport: Transport): Promise<AsyncDisposable> {
  const lcd = await openDisplay(hd44780({ cols: 16, rows: 2 }), transport);
  lcd.onPress(() => {});
  await lcd.show(["Łódź 21.5°C", ["CPU ", gauge(0.43)]]);
  return lcd;
}

/** What a real terminal shows while this file draws in it. */
async function terminalText(): Promise<string> {
  const tmux = (...args: string[]): string =>
    execFileSync("tmux", ["-u", "-L", `pictures-${process.pid}`, ...args], { encoding: "utf8" });
  tmux("new-session", "-d", "-x", "44", "-y", "8", `node --import tsx ${process.argv[1]} draw`);
  try {
    for (let tries = 0; tries < 60; tries++) {
      await sleep(1000);
      const text = tmux("capture-pane", "-p");
      if (text.includes("CPU")) return text.trimEnd();
    }
    throw new Error("The terminal's preview drew nothing");
  } finally {
    tmux("kill-server");
  }
}

if (process.argv[2] === "draw") {
  console.log("Your own output goes above.");
  await using _lcd = await draw(terminal());
  await sleep(60_000);
} else {
  const browser = await chromium.launch({
    executablePath: "/usr/bin/chromium",
    args: ["--no-proxy-server", "--disable-lcd-text"],
  });
  const page = await browser.newPage({ viewport: { width: 440, height: 300 } });
  let address = "";
  {
    await using _lcd = await draw(web({ port: 0, onListen: (url) => address = String(url) }));
    await page.goto(address);
    await page.waitForSelector("img[alt*=CPU]");
    await page.screenshot({ path: "docs/pictures/preview_web.png", fullPage: true });
    await page.goto("about:blank");
  }
  const style = "display: inline-block; padding: 12px; background: #111; color: #ddd";
  await page.setContent(`<pre style="${style}; font: 15px/1.1 'DejaVu Sans Mono'"></pre>`);
  const pane = page.locator("pre");
  await pane.evaluate((pre, text) => pre.textContent = text, await terminalText());
  await pane.screenshot({ path: "docs/pictures/preview_terminal.png" });
  await browser.close();
}
