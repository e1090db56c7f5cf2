import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";
import { parseArguments } from "../../cli/arguments.ts";
import { chosenStage } from "../../cli/stage.ts";
import { MOI_AL202C } from "../../mod.ts";
import { open } from "../support/displays.ts";
import { succeed } from "../support/helpers.ts";

// Inside the package, so that "orbital-lcd" resolves to its build.
const SCRATCH = ".cache/docs";
const CLI = `node ${JSON.stringify(resolve("dist/esm/cli/main.js"))}`;
rmSync(SCRATCH, { recursive: true, force: true });
mkdirSync(SCRATCH, { recursive: true });

const read = (path) => readFileSync(path, "utf8");
const PAGES = [
  "README.md",
  ...readdirSync("docs").filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];
const BLOCKS = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^```(\w*)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```\n)?/gm)]
    .map(([, language, code, output = ""], index) => ({
      name: `${page.replace(/\W/g, "_")}_${index}`,
      language,
      code,
      output,
    }))
);

async function checkShellLine(line) {
  const command = line.replace(/ +#.*/, "").replace("npx ", "");
  if (command.startsWith("npm ")) {
    return assert.ok(read(".ci/run").includes(`\n${command}\n`), line);
  }
  if (!/--(i2c|serial|gpio|backpack|scan)\b/.test(command)) {
    return assert.notEqual(
      await succeed(["sh", "-c", command.replace("orbital-lcd", CLI)], { cwd: SCRATCH }),
      "",
    );
  }
  // These would open a real wire, so they are checked up to that point.
  await chosenStage(parseArguments(command.split(" ").slice(1)).flags);
}

const CHECKS = {
  async ts({ name, code, output }) {
    const file = `${SCRATCH}/${name}.mts`;
    writeFileSync(file, code);
    await succeed([
      "tsc",
      "--strict",
      "--skipLibCheck",
      "--types",
      "node",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "--rootDir",
      SCRATCH,
      file,
    ]);
    const needsHardware = /"orbital-lcd\/(i2c|serial|gpio|backpack)"/.test(code);
    if (!needsHardware) assert.equal(await succeed(["node", `${SCRATCH}/${name}.mjs`]), output);
  },
  async json({ name, code }) {
    writeFileSync(`${SCRATCH}/${name}.json`, code);
    await checkShellLine(`orbital-lcd demo --profile ${name}.json`);
  },
  async sh({ code }) {
    for (const line of code.trim().split("\n")) await checkShellLine(line);
  },
};

for (const block of BLOCKS) {
  test(`the ${block.language} block ${block.name} holds`, () => CHECKS[block.language](block));
}

test("every link leads to a file and a heading that exist", () => {
  for (const page of PAGES) {
    for (
      const [link, path, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]+)(?:#([^)]+))?\)/g)
    ) {
      const target = join(dirname(page), path);
      assert.ok(existsSync(target), `${page}: ${link}`);
      if (anchor) {
        assert.match(read(target), new RegExp(`^#+ ${anchor.replaceAll("-", " ")}$`, "im"), link);
      }
    }
  }
});

test("every native method and error code is documented", async () => {
  const { lcd } = await open(MOI_AL202C);
  assert.deepEqual(
    Object.keys(lcd.native).filter((name) => !read("docs/native.md").includes(`\`${name}(`)),
    [],
  );
  const codes = read("core/errors.ts").match(/(?<=\| ")[A-Z_]+/g);
  assert.deepEqual(read("docs/faults.md").match(/(?<=^\| `)[A-Z_]+/gm), codes);
});

test("the pictures are what the library draws today", async () => {
  await succeed(["tsx", "scripts/pictures.ts", SCRATCH]);
  for (const name of readdirSync("docs/pictures")) {
    assert.ok(
      read(`docs/pictures/${name}`) === read(`${SCRATCH}/${name}`),
      `${name}: run npm run pictures`,
    );
  }
});
