import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { clearTimeout, setTimeout } from "node:timers";

/** The most that a command may print. */
export const MAX_OUTPUT_BYTES = 65_536;

/** Where a command runs, and for how long at most. */
export interface RunOptions {
  readonly folder: string;
  readonly timeoutMs: number;
  readonly signal: AbortSignal;
}

/** Runs a program with no shell, and gives what it printed. It rejects unless the status is 0. */
export function runCommand(
  [program, ...args]: readonly string[],
  { folder, timeoutMs, signal }: RunOptions,
): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    // Our own variables hold the server's token and the broker's password.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !name.startsWith("ORBITAL_LCD_")),
    );
    // `detached` gives it a process group, so that its children can be killed with it.
    const child = spawn(program, args, {
      cwd: folder,
      env,
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    let [output, complaint, isOver] = [Buffer.alloc(0), "", false];
    const finish = (): void => {
      isOver = true;
      clearTimeout(timer);
      signal.removeEventListener("abort", cancel);
    };
    const fail = (reason: string): void => {
      if (isOver) return;
      finish();
      try {
        if (child.pid) process.kill(-child.pid, "SIGKILL");
      } catch {
        child.kill("SIGKILL");
      }
      child.stdout?.destroy();
      child.stderr?.destroy();
      reject(new Error(`${program} ${reason}`));
    };
    const cancel = (): void => fail("was stopped");
    const timer = setTimeout(() => fail(`took over ${timeoutMs / 1000} s`), timeoutMs);
    signal.addEventListener("abort", cancel);

    child.on("error", ({ code, message }: Error & { code?: string }) => {
      const advice = /\s/.test(program) ? "; give each argument as a text of its own" : "";
      fail(code === "ENOENT" ? `was not found${advice}` : `cannot run: ${message}`);
    });
    child.stdout?.on("data", (chunk: Buffer) => {
      output = Buffer.concat([output, chunk]);
      if (output.length > MAX_OUTPUT_BYTES) fail(`printed over ${MAX_OUTPUT_BYTES} bytes`);
    });
    child.stderr?.on("data", (chunk: Buffer) => complaint ||= chunk.toString("utf8", 0, 200));
    child.on("close", (status, killedBy) => {
      finish();
      if (status === 0) return resolve(output);
      const [line] = complaint.trim().split("\n");
      reject(new Error(`${program} ended with ${killedBy ?? status}${line && `: ${line}`}`));
    });
  });
}
