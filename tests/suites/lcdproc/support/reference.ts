// Debian's LCDd with a keypad and a port for any number of clients, to compare ours with.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { emulator } from "../../../../transports/memory.ts";
import { eventually, start, succeed } from "../../../support/helpers.ts";
import { freePort } from "../../../support/lcdd.ts";
import { attachPty } from "../../../support/pty.ts";

const KEYS = {
  left: "Left",
  right: "Right",
  up: "Up",
  down: "Down",
  enter: "Enter",
  back: "Escape",
};

/** Whether a port is open on 127.0.0.1, found without connecting to it. */
function isListening(port) {
  const address = `0100007F:${port.toString(16).toUpperCase().padStart(4, "0")}`;
  return readFileSync("/proc/net/tcp", "utf8").includes(`${address} 00000000:0000 0A`);
}

/** Starts LCDd on an emulated module. A short frame only makes a test finish sooner. */
export async function startLcdd(profile, { frameUs = 125_000, attach = attachPty } = {}) {
  const folder = mkdtempSync(`${tmpdir()}/reference-`);
  const [port, device, pressed] = [await freePort(), emulator(profile), []];
  const takeReply = () => Uint8Array.from([...device.takeReply(), ...pressed.splice(0, 1)]);
  const pty = attach(`${folder}/tty`, { feed: (bytes) => device.feed(bytes), takeReply });
  const settings = {
    server: {
      DriverPath: /.*\/(?=MtxOrb.so)/.exec(await succeed(["dpkg", "-L", "lcdproc"]))[0],
      Driver: "MtxOrb",
      Bind: "127.0.0.1",
      Port: port,
      FrameInterval: frameUs,
      ServerScreen: "blank",
      ReportLevel: 0,
      ReportToSyslog: "no",
    },
    menu: { MenuKey: "Escape", EnterKey: "Enter", UpKey: "Up", DownKey: "Down" },
    MtxOrb: {
      Device: `${folder}/tty`,
      Size: `${profile.cols}x${profile.rows}`,
      Type: "lkd",
      hasAdjustableBacklight: "no",
      ...Object.fromEntries(
        Object.values(KEYS).map((name, at) => [`KeyMap_${"ABCDEF"[at]}`, name]),
      ),
    },
  };
  const lines = Object.entries(settings).flatMap(([section, values]) => [
    `[${section}]`,
    ...Object.entries(values).map((pair) => pair.join("=")),
  ]);
  writeFileSync(`${folder}/LCDd.conf`, `${lines.join("\n")}\n`);
  const { child, ended } = start(["/usr/sbin/LCDd", "-f", "-c", `${folder}/LCDd.conf`]);
  await eventually(() => isListening(port));
  return {
    port,
    device,
    pty,
    pid: child.pid,
    press: (key) => pressed.push(0x41 + Object.keys(KEYS).indexOf(key)),
    async stop() {
      child.kill("SIGKILL");
      await ended;
      pty.remove();
      rmSync(folder, { recursive: true });
    },
  };
}
