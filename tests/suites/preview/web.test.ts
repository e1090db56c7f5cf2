import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { openPage } from "../../support/browser.ts";
import { eventually, start } from "../../support/helpers.ts";

const RUNTIMES = {
  node: ["node"],
  deno: ["deno", "run", "--no-prompt", "--allow-net=127.0.0.1"],
  bun: ["bun"],
};

async function launch(context, runtime) {
  const program = start([...RUNTIMES[runtime], "tests/suites/preview/web_program.mjs"]);
  context.after(() => program.child.kill());
  await eventually(() => program.output.stderr.endsWith("\n"));
  assert.match(program.output.stderr, /^The display is at http:\/\/127\.0\.0\.1:\d+\/\n$/);
  return { ...program, url: /http\S+/.exec(program.output.stderr)[0] };
}

for (const runtime of Object.keys(RUNTIMES)) {
  test(`web() on ${runtime}: the page is live, has keys, and text stays text`, async (context) => {
    const { url, output, ended } = await launch(context, runtime);
    const { page, problems } = await openPage(context);
    await page.goto(url);
    const shown = () => page.locator("img").evaluate((img) => img.naturalWidth > 0 && img.alt);
    await eventually(shown, "Grüße 21°C\n");

    await page.keyboard.down("ArrowUp");
    await page.keyboard.down("ArrowUp");
    await page.keyboard.up("ArrowUp");
    await page.getByRole("button", { name: "back" }).dispatchEvent("click");
    await page.getByRole("button", { name: "left" }).click();
    for (const key of ["Enter", "/", "."]) await page.keyboard.press(key);
    await eventually(shown, "Grüße 21°C\n.");
    const taps = ["back", "left", "enter", "/", "."].map((key) => `${key} press\n${key} release\n`);
    // A click on a loaded machine may last long enough to repeat.
    const printed = () => output.stdout.replaceAll("left repeat\n", "");
    await eventually(printed, `up press\nup repeat\nup release\n${taps.join("")}`);

    // A key that is held on the keyboard and clicked as well is one push.
    output.stdout = "";
    await page.keyboard.down("ArrowDown");
    await page.getByRole("button", { name: "down" }).dispatchEvent("click");
    await page.keyboard.up("ArrowDown");
    await page.keyboard.press("/");
    await eventually(printed, "down press\ndown release\n/ press\n/ release\n");

    const lit = await page.locator("img").getAttribute("src");
    await page.keyboard.press("o");
    await eventually(async () => await page.locator("img").getAttribute("src") !== lit);

    await page.keyboard.press("h");
    for (const reload of [false, true]) {
      if (reload) await page.reload();
      await eventually(shown, '"><img src=x>\n</pre><script>x</script>');
      assert.equal(await page.locator("pre").textContent(), await shown());
      assert.equal(await page.locator("img, script").count(), 2);
    }
    assert.deepEqual(problems, []);

    await page.keyboard.press("q");
    assert.equal((await ended).status, 0);
    await page.getByText("The program has gone").waitFor();
  });
}

test("a page of another site can neither press a key nor read the display", async (context) => {
  const { url, output } = await launch(context, "node");
  const site = createServer((_, response) => response.setHeader("content-type", "text/html").end());
  await once(site.listen(0, "127.0.0.1"), "listening");
  context.after(() => site.close().closeAllConnections());
  const { page } = await openPage(context);

  // Another port of the same address is another site too.
  for (const name of ["other.test", "127.0.0.1"]) {
    await page.goto(`http://${name}:${site.address().port}/`);
    const statusOf = async (action) => {
      const answer = page.waitForResponse((response) => response.url().startsWith(url));
      await page.evaluate(action, url);
      return (await answer).status();
    };
    const post = (url) =>
      fetch(`${url}keys/up`, { method: "POST", mode: "no-cors" }).then(() => {});
    assert.equal(await statusOf(post), 403);
    assert.equal(
      await statusOf((url) => fetch(`${url}frame`, { mode: "no-cors" }).then(() => {})),
      403,
    );
    const read = (url) => fetch(`${url}frame`).then(() => "read", () => "refused");
    assert.equal(await page.evaluate(read, url), "refused");
    const submit = (url) => {
      document.body.innerHTML = `<form method="post" action="${url}keys/up"></form>`;
      document.forms[0].submit();
    };
    assert.equal(await statusOf(submit), 403);
    await page.waitForURL(`${url}keys/up`);
  }
  assert.equal((await page.goto(url.replace("127.0.0.1", "rebound.test"))).status(), 403);
  assert.equal(output.stdout, "");

  await page.goto(`http://other.test:${site.address().port}/`);
  await page.setContent(`<a href="${url}">A link is the user's own act</a>`);
  await page.getByRole("link").click();
  await page.getByAltText("Grüße 21°C").waitFor();
});
