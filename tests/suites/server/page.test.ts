import assert from "node:assert/strict";
import { test } from "node:test";
import { serveHttp } from "../../../transports/preview.ts";
import { openPage } from "../../support/browser.ts";
import { eventually } from "../../support/helpers.ts";
import { withServer } from "../../support/server.ts";

const pageHas = (page, text) => eventually(async () => (await page.content()).includes(text));

test("the page follows the display, keeps text as text, and sends keys, all with a token", (t) => {
  const token = "correct-horse";
  return withServer({ token, timers: "real" }, async ({ server, client }) => {
    const player = await client();
    await player.addScreen("s", "Now playing");
    await player.tell("client_add_key Up Enter");
    const { page } = await openPage(t);
    assert.equal((await page.goto(server.url)).status(), 401);
    await page.goto(`${server.url}?token=${token}`);
    await pageHas(page, "Now playing");
    await player.tell("widget_set s w 1 1 {<u id=in>x</u>}");
    await pageHas(page, "id=in");
    assert.equal(await page.locator("#in").count(), 0);
    await page.reload();
    await pageHas(page, "id=in");
    assert.equal(await page.locator("#in").count(), 0);
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("Enter");
    await player.hears("listen s", "key Up", "key Enter");
  });
});

test("the page lists the screens, sends a message and removes it, all with a token", (t) => {
  const token = "correct+horse";
  return withServer({ token, timers: "real" }, async ({ server, client, shows }) => {
    const player = await client();
    await player.addScreen("<i/id=in>", "Now playing");
    await player.tell("client_set name player", "client_add_key -exclusively Enter x");
    const { page, problems } = await openPage(t);
    await page.goto(`${server.url}?token=${encodeURIComponent(token)}`);
    const listed = () => page.locator("tr").allTextContents();
    await eventually(listed, ["<i/id=in>playerinfo"]);
    await page.getByLabel("Message").pressSequentially("x Grüße\nDinner is ready, come down");
    await page.getByLabel("Show for").selectOption("3600");
    await page.getByRole("button", { name: "Send" }).click();
    await shows("x Grüße", "Dinner is ready,", "come down");
    await eventually(listed, ["<i/id=in>playerinfo", "messagehttpalertRemove"]);
    await page.getByRole("button", { name: "Remove" }).click();
    await shows("Now playing");
    // What was typed into the form pressed no key.
    assert.deepEqual([player.events.filter((line) => /^key/.test(line)), problems], [[], []]);
  });
});

test("a page of another site can neither draw, press keys nor read", (t) =>
  withServer({ timers: "real" }, async ({ server, client, http, shows }) => {
    const player = await client();
    await player.addScreen("s", "secret");
    await player.tell("client_add_key Up");
    const headers = { "content-type": "text/html" };
    const site = await serveHttp(() => new Response("<body>", { headers }), { port: 0 });
    const { page } = await openPage(t);
    try {
      // The second differs from the server only in its port.
      for (const host of ["other.test", "127.0.0.1"]) {
        await page.goto(`http://${host}:${site.port}/`);
        const outcomes = await page.evaluate(`(async (url, lcdproc) => {
          const attempt = (path, init) => fetch(new URL(path, url), init)
            .then((answer) => answer.text(), () => "");
          const body = "\\nhello\\nclient_set name x\\nmenu_add_item {} x action\\nmenu_goto {}\\n";
          const frame = document.body.appendChild(document.createElement("iframe"));
          await new Promise((resolve) => Object.assign(frame, { onload: resolve, src: url }));
          return await Promise.all([
            attempt("screens/x?priority=alert", { method: "PUT", body: "drawn" }),
            attempt("screens/x?priority=alert", { method: "POST", mode: "no-cors", body: "drawn" }),
            attempt("keys/up", { method: "POST", mode: "no-cors" }),
            attempt(lcdproc, { method: "POST", mode: "no-cors", body }),
            ...["display", "screens", "frame", ""].map((path) => attempt(path)),
          ]);
        })("${server.url}", "http://127.0.0.1:${server.lcdprocPort}/")`);
        assert.equal(outcomes.join(""), "");
        assert.doesNotMatch(await page.frames()[1].content(), /secret/);
      }
      const rebound = await page.goto(server.url.replace("127.0.0.1", "rebound.test") + "display");
      assert.equal(rebound.status(), 403);
    } finally {
      await site.close();
    }
    await player.hears("listen s");
    assert.equal(JSON.parse((await http("GET", "/screens")).text).length, 1);
    await shows("secret");
  }));
