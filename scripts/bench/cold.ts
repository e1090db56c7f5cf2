import { spawnSync } from "node:child_process";
import process from "node:process";
import { percentile } from "./report.ts";

/** The command that runs this Node with these arguments. */
export function onNode(...args: string[]): string[] {
  return [process.execPath, ...args];
}

/** Runs a command to its end in `cwd`, and returns what it printed. */
export function runProcess([file, ...args]: readonly string[], cwd: string): string {
  const { status, stdout, stderr } = spawnSync(file, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${file} ${args.join(" ")} failed: ${stderr}`);
  return stdout;
}

/** The median milliseconds of each whole process. They take turns, since the host's speed drifts. */
export function raceProcesses(programs: string[][], cwd: string, rounds: number): number[] {
  const times: number[][] = programs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, program] of programs.entries()) {
      const start = performance.now();
      runProcess(program, cwd);
      times[index].push(performance.now() - start);
    }
  }
  return times.map((each) => percentile(each, 0.5));
}
