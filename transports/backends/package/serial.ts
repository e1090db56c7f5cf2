import { Buffer } from "node:buffer";
import { execFile } from "node:child_process";
import { readSync, writeSync } from "node:fs";
import process from "node:process";
import { realClock } from "../../../core/clock.ts";
import { printable } from "../../../core/errors.ts";
import { loadPackage } from "../select.ts";
import { unlessBlocked } from "../system_error.ts";
import { checkThreadPool } from "../thread_pool.ts";
import type { SerialBackend } from "../types.ts";

interface BindingPort {
  readonly fd: number;
  write(buffer: Buffer): Promise<void>;
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  drain(): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

interface SerialPortPackage {
  SerialPort: {
    binding: {
      open(options: { path: string; baudRate: number; hupcl: boolean }): Promise<BindingPort>;
    };
  };
}

const POLL_MS = 2;

/** Serial ports through `serialport`'s binding. Its stream always reads, which keeps a process alive. */
export async function packageSerial(): Promise<SerialBackend> {
  const { SerialPort } = await loadPackage<SerialPortPackage>("serialport", false);
  return {
    async open(path, baudRate) {
      checkThreadPool(`Serial port ${printable(path)}`);
      const isWindows = process.platform === "win32";
      // On Windows the same option decides whether DTR is raised at all.
      const port = await SerialPort.binding.open({ path, baudRate, hupcl: isWindows });
      if (!isWindows) await keepDtrUp(path);
      let isOpen = true;
      return {
        async write(bytes) {
          if (isWindows) return await port.write(Buffer.from(bytes));
          // The binding's own write waits for a thread, and so could go out after it has failed.
          for (let rest = bytes; isOpen; await realClock.sleep(POLL_MS)) {
            rest = rest.subarray(unlessBlocked(() => writeSync(port.fd, rest)));
            if (rest.length === 0) return;
          }
        },
        drain: () => port.drain(),
        read: isWindows ? backgroundReader(port) : () => readWaiting(port.fd),
        async close(discard) {
          isOpen = false;
          try {
            if (discard) await port.flush();
          } finally {
            await port.close();
          }
        },
      };
    },
  };
}

/**
 * Keeps DTR up after the port is closed, as some modules draw power from it. serialport can set
 * HUPCL but cannot clear it, so `stty` does. Where there is no `stty`, the port works all the same.
 */
function keepDtrUp(path: string): Promise<void> {
  const fileFlag = process.platform === "linux" ? "-F" : "-f";
  return new Promise((resolve) =>
    execFile("stty", [fileFlag, path, "-hupcl"], { timeout: 1500 }, () => resolve())
  );
}

function readWaiting(fd: number): Uint8Array {
  const bytes = new Uint8Array(256);
  return bytes.subarray(0, unlessBlocked(() => readSync(fd, bytes)));
}

/** Windows has no descriptor to poll, so there one read stays pending until the port closes. */
function backgroundReader(port: BindingPort): () => Uint8Array {
  const received: number[] = [];
  const buffer = Buffer.alloc(256);
  let pending: Promise<unknown> | undefined;
  return () => {
    pending ??= port.read(buffer, 0, buffer.length).then(
      ({ bytesRead }) => {
        received.push(...buffer.subarray(0, bytesRead));
        pending = undefined;
      },
      // The next write or drain reports a port that is gone.
      () => {},
    );
    return Uint8Array.from(received.splice(0));
  };
}
