// The rig's switches: from its input lines to ground, and those of its keypad.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually } from "../../support/helpers.ts";
import { setParameter } from "./kernel.ts";

/** The pauses of a contact that falls back three times, in microseconds. */
const BOUNCE_US = [40, 300, 1500, 80, 600, 200];

export function readParameter(name) {
  return Number(readFileSync(`/sys/module/lcdtap/parameters/${name}`, "utf8"));
}

/** Has the kernel play changes, each `[pauseUs, line]`, and returns at once. */
export function toggle(changes, [state, player] = ["grounded", "switches"]) {
  let closed = readParameter(state);
  const steps = changes.map(([pauseUs, line]) => {
    closed = (closed ^ 1 << line) >>> 0;
    return `${pauseUs}:${closed.toString(16)}`;
  });
  setParameter(player, steps.join(" "));
}

/** Closes or opens each of the switches in turn, with bounce. */
export const flip = (...lines) => bounce(lines);

/** The same for the keypad's keys, which are counted row by row. */
export const flipKeys = (...keys) => bounce(keys, ["pressed", "presses"]);

async function bounce(lines, parameters?) {
  for (const line of lines) {
    toggle([0, ...BOUNCE_US].map((pauseUs) => [pauseUs, line]), parameters);
    while (readParameter("switches") > 0) await sleep(2);
    // The kernel reads a line's level in a thread, which has to run before the next change.
    await sleep(20);
  }
}

export function openAllSwitches() {
  setParameter("grounded", 0);
  setParameter("inputs", 0);
  setParameter("pressed", 0);
}

// An emulated CPU can stall in the middle of a bounce for far longer than a real contact does.
export const PATIENT = { debounceMs: 300, repeat: false };

export const listen = (source, events = []) =>
  source.listen(({ key, type }) => events.push(`${key} ${type}`), {
    fail: (error) => events.push(error.code),
  });

/** Runs `body` while a source is listened to. `hears` waits for the events since its last call. */
export async function withKeys(source, body) {
  const events = [];
  const stop = await listen(source, events);
  const hears = async (...wanted) => {
    await eventually(() => events.length >= wanted.length);
    assert.deepEqual(events.splice(0), wanted);
  };
  try {
    await body({ hears, events });
  } finally {
    await stop();
    openAllSwitches();
  }
}
