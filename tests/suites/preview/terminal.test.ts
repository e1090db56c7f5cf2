import assert from "node:assert/strict";
import process from "node:process";
import { describe, test } from "node:test";
import { eventually, run, start } from "../../support/helpers.ts";
import { openWindow } from "./window.ts";

const RUNTIMES = { node: "node", deno: "deno run --no-prompt", bun: "bun" };

const frame = (...rows) => [
  `┌${"─".repeat(16)}┐`,
  ...[0, 1].map((row) => `│${(rows[row] ?? "").padEnd(16)}│`),
  `└${"─".repeat(16)}┘`,
];

for (const [runtime, command] of Object.entries(RUNTIMES)) {
  const program = (name) => {
    // Deno gets no permission, except where other processes take part.
    const flags = runtime === "deno" && ["logs", "launched"].includes(name) ? " -A" : "";
    const start = `${command}${flags} tests/suites/preview/program.mjs`;
    // This shell waits for the program, as npm does.
    return name === "launched" ? `sh -c '${start} keys; true'` : `${start} ${name}`;
  };

  /** Starts a program in a new window. `ended` gives its status, once all is as it was. */
  const launch = async (context, name, size) => {
    const window = await openWindow(context, size);
    const before = await window.state();
    await window.type(program(name));
    const ended = async () => {
      await window.shows(/\n(\^C)?\$$/);
      assert.deepEqual(await window.state(), before);
      await window.type("echo status $?");
      return Number((await window.shows(/^status (\d+)/m))[1]);
    };
    const pid = async () => Number((await window.shows(/│Ready (\d+)/))[1]);
    return { window, before, ended, pid };
  };

  describe(`terminal() on ${runtime}`, { concurrency: 2 }, () => {
    test("it redraws in place, beneath a log that stays whole", async (context) => {
      const { window, ended } = await launch(context, "logs");
      await window.shows(/│Done/);
      const rows = await window.rows();
      assert.deepEqual(rows.slice(6, 10), ["from a child", "", ...frame("Done").slice(0, 2)]);
      await window.keys("q");
      await ended();
      const log = Array.from({ length: 15 }, (_, at) => `log ${at + 1}\nin two parts ${at + 1}\n`);
      assert.ok(
        (await window.history()).includes(
          `logs\n${log.join("")}from a child\n${rows.slice(8).join("\n")}\n$`,
        ),
        await window.history(),
      );
    });

    test("it has keys, a cursor and a light, and raw mode only for a listener", async (context) => {
      const { window, before, pid, ended } = await launch(context, "keys");
      await pid();
      await window.keys("Up", "Down", "F5", "Left");
      await window.shows(/│up down left +│/);
      await window.keys("Right", "Enter", "Escape");
      await window.shows(/│right enter back│/);
      assert.match(await window.withStyles(), /48;5;149mReady/);
      await window.keys("c", "o");
      const underlinedInTheDark = /48;5;236mR.\[4me.\[/;
      await eventually(async () => underlinedInTheDark.test(await window.withStyles()));
      assert.match((await window.state()).modes, /-icanon/);
      await window.keys("s");
      await window.shows(/│Deaf/);
      assert.equal((await window.state()).modes, before.modes);
      await window.keys("C-c");
      assert.equal(await ended(), 130);
    });

    const ENDINGS = [
      ["the last listener going", "n", 0],
      ["process.exit", "x", 7],
      ["an uncaught error", "t", 1, /thrown on purpose/],
      ["an unhandled rejection", "r", 1, /rejected on purpose/],
      ["Ctrl-C", "C-c", 130],
      ["Ctrl-\\", "C-\\", 131],
      ["SIGTERM", "SIGTERM", 143],
      ["SIGHUP", "SIGHUP", 129],
    ];
    for (const [name, cause, status, message = /Ready/] of ENDINGS) {
      test(`the terminal is restored after ${name}`, async (context) => {
        const { window, pid, ended } = await launch(context, "keys");
        const id = await pid();
        if (cause.startsWith("SIG")) process.kill(id, cause);
        else await window.keys(cause);
        assert.equal(await ended(), status);
        assert.equal((await window.history()).match(/│Ready/g).length, 1);
        assert.match(await window.history(), message);
      });
    }

    test("the terminal is restored after an error at the top level", async (context) => {
      const { window, ended } = await launch(context, "throws");
      await window.shows(/rror: thrown on purpose/);
      assert.equal(await ended(), 1);
    });

    test("a program's own handler decides what Ctrl-C does", async (context) => {
      const { window, pid, ended } = await launch(context, "handler");
      await pid();
      await window.keys("C-c");
      await window.shows(/│Once more/);
      await window.keys("Up");
      await window.shows(/│up/);
      await window.keys("C-c");
      assert.equal(await ended(), 0);
      assert.equal((await window.history()).match(/┌/g).length, 1);
    });

    for (const name of ["keys", "launched"]) {
      test(`Ctrl-Z gives the terminal back until fg (${name})`, async (context) => {
        const { window, before, pid, ended } = await launch(context, name);
        await pid();
        await window.keys("C-z");
        await window.shows(/Stopped[^]*\$$/);
        assert.deepEqual(await window.state(), before);
        await window.type("fg");
        await pid();
        await window.keys("Left");
        await window.shows(/│left/);
        await window.keys("C-c");
        assert.equal(await ended(), 130);
      });
    }

    test("two displays share the foot of a window that is resized", async (context) => {
      const { window } = await launch(context, "two");
      const foot = async () => (await window.rows()).slice(-8);
      await eventually(foot, [...frame("First"), ...frame("Second")]);
      await window.resize(50, 20);
      await eventually(async () => (await window.state()).region, "0 11 1");
      await window.keys("Up");
      await eventually(foot, [...frame("First", "up"), ...frame("Second")]);
      assert.equal((await window.history()).match(/┌/g).length, 2);
    });

    test("a window that is too small gets plain frames", async (context) => {
      const { window, before, pid } = await launch(context, "keys", { rows: 5 });
      await pid();
      await window.keys("Up");
      await window.shows(/│Ready[^]*│Ready.*\n│up/);
      assert.equal((await window.state()).region, before.region);
    });

    test("a pipe gets one plain frame a change, and keeps its input", async () => {
      const { stdout, stderr } = await run(program("plain").split(" "), { input: "data" });
      const lines = [...frame("One"), ...frame("Two"), "between", ...frame(), "read data"];
      assert.equal(stderr, "");
      assert.deepEqual(stdout.split("\n").slice(0, lines.length), lines);
      assert.match(stdout, /Last/);
      assert.ok(!stdout.includes("\x1b"));
    });
  });
}

// Deno waits for a slow reader, as its `console.log` does, so nothing can pile up there.
for (const runtime of ["node", "bun"]) {
  test(`a reader that stalls on ${runtime} misses frames, and gets the last`, async () => {
    const { child, output, ended } = start([runtime, "tests/suites/preview/program.mjs", "flood"]);
    child.stdout.pause();
    await eventually(() => output.stderr, "drawn\n");
    child.stdout.resume();
    const { stdout } = await ended;
    assert.ok(stdout.match(/┌/g).length < 4000);
    assert.ok(stdout.endsWith(`${frame("5000").join("\n")}\n`));
  });
}
