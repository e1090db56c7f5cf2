// Targets: node-linux deno bun
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { MOP_AL242A, openDisplay } from "../../mod.ts";
import { buttons, gpio, rotaryEncoder } from "../../transports/gpio.ts";
import { eventually, fails, onThisRuntime, RUNTIME, start } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import { exportedPins, openFileCount, setParameter } from "./support/kernel.ts";
import {
  flip,
  listen,
  openAllSwitches,
  PATIENT,
  readParameter,
  toggle,
  withKeys,
} from "./support/switches.ts";
import { PINS, WIRINGS } from "./support/wirings.ts";

test("buttons have pull-ups, and give one press and one release under bounce", () =>
  withKeys(buttons({ up: 5, down: 6 }, PATIENT), async ({ hears }) => {
    assert.equal(readParameter("pull_ups"), 1 << 5 | 1 << 6);
    await flip(5, 6);
    await hears("up press", "down press");
    await flip(6);
    await hears("down release");
    await flip(5);
    await hears("up release");
  }));

test("a held button repeats by default", () =>
  withKeys(buttons({ up: 5 }), async ({ events }) => {
    setParameter("grounded", 1 << 5);
    await eventually(() => events.slice(0, 3), ["up press", "up repeat", "up repeat"]);
    setParameter("grounded", 0);
    await eventually(() => events.at(-1), "up release");
  }));

test("a press that comes and goes while the program is busy is not lost", () =>
  withKeys(buttons({ up: 5 }, PATIENT), async ({ hears }) => {
    toggle([[0, 5], [200_000, 5]]);
    while (readParameter("switches") > 0);
    await hears("up press", "up release");
  }));

test("a release is not lost when another line floods the kernel's queue", () =>
  withKeys(buttons({ up: 5, noisy: 6 }, PATIENT), async ({ hears, events }) => {
    await flip(5);
    await hears("up press");
    for (let count = 0; count <= 1500; count++) setParameter("grounded", count % 2 << 6);
    await eventually(() => events.includes("up release"));
  }));

test("a button to the supply works with a pull-down, on a second chip", async () => {
  setParameter("expander", 1);
  const source = buttons({ back: { chip: "expander", line: 2 } }, { ...PATIENT, pull: "down" });
  await withKeys(source, async ({ hears }) => {
    assert.equal(readParameter("pull_downs"), 1 << 30);
    setParameter("inputs", 1 << 30);
    await hears("back press");
  }).finally(() => setParameter("expander", 0));
});

test("an encoder gives one step a detent under bounce, and its push button is enter", () =>
  withKeys(rotaryEncoder({ a: 20, b: 21, push: 16, ...PATIENT }), async ({ hears }) => {
    await flip(20, 21, 20, 21, 20, 21, 20, 21);
    await hears("down press", "down press");
    // Half a turn and back again, and then a whole one the other way.
    await flip(20, 21, 21, 20, 21, 20, 21, 20, 16, 16);
    await hears("up press", "enter press", "enter release");
  }));

test("a half-step encoder gives two steps a cycle, under names of the user's", () => {
  const keys = { clockwise: "louder", counterclockwise: "softer" };
  return withKeys(rotaryEncoder({ a: 20, b: 21, halfStep: true, keys }), async ({ hears }) => {
    await flip(20, 21, 20, 21, 21, 20);
    await hears("louder press", "louder press", "softer press");
  });
});

test("stopping releases the lines and every descriptor at once", async () => {
  const source = buttons({ up: 5 });
  await (await listen(source))();
  const files = openFileCount();
  for (let round = 0; round < 30; round++) {
    const stop = await listen(source);
    await fails(listen(buttons({ down: 6, up: 5 })), "BUSY", /line 5.*orbital-lcd/);
    await stop();
    assert.equal(readParameter("pull_ups"), 0);
  }
  assert.equal(openFileCount(), files);
  await fails(listen(buttons({ up: 37 })), "INVALID_ARGUMENT", /position 37 is BCM 26/);
});

if (RUNTIME === "node") {
  test("through onoff, buttons work with resistors of their own, and a pull is refused", async () => {
    const options = { ...PATIENT, backend: "package" };
    await fails(listen(buttons({ up: 5, down: 6 }, options)), "UNSUPPORTED", /gpio=5,6=ip,pu/);
    setParameter("inputs", 1 << 5);
    await withKeys(buttons({ up: 5 }, { ...options, pull: "none" }), async ({ hears }) => {
      await flip(5);
      await hears("up press");
      await flip(5);
      await hears("up release");
    });
    assert.deepEqual(exportedPins(), []);
  });
}

test("a display holds its buttons only while somebody listens", async () => {
  await using lcd = await openDisplay(MOP_AL242A, gpio(PINS), { inputs: [buttons({ up: 5 })] });
  assert.equal(readParameter("pull_ups"), 0);
  const stop = lcd.onKey(() => {});
  await eventually(() => readParameter("pull_ups"), 1 << 5);
  stop();
  await eventually(() => readParameter("pull_ups"), 0);
});

/** Starts a program that waits for a key, presses that, and waits for the program to end. */
async function pressEnterIn(mode, whileIdle) {
  const program = start([...onThisRuntime(".cache/kernel/gpio_program.mjs"), mode]);
  try {
    await eventually(() => program.output.stderr || readParameter("pull_ups") & 1 << 13, 1 << 13);
    await whileIdle?.(program.child.pid);
    // A press that comes before the first look at the line does not count, so it is repeated.
    while (program.child.exitCode === null && program.child.signalCode === null) {
      await flip(13);
      await sleep(100);
    }
    assert.deepEqual(await program.ended, { status: 0, stdout: "", stderr: "" });
  } finally {
    program.child.kill("SIGKILL");
    openAllSwitches();
  }
}

/** Waits for a spell in which the main thread is not woken, which polling would never allow. */
function fallsAsleep(pid) {
  const wakings = () => /^voluntary_ctxt_switches:.*/m.exec(readFileSync(`/proc/${pid}/status`))[0];
  return eventually(async () => {
    const before = wakings();
    await sleep(300);
    return wakings() === before;
  });
}

test("a listening program sleeps until a key, draws, and ends once it stops listening", () =>
  withGlass(WIRINGS["MOP on 4-bit GPIO"], async ({ shows }) => {
    await pressEnterIn("stop", fallsAsleep);
    await shows(["enter", "main"]);
  }));

test("process.exit() ends a program that is listening", () => pressEnterIn("exit"));

test("a worker that is listening can be terminated", () => pressEnterIn("terminate"));

test("six sources in a worker wait on one thread, and so cannot fill Node's pool of four", () =>
  pressEnterIn("crowd", async (pid) => {
    if (RUNTIME === "bun") return;
    await eventually(() => readParameter("pull_ups"), 0b10_0000_0111_1100);
    // A thread's `syscall` file begins with the call's number, 7 for `poll`, and its arguments.
    const callOf = (task) => {
      try {
        return readFileSync(`/proc/${pid}/task/${task}/syscall`, "utf8");
      } catch {
        // The thread has ended since it was listed.
        return "";
      }
    };
    const countsInPoll = () =>
      readdirSync(`/proc/${pid}/task`)
        .map((task) => callOf(task).split(" "))
        .filter(([call]) => call === "7").map(([, , count]) => Number(count));
    await eventually(countsInPoll, [6 + 1]);
  }));

test("gpio() and buttons work in a worker thread, with onoff compiled", () =>
  withGlass(WIRINGS["MOP on 4-bit GPIO"], async ({ shows }) => {
    await pressEnterIn("worker");
    await shows(["enter", "worker"]);
  }));
