// Switches from the rig's input lines to ground.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { setParameter } from "./kernel.ts";

/** The pauses of a contact that falls back three times, in microseconds. */
const BOUNCE_US = [40, 300, 1500, 80, 600, 200];

export function readParameter(name) {
  return Number(readFileSync(`/sys/module/lcdtap/parameters/${name}`, "utf8"));
}

/** Has the kernel play changes, each `[pauseUs, line]`, and returns at once. */
export function toggle(changes) {
  let grounded = readParameter("grounded");
  const steps = changes.map(([pauseUs, line]) => {
    grounded = (grounded ^ 1 << line) >>> 0;
    return `${pauseUs}:${grounded.toString(16)}`;
  });
  setParameter("switches", steps.join(" "));
}

/** Closes or opens each of the switches in turn, with bounce. */
export async function flip(...lines) {
  for (const line of lines) {
    toggle([0, ...BOUNCE_US].map((pauseUs) => [pauseUs, line]));
    while (readParameter("switches") > 0) await sleep(2);
    // The kernel reads a line's level in a thread, which has to run before the next change.
    await sleep(20);
  }
}

export function openAllSwitches() {
  setParameter("grounded", 0);
  setParameter("inputs", 0);
}
