import { readdirSync, readFileSync, statfsSync } from "node:fs";
import { cpus, freemem, hostname, loadavg, networkInterfaces, totalmem, uptime } from "node:os";

/** What the built-in values read. Any call may throw. Tests supply a machine of their own. */
export interface Machine {
  /** A small file of /proc or /sys, or undefined if it cannot be read. */
  read(path: string): string | undefined;
  /** The names in a folder, or none if it cannot be read. */
  list(path: string): string[];
  /** Milliseconds on a clock that is never set. */
  now(): number;
  date(): Date;
  hostname(): string;
  uptime(): number;
  loadavg(): number[];
  freemem(): number;
  totalmem(): number;
  cpus(): { times: Record<string, number> }[];
  networkInterfaces(): Record<string, { address: string; internal: boolean }[] | undefined>;
  statfs(path: string): { bsize: number; blocks: number; bfree: number; bavail: number };
}

/** The machine that this process runs on. */
export const THIS_MACHINE: Machine = {
  read: (path) => attempt(() => readFileSync(path, "latin1")),
  list: (path) => attempt(() => readdirSync(path).sort()) ?? [],
  now: () => performance.now(),
  date: () => new Date(),
  statfs: (path) => statfsSync(path),
  ...{ hostname, uptime, loadavg, freemem, totalmem, cpus, networkInterfaces },
};

/** The result of `read`, or undefined if it throws. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
