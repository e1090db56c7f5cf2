import { fstatSync, readFileSync } from "node:fs";
import process from "node:process";
import { isAllowed } from "./permissions.ts";

/** To `kill`, this number means every process of the caller's group. */
const OWN_GROUP = 0;

/**
 * Sends a signal as the terminal would: to the whole job, with any launcher such as npm and any
 * children. If the job is not known to be that of standard input, only this process gets it.
 */
export function signalJob(signal: string): void {
  try {
    if (isForegroundJob()) return void process.kill(OWN_GROUP, signal);
  } catch {
    // The system does not tell, or does not allow it.
  }
  process.kill(process.pid, signal);
}

function isForegroundJob(): boolean {
  if (process.platform === "win32") return false;
  if (!["run", "read", "env", "sys"].every((name) => isAllowed({ name }))) return false;
  if (process.platform !== "linux") return true;
  // The fields follow the program's name, which is in brackets and may hold anything.
  const stat = readFileSync("/proc/self/stat", "latin1");
  const [, , group, , terminal, foreground] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return group === foreground && Number(terminal) === fstatSync(0).rdev;
}
