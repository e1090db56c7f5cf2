import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { MOI_AL202C } from "../../../mod.ts";
import { open } from "../../support/displays.ts";
import { succeed } from "../../support/helpers.ts";
import { PAGES, read } from "./pages.ts";

/** The anchors that GitHub gives the headings of a page. */
function anchorsOf(page) {
  return [...read(page).matchAll(/^#+ (.*)/gm)]
    .map(([, title]) => title.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-"));
}

for (const page of PAGES) {
  test(`every link of ${page} leads to a file and a heading that exist`, () => {
    const prose = read(page).replace(/^```[^]*?^```|`[^`\n]*`/gm, "");
    const links = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
    const broken = links.filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || anchor && !anchorsOf(target).includes(anchor);
    });
    assert.deepEqual(broken.map(([link]) => link), []);
  });
}

if (PAGES.includes("README.md")) {
  test("the README links to every page", () => {
    const pages = readdirSync("docs").filter((name) => name.endsWith(".md"));
    assert.deepEqual(pages.filter((name) => !read("README.md").includes(`(docs/${name})`)), []);
  });
}

for (const page of ["CONTRIBUTING.md", "docs/architecture.md"].filter((at) => PAGES.includes(at))) {
  test(`the source files and npm scripts that ${page} names exist`, () => {
    const paths = read(page).match(/\b(core|devices|transports|scripts|tests)\/[a-z_\d/.]*/g);
    assert.deepEqual(paths.filter((path) => !existsSync(path)), []);
    const { scripts } = JSON.parse(read("package.json"));
    const named = read(page).match(/(?<=npm run )[\w:]+/g) ?? [];
    assert.deepEqual(named.filter((name) => !(name in scripts)), []);
  });
}

if (PAGES.includes("docs/native.md")) {
  test("every native method is documented", async () => {
    const { lcd } = await open(MOI_AL202C);
    assert.deepEqual(
      Object.keys(lcd.native).filter((name) => !read("docs/native.md").includes(`\`${name}(`)),
      [],
    );
  });
}

if (PAGES.includes("docs/faults.md")) {
  test("every error code is documented", () => {
    const codes = read("core/errors.ts").match(/(?<=\| ")[A-Z_]+/g);
    assert.deepEqual(read("docs/faults.md").match(/(?<=^\| `)[A-Z_]+/gm), codes);
  });
}

if (PAGES.some((page) => read(page).includes("pictures/"))) {
  test("the pictures are what the library draws today", async () => {
    const folder = ".cache/docs/pictures";
    mkdirSync(folder, { recursive: true });
    await succeed(["tsx", "scripts/pictures.ts", folder]);
    for (const name of readdirSync("docs/pictures").filter((name) => name.endsWith(".svg"))) {
      assert.ok(
        read(`docs/pictures/${name}`) === read(`${folder}/${name}`),
        `${name}: run npm run pictures`,
      );
    }
  });
}

if (PAGES.includes("docs/api.md")) {
  test("the API reference is what the doc comments say today", async () => {
    mkdirSync(".cache/docs", { recursive: true });
    await succeed(["tsx", "scripts/api_reference.ts", ".cache/docs/api.md"]);
    assert.ok(read("docs/api.md") === read(".cache/docs/api.md"), "Run npm run api");
  });
}
