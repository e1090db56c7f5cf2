// Debian's LCDd, on a pty and a loopback port, driving an emulated module.
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { emulator } from "../../transports/memory.ts";
import { start } from "./helpers.ts";
import { attachPty } from "./pty.ts";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Where Debian keeps LCDd's drivers on this architecture. */
export function driverFolder() {
  return readdirSync("/usr/lib").map((name) => `/usr/lib/${name}/lcdproc/`).find(existsSync);
}

/** LCDd's type "lkd" is the one whose output commands carry a number. */
function configuration({ name, cols, rows, quirks, baudRate }, device, port) {
  const [, model] = /^CFA(\d+)/.exec(name) ?? [];
  return `[server]
DriverPath=${driverFolder()}
Driver=${model ? "CFontzPacket" : "MtxOrb"}
Bind=127.0.0.1
Port=${port}
ReportToSyslog=no
ServerScreen=no
Heartbeat=off
[CFontzPacket]
Device=${device}
Model=${model}
Speed=${baudRate}
[MtxOrb]
Device=${device}
Size=${cols}x${rows}
Type=${quirks.numberedOutputs ? "lkd" : "lcd"}
Speed=19200
Contrast=500
hasAdjustableBacklight=no
`;
}

/** Runs `body` with a client's screen "s" in the foreground. `tell` sends LCDd's own commands. */
export async function withLcdd(profile, body) {
  const folder = mkdtempSync(`${tmpdir()}/lcdd-`);
  const device = emulator(profile);
  const pty = attachPty(`${folder}/tty`, device);
  const port = await freePort();
  writeFileSync(`${folder}/LCDd.conf`, configuration(profile, `${folder}/tty`, port));
  const lcdd = start(["/usr/sbin/LCDd", "-f", "-c", `${folder}/LCDd.conf`]);
  let socket;
  try {
    while (!socket) {
      if (lcdd.child.exitCode !== null) throw new Error(lcdd.output.stderr);
      const attempt = connect(port, "127.0.0.1");
      socket = await once(attempt, "connect").then(() => attempt, () => sleep(50));
    }
    const replies = createInterface(socket)[Symbol.asyncIterator]();
    const keys = [];
    createInterface(socket).on(
      "line",
      (line) => line.startsWith("key ") && keys.push(line.slice(4)),
    );
    const tell = async (...commands) => {
      socket.write(`${commands.join("\n")}\n`);
      for (let answered = 0; answered < commands.length;) {
        const { value } = await replies.next();
        if (/^(success|connect)/.test(value)) answered++;
        else if (!/^(listen|ignore|key)/.test(value)) throw new Error(`LCDd answered ${value}`);
      }
    };
    await tell("hello", "screen_add s", "screen_set s -priority foreground -heartbeat off");
    return await body({ device, tell, keys, received: pty.received });
  } finally {
    socket?.destroy();
    lcdd.child.kill("SIGKILL");
    await lcdd.ended;
    pty.remove();
    rmSync(folder, { recursive: true });
  }
}
