import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { after, before, test } from "node:test";
import { succeed } from "../support/helpers.ts";

const folder = mkdtempSync(`${tmpdir()}/orbital-lcd-`);
let tarball;

before(async () => {
  tarball = `${folder}/${
    (await succeed(["npm", "pack", "--silent", "--pack-destination", folder])).trim()
  }`;
});

after(() => rmSync(folder, { recursive: true }));

async function smoke(...args) {
  const output = await succeed(["bash", "scripts/smoke.sh", ...args], { limitMs: 900_000 });
  assert.equal(output.match(/^ok: /gm).length, 7);
}

test("the tarball holds the build and the docs, and no tests or rig", async () => {
  const files = (await succeed(["tar", "tzf", tarball])).trim().split("\n");
  assert.ok(files.includes("package/dist/esm/mod.d.ts"));
  const allowed =
    /^package\/(dist\/(esm|script)\/(?!tests|scripts)|docs\/|(README.md|LICENSE|package.json)$)/;
  assert.deepEqual(files.filter((file) => !allowed.test(file)), []);
});

test("publint finds nothing", async () => {
  assert.match(await succeed(["publint", "run", "--strict", tarball]), /All good/);
});

test("the lock file names no registry", () => {
  assert.doesNotMatch(readFileSync("package-lock.json", "utf8"), /"resolved"/);
});

test("the tarball works on Node, Deno and Bun", () => smoke(tarball));

test("the tarball works without install scripts", () => smoke(tarball, "--ignore-scripts"));

test("a git URL works on Node, Deno and Bun", async () => {
  // A repository of its own, so that uncommitted changes are tested too.
  const repository = `${folder}/repository.git`;
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  const git = ["git", ...author, `--git-dir=${repository}`, "--work-tree=."];
  await succeed(["git", "init", "--bare", repository]);
  await succeed([...git, "add", "--all"]);
  await succeed([...git, "commit", "--message=Snapshot"]);
  await smoke(`git+file://${repository}`);
});

test("a Deno script elsewhere imports the checkout's source", async () => {
  writeFileSync(
    `${folder}/script.ts`,
    `import { LCD0821, openDisplay } from "${resolve("mod.ts")}";
    import { memory } from "${resolve("transports/memory.ts")}";
    import { serial } from "${resolve("transports/serial.ts")}";
    const wire = memory();
    await (await openDisplay(LCD0821, wire)).write("21°C");
    const error = await openDisplay(LCD0821, serial({ path: "no-such-port" })).catch((error) => error);
    console.log(wire.lines()[0].trim(), error.code);`,
  );
  const run = async (...flags) =>
    assert.equal(
      await succeed(["deno", "run", "--check", "--allow-ffi", ...flags, "script.ts"], {
        cwd: folder,
      }),
      "21°C NOT_FOUND\n",
    );
  await run("--config", resolve("deno.json"));
  await succeed(["deno", "add", "npm:zod@4", "npm:any-ascii", "npm:koffi@3"], { cwd: folder });
  await run();
});
