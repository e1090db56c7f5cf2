// Builds app.mjs into the forms that people ship, and runs them in the rig. This runs on the host.
import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { emulator } from "../../../transports/memory.ts";
import { padded, succeed } from "../../support/helpers.ts";
import { tracedGlass } from "../support/glass.ts";
import { parseTrace } from "../support/kernel.ts";
import { PINS, WIRINGS } from "../support/wirings.ts";

/** A project that has the tarball installed. */
export const INSTALL = process.env.UNBUILT_INSTALL;
const FOLDER = mkdtempSync(join(tmpdir(), "orbital-lcd-shipped-"));
process.on("exit", () => rmSync(FOLDER, { recursive: true, force: true }));

/** The file that docs/shipping.md tells people to copy. */
export const KOFFI_FILE = `${INSTALL}/node_modules/@koromix/koffi-linux-x64/linux_x64/koffi.node`;

/** Makes the folder of a form, which `command` starts. `files` are copied into it by new name. */
export function form(name, command, files = {}) {
  const folder = join(FOLDER, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "start"), `exec ${command}\n`);
  for (const [to, from] of Object.entries(files)) copyFileSync(from, join(folder, to));
  return folder;
}

/** Runs a build tool on app.mjs, in a project that has the package installed. */
export function build(command, env) {
  // Another test file may be building in the same project.
  const app = `app-${process.pid}.mjs`;
  copyFileSync("tests/kernel/shipped/app.mjs", `${INSTALL}/${app}`);
  return succeed([...command, app], { cwd: INSTALL, env });
}

/** Bundles the app as docs/shipping.md says. */
export function bundle(outfile, ...flags) {
  return build(["esbuild", "--bundle", "--platform=node", `--outfile=${outfile}`, ...flags]);
}

/** Runs forms in one boot, and gives for each what it printed and what reached the kernel. */
export async function runForms(arch, names) {
  const out = join(FOLDER, `out-${arch}`);
  const guest = join(FOLDER, "guest.sh");
  copyFileSync("tests/kernel/shipped/guest.sh", guest);
  await succeed(["tests/kernel/rig/boot", out, "bash", guest, resolve("."), FOLDER, ...names], {
    env: { RIG_ARCH: arch },
    limitMs: 1_200_000,
  });
  const serial = readFileSync(`${out}/serial.bin`, "latin1").split("<form>").slice(1);
  return Object.fromEntries(names.map((name, index) => [name, {
    log: readFileSync(`${out}/${name}.log`, "utf8"),
    events: parseTrace(readFileSync(`${out}/${name}.trace`, "latin1")),
    serial: Uint8Array.from(serial[index], (char) => char.charCodeAt(0)),
  }]));
}

/** Asserts that the app did all that it should, on every wire and within every minimum delay. */
export function assertWorked(result) {
  assert.equal(result.log, "80\nBUSY\nNO_ACK\nenter\nexit 0\n");
  assertDrew(result);
}

/** Asserts that each of the four displays ended with the app's text. */
export function assertDrew({ events, serial }) {
  const onSerial = emulator(WIRINGS["LCD0821 on a UART"].profile);
  onSerial.feed(serial);
  const traced = ["MOI-AL202C on I²C", "MOP on a backpack", "MOP on 4-bit GPIO"]
    .map((name) => tracedGlass(WIRINGS[name], () => events).look());
  for (const device of [...traced, onSerial]) {
    assert.deepEqual(device.lines(), padded(device.profile, ["Łódź 5°C", "SeoUl"]));
    assert.deepEqual(device.violations, []);
  }
}

/** What each wire carried, without the times. For GPIO that is the lines as E falls. */
export function bytesOn({ events, serial }) {
  const panelLines = [PINS.rs, ...PINS.data].reduce((mask, line) => mask | 1 << line, 0);
  const levels = events.filter(({ kind }) => kind === "gpio").map((event) => event.levels);
  const isEnabled = (level) => (level >> PINS.enable & 1) === 1;
  return {
    i2c: events.filter(({ bytes }) => bytes).map(({ us: _, ...message }) => message),
    gpio: levels.filter((level, at) => !isEnabled(level) && isEnabled(levels[at - 1]))
      .map((level) => level & panelLines),
    serial,
  };
}
