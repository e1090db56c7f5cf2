import { chromium } from "playwright-core";

// Only two names resolve, both to loopback, so the browser reaches nothing but the test's servers.
const OFFLINE = [
  "--host-resolver-rules=MAP other.test 127.0.0.1, MAP rebound.test 127.0.0.1, MAP * ~NOTFOUND, " +
  "EXCLUDE 127.0.0.1",
  "--disable-gpu",
  "--disable-quic",
  "--no-proxy-server",
];

/** A page in a Chromium that closes with the test, and the errors that it logs. */
export async function openPage(context) {
  const browser = await chromium.launch({ executablePath: "/usr/bin/chromium", args: OFFLINE });
  context.after(() => browser.close());
  const page = await browser.newPage();
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  return { page, problems };
}
