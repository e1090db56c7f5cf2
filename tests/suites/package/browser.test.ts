// What Chromium fetches of a page's bundle, counted at the server, and what it shows meanwhile.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { openPage } from "../../support/browser.ts";
import { serveFolder } from "../../support/browser_bundle.ts";
import { withEsbuild, withVite, withWebpack } from "./bundlers.ts";
import { fromTheSource, project, scratch } from "./projects.ts";

const folder = await project();
const SPLIT = { platform: "browser", format: "esm", splitting: true, charset: "utf8" };
const { page } = await openPage({ after });

async function bundled(bundler, options, entry = join(folder, "page.mjs")) {
  const out = scratch();
  await bundler(entry, out, options);
  return out;
}

/** Opens a display in a fresh page. `refuses` says from a file's text whether to answer with 404. */
async function visit(context, out, model, refuses) {
  const site = await serveFolder(out, refuses);
  context.after(() => site.close());
  await page.goto(site.url);
  await page.evaluate((model) => open(model), model);
  return site;
}

const BUNDLES = {
  esbuild: await bundled(withEsbuild, SPLIT),
  "esbuild, from the source": await bundled(withEsbuild, SPLIT, fromTheSource(folder, "page")),
  Vite: await bundled(withVite, {}),
};

for (const [name, out] of Object.entries(BUNDLES)) {
  for (const model of ["panel", "module"]) {
    test(`${name}: Hello on a ${model} takes at most 150 kB`, async (context) => {
      const site = await visit(context, out, model);
      assert.deepEqual(await page.evaluate(() => lcd.show(["Hello"]).then(lines)), ["Hello", ""]);
      context.diagnostic(`${site.bytes()} bytes`);
      assert.ok(site.bytes() <= 150_000, `${site.bytes()} bytes`);
    });
  }
}

test("webpack's bundle fetches its tables too", async (context) => {
  await visit(context, await bundled(withWebpack, { target: "web" }), "panel");
  const shown = await page.evaluate(() => lcd.show(["北京", "שלום"]).then(lines));
  assert.deepEqual(shown, ["BeiJing", "םולש"]);
});

/** A word that only that table holds. A short one can turn up by chance in a hashed file name. */
const SIGNS = { transliteration: ":avocado:", bidi: "getEmbeddingLevels" };
const isTable = (name) => (text) => text.includes(SIGNS[name]);

test("a text fetches only the tables that it needs", async (context) => {
  const site = await visit(context, BUNDLES.esbuild, "panel");
  const fetched = () =>
    ["transliteration", "bidi"].filter((name) => site.texts.some(isTable(name)));
  const show = (text) => page.evaluate((text) => lcd.show([text]).then(() => lines()[0]), text);
  for (const text of ["21.5°C", "C:\\ Łódź", "Привет"]) {
    assert.ok(!(await show(text)).includes("?"));
  }
  assert.equal(await show("晴れ"), "ﾊﾚ");
  assert.deepEqual(fetched(), []);
  assert.equal(await show("שלום"), "םולש");
  assert.deepEqual(fetched(), ["bidi"]);
  assert.equal(await show("北京"), "BeiJing");
  assert.deepEqual(fetched(), ["transliteration", "bidi"]);
});

const FIRST_CALLS = {
  "calls that follow keep their order": [async () => {
    lcd.write("北京");
    await lcd.write("!").at(1, 0).write("ok");
  }, ["BeiJing!", "ok"]],
  "a plain screen that follows wins": [async () => {
    lcd.show(["北京"]);
    await new Promise((resolve) => setTimeout(resolve));
    await lcd.show(["plain"]);
  }, ["plain", ""]],
  "closing waits for the frame": [() => (lcd.line(1, "서울"), lcd.close()), ["", "SeoUl"]],
  "a last message": [() => lcd.close({ show: ["北京"] }), ["BeiJing", ""]],
  "parts": [() => lcd.show([[scroll("北京")], [gauge(0.1, { width: 20 })]]), ["BeiJing", "██"]],
  "a marquee": [() => lcd.marquee(0, "北京", { loops: 1 }).then(() => {}), ["BeiJing", ""]],
  "a glyph of one's own": [
    () => lcd.glyph("🦊", [1, 2, 3, 4, 5, 6, 7, 8]).show(["a🦊b"]),
    ["a▒b", ""],
  ],
};

for (const [name, [calls, wanted]] of Object.entries(FIRST_CALLS)) {
  test(`while the tables are on their way: ${name}`, async (context) => {
    await visit(context, BUNDLES.esbuild, "panel");
    await page.evaluate(calls);
    assert.deepEqual(await page.evaluate(() => [lines(), errors.length]), [wanted, 0]);
  });
}

test("a native command waits for the tables of its text", async (context) => {
  await visit(context, BUNDLES.esbuild, "panel");
  await page.evaluate(() => lcd.native.writeData("北京"));
  assert.deepEqual(await page.evaluate(() => lines()), ["BeiJing", ""]);
});

test("lcd.measure counts a cell for each character until its table is there", async (context) => {
  await visit(context, BUNDLES.esbuild, "panel");
  assert.equal(await page.evaluate(() => lcd.measure("a北京")), 3);
  assert.equal(await page.evaluate(() => lcd.show(["北京"]).then(() => lcd.measure("a北京"))), 8);
});

test("a table that cannot be fetched is reported once, and other text goes on", async (context) => {
  await visit(context, BUNDLES.esbuild, "panel", isTable("transliteration"));
  for (const count of [1, 2]) {
    const shown = await page.evaluate((n) => lcd.show([`${n}°C 北京`, "plain"]).then(lines), count);
    assert.deepEqual(shown, [`${count}°C ??`, "plain"]);
  }
  const heard = await page.evaluate(() => errors.map(({ code, message }) => `${code} ${message}`));
  assert.equal(heard.length, 1);
  assert.match(heard[0], /^NOT_FOUND Cannot load the transliteration table/);
});
