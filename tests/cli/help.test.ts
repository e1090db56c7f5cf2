import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { flagsOf } from "../../cli/plumbing/arguments.ts";
import { allCommands } from "../../cli/run.ts";
import { command } from "../support/command.ts";

const namesOf = (each) => Object.keys(flagsOf(each, each.remote));

test("each command's help explains its own flags once, and the overview names them all", async () => {
  const overview = (await command("--help")).stdout;
  for (const [name, each] of await allCommands()) {
    const { stdout } = await command(`${name} --help`);
    assert.deepEqual(
      (stdout.match(/(?<=^ {2}(-\w, )?--)[\w-]+/gm) ?? []).sort(),
      namesOf(each).sort(),
    );
    assert.equal((await command(`help ${name}`)).stdout, stdout);
    assert.deepEqual(
      namesOf(each).filter((flag) => !new RegExp(`--${flag}\\s`).test(overview)),
      [],
    );
  }
  assert.doesNotMatch((await command("show --help")).stdout, /--lcdproc|--scan/);
});

test("every flag that the code reads is some command's", async () => {
  const known = [...(await allCommands()).values()].flatMap(namesOf).concat("help", "version");
  const read = readdirSync("cli", { recursive: true }).filter((name) => name.endsWith(".ts"))
    .flatMap((name) =>
      readFileSync(`cli/${name}`, "utf8").match(/(?<=flags\.(has|get)\("|Of\(flags, ")[\w-]+/g) ??
        []
    );
  assert.ok(read.length > 40);
  assert.deepEqual(read.filter((flag) => !known.includes(flag)), []);
});

test("flags may stand before the command, and another command's flag is named as such", async () => {
  assert.match((await command("-d 8x2 --wrap show hello")).stdout, /│hello {3}│/);
  assert.match((await command("show --rotate 3 x")).stderr, /show does not take --rotate$/);
  assert.match((await command("show --rotat 3 x")).stderr, /Unknown flag "--rotat". See --help/);
  assert.match((await command("show --constructor x")).stderr, /Unknown flag/);
});
