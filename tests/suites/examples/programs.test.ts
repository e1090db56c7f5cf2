import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { succeed } from "../../support/helpers.ts";

test("the Deno monitor runs with just the permissions that it names", async () => {
  const [command] = /deno run .*/.exec(readFileSync("examples/deno_monitor.ts", "utf8"));
  await succeed(["deno", "check", "examples/deno_monitor.ts"]);
  const output = await succeed([...command.split(" "), "--frames=2"], {
    env: { DENO_NO_PROMPT: "1" },
  });
  assert.match(output, /│Load +\d+\.\d [▁-█]{2} +│\n│RAM +\d+% /);
});

test("the Node clock draws big digits", async () => {
  assert.match(
    await succeed(["node", "examples/node_clock.cjs"]),
    /(│[█⎺▂⚌ ]{7}▪[█⎺▂⚌ ]{8}│\n){2}/,
  );
});

test("the user's unit test passes", async () => {
  const env = { NODE_TEST_CONTEXT: undefined };
  assert.match(
    await succeed(["node", "--test", "--test-reporter=tap", "examples/thermostat.test.mjs"], {
      env,
    }),
    /# pass 2/,
  );
});

test("the Bun server's types hold", async () => {
  assert.equal(await succeed(["tsc", "--project", "examples/bun_server"]), "");
});
