import { spawnSync } from "node:child_process";
import process from "node:process";
import { percentile } from "./report.ts";

/** Node's arguments, and what to add to its environment. */
export interface Program {
  readonly args: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}

/** Runs Node to its end in `cwd`, and returns what it printed. */
export function runNode({ args, env }: Program, cwd: string): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return stdout;
}

/** The median milliseconds of each whole process. They take turns, since the host's speed drifts. */
export function raceProcesses(programs: Program[], cwd: string, rounds: number): number[] {
  const times: number[][] = programs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, program] of programs.entries()) {
      const start = performance.now();
      runNode(program, cwd);
      times[index].push(performance.now() - start);
    }
  }
  return times.map((each) => percentile(each, 0.5));
}
