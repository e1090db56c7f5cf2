import * as fs from "node:fs";
import { tmpdir } from "node:os";
import process from "node:process";
import type { GpioChip } from "./gpio_chips.ts";

/** Where the kernel's older GPIO interface lives. */
export const SYSFS = "/sys/class/gpio";

/** A chip with the sysfs number of its line 0. */
export interface SysfsChip extends GpioChip {
  readonly base: number;
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The chips in sysfs. */
export function sysfsChips(): SysfsChip[] {
  return fs.readdirSync(SYSFS).filter((name) => name.startsWith("gpiochip")).map((name) => {
    const read = (file: string): string =>
      fs.readFileSync(`${SYSFS}/${name}/${file}`, "utf8").trim();
    // "device" is the character device's own folder, or the folder of its parent.
    const device = attempt(() => fs.realpathSync(`${SYSFS}/${name}/device`));
    const names = device ? [device.split("/").at(-1)!, ...fs.readdirSync(device)] : [];
    const nodes = names.filter((entry) => /^gpiochip\d+$/.test(entry));
    const path = nodes.length === 1 ? `/dev/${nodes[0]}` : undefined;
    return { path, label: read("label"), lines: Number(read("ngpio")), base: Number(read("base")) };
  });
}

// An export outlives a killed process, and then blocks the character device. A note for each pin
// says that it was this library's, and so may be taken back once nobody has it open.
function notePaths(pin: number): string[] {
  return ["/run/lock", tmpdir()].map((folder) => `${folder}/orbital-lcd-gpio${pin}`);
}

function notedProcess(pin: number): string | undefined {
  return notePaths(pin).map((path) =>
    attempt(() => /^\d+$/.exec(fs.readFileSync(path, "utf8"))?.[0])
  )
    .find(Boolean);
}

/** Notes that this process exported a pin. */
export function noteExport(pin: number): void {
  forgetExport(pin);
  // "wx" follows no link that somebody else has put in these shared folders.
  notePaths(pin).some((path) =>
    attempt(() => (fs.writeFileSync(path, String(process.pid), { flag: "wx" }), true))
  );
}

function forgetExport(pin: number): void {
  for (const path of notePaths(pin)) attempt(() => fs.unlinkSync(path));
}

/** Unexports a pin, if it still is exported, and drops its note. */
export function unexport(pin: number): void {
  if (isExported(pin)) attempt(() => fs.writeFileSync(`${SYSFS}/unexport`, String(pin)));
  forgetExport(pin);
}

/** Whether a pin is exported. */
export function isExported(pin: number): boolean {
  return fs.existsSync(`${SYSFS}/gpio${pin}`);
}

/** The process that has an exported pin open, if any. */
export function holderOf(pin: number): string | undefined {
  const noted = notedProcess(pin);
  return fs.readdirSync("/proc").find((pid) => {
    if (!/^\d+$/.test(pid)) return false;
    const fds = attempt(() => fs.readdirSync(`/proc/${pid}/fd`));
    // Another user's process cannot be looked into, so there the note has to be believed.
    if (!fds) return pid === noted;
    return fds.some((fd) =>
      attempt(() => fs.readlinkSync(`/proc/${pid}/fd/${fd}`))?.endsWith(`/gpio${pin}/value`)
    );
  });
}

/** The sysfs number of a chip's line, if it can be found out. */
export function sysfsNumber(chip: GpioChip, line: number): number | undefined {
  const chips = attempt(sysfsChips) ?? [];
  const twin = chips.find(({ path }) => path === chip.path) ??
    chips.find(({ label }) => label === chip.label);
  return twin && twin.base + line;
}

/** Unexports a pin that a killed run of this library left behind. True if it did. */
export function reclaim(pin: number): boolean {
  return attempt(() => {
    if (!notedProcess(pin) || holderOf(pin)) return false;
    unexport(pin);
    return !isExported(pin);
  }) ?? false;
}
