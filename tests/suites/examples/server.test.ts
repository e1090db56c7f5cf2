import assert from "node:assert/strict";
import { request } from "node:http";
import { after, before, test } from "node:test";
import { openPage } from "../../support/browser.ts";
import { eventually, start } from "../../support/helpers.ts";

let server, url;

before(async () => {
  server = start(["bun", "examples/bun_server/server.ts"], {
    env: { PORT: "0", HOST: undefined, I2C_BUS: undefined, ORBITAL_LCD: undefined },
  });
  await eventually(() => server.output.stderr || server.output.stdout.endsWith("\n"));
  url = /http\S+/.exec(server.output.stdout)[0];
});

after(() => server.child.kill());

function post(body, headers = {}) {
  return new Promise((resolve, reject) =>
    request(
      `${url}text`,
      { method: "POST", headers, agent: false },
      (response) => resolve(response.resume().statusCode),
    )
      .on("error", reject).end(body)
  );
}

test("it listens on loopback, caps requests and refuses cross-site writes", async () => {
  assert.match(url, /^http:\/\/127\.0\.0\.1:/);
  assert.equal(await post("fine"), 204);
  assert.equal(await post("x".repeat(5000)), 413);
  assert.equal(await post("x", { origin: "http://other.example" }), 403);
  assert.equal(await post("x", { origin: "null" }), 403);
  assert.equal(await post("x", { host: "rebound.example", origin: "http://rebound.example" }), 403);
});

test("its page shows the live display in Chromium, and text stays text", async (context) => {
  const { page, problems } = await openPage(context);
  await page.goto(url);
  const picture = page.frameLocator("iframe").locator("img");
  const shown = () => picture.evaluate((img) => img.naturalWidth > 0 && img.alt);

  await page.getByLabel("Two rows of text").fill("Grüße 21°C\n<script>x()</script>");
  await page.getByRole("button", { name: "Show" }).click();
  await eventually(shown, "Grüße 21°C\n<script>x()</script>");
  await post("From elsewhere\n</svg>");
  await eventually(shown, "From elsewhere\n</svg>");
  assert.deepEqual(problems, []);
});
