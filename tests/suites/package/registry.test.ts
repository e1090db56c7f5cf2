// A rehearsal of the release: the package is published to a registry on loopback, and installed
// from there. Its dependencies come through from the registry that npm is set to use.
import assert from "node:assert/strict";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { after, before, describe, test } from "node:test";
import { succeed } from "../../support/helpers.ts";
import { PACKAGE, scratch, TARBALL } from "./projects.ts";

const TOOLS = resolve(".cache/package_tools/node_modules");
const PNPM = join(TOOLS, ".bin/pnpm");
let server, env;

before(async () => {
  const home = scratch();
  const open = { access: "$all", publish: "$all" };
  const { runServer } = createRequire(`${TOOLS}/`)("verdaccio");
  server = await runServer({
    self_path: home,
    storage: join(home, "storage"),
    uplinks: { usual: { url: (await succeed(["npm", "config", "get", "registry"])).trim() } },
    packages: { [PACKAGE.name]: open, "**": { access: "$all", proxy: "usual" } },
    web: { enable: false },
    logs: { type: "stdout", level: "fatal" },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `//127.0.0.1:${server.address().port}/`;
  // npm wants a token before it publishes, though this registry asks for none.
  writeFileSync(join(home, ".npmrc"), `registry=http:${host}\n${host}:_authToken=none\n`);
  env = {
    HOME: home,
    XDG_CACHE_HOME: home,
    DENO_DIR: join(home, "deno"),
    BUN_INSTALL_CACHE_DIR: join(home, "bun"),
    npm_config_cache: join(home, "npm"),
    npm_config_userconfig: join(home, ".npmrc"),
    npm_config_registry: `http:${host}`,
    NPM_CONFIG_REGISTRY: `http:${host}`,
    BUN_CONFIG_REGISTRY: `http:${host}`,
  };
  await succeed(["npm", "publish", TARBALL, `--registry=http:${host}`], { cwd: home, env });
});

after(() => server.close().closeAllConnections());

const NPM = ["npm", "install", "--no-audit", "--no-fund", "--ignore-scripts"];

/** How each tool installs the package, runs a program, and runs the command. */
const TOOLS_OF_USERS = {
  npm: [[...NPM, "orbital-lcd"], ["node"], ["npx", "--no-install", "orbital-lcd"]],
  pnpm: [[PNPM, "add", "--ignore-scripts", "orbital-lcd"], ["node"], [PNPM, "exec", "orbital-lcd"]],
  Bun: [["bun", "add", "orbital-lcd"], ["bun"], ["bun", "x", "--bun", "orbital-lcd"]],
  Deno: [
    ["deno", "add", "--minimum-dependency-age=0", "npm:orbital-lcd"],
    ["deno", "run", "--minimum-dependency-age=0", "--no-prompt"],
    ["deno", "run", "--minimum-dependency-age=0", "--allow-all", "npm:orbital-lcd"],
  ],
};

describe("from the registry", { concurrency: 2 }, () => {
  for (const [name, [install, runtime, command]] of Object.entries(TOOLS_OF_USERS)) {
    test(`${name} installs the library and the command`, async () => {
      const options = { cwd: scratch(), env };
      writeFileSync(join(options.cwd, name === "Deno" ? "deno.json" : "package.json"), "{}");
      copyFileSync("tests/suites/package/programs/drawing.mjs", join(options.cwd, "app.mjs"));
      await succeed(install, options);
      assert.match(await succeed([...runtime, "app.mjs"], options), /^7 \| Łódź BeiJing \| םולש/);
      assert.match(await succeed([...command, "show", "21°C"], options), /│21°C /);
      if (runtime[0] !== "node") return;
      assert.match(await succeed([...command, "doctor"], options), /ok {2}back end linux/);
    });
  }

  test("npm --global installs the command", async () => {
    const prefix = scratch();
    await succeed([...NPM, "--global", `--prefix=${prefix}`, "orbital-lcd"], { cwd: prefix, env });
    assert.match(await succeed([join(prefix, "bin/orbital-lcd"), "show", "北"]), /│Bei /);
  });
});

const ACTIONLINT = resolve(".cache/conda/actionlint/bin/actionlint");
const skip = !existsSync(ACTIONLINT) && "NOT RUN: actionlint is installed with micromamba";

test("actionlint finds nothing in the release workflow", { skip }, async () => {
  assert.equal(await succeed([ACTIONLINT, ".github/workflows/release.yml"]), "");
});

test("npm and JSR get the same version", () => {
  assert.equal(JSON.parse(readFileSync("deno.json", "utf8")).version, PACKAGE.version);
});
