import { hex, printable } from "../../core/errors.ts";
import type { Guess } from "../../devices/catalogue.ts";
import { LcdError } from "../../mod.ts";
import {
  type Finding,
  inspectSystem,
  surveyI2c,
  type WireReport,
} from "../../transports/system.ts";
import {
  type Arguments,
  type Command,
  type Flags,
  numberOf,
  warnOfUnused,
} from "../plumbing/arguments.ts";
import { perform } from "../plumbing/perform.ts";
import { atAddress, identify, inWords, type Plugin, withUsbId } from "./recognise.ts";
import { chosenStage, RUN_FLAGS, STAGE_FLAGS } from "../plumbing/stage.ts";
import { commandLine, type Leads, nextStep } from "./next_step.ts";
import { print } from "../plumbing/terminal.ts";
import { showTestPattern } from "./test_pattern.ts";
import { chosenBackend } from "../plumbing/wiring.ts";

/** The `doctor` command. */
export const doctor: Command = {
  summary: "Checks this machine; with a wiring, shows a test pattern",
  flags: {
    Checks: {
      scan: ["BUS", "Looks for displays on this I²C bus. Default: a Raspberry Pi's bus 1"],
      svg: RUN_FLAGS.svg,
    },
    ...STAGE_FLAGS,
  },
  run,
};

async function run({ flags }: Arguments): Promise<void> {
  const stage = await chosenStage(flags);
  if (!stage.isNamed) {
    warnOfUnused(flags, "svg", "no display is named, so there is no test pattern");
  }
  const asked = numberOf(flags, "scan");
  const plugin = flags.has("plugin")
    ? { profile: stage.profile, flags: commandLine([["plugin", flags.get("plugin")!]]) }
    : undefined;
  const { runtime, i2c, serial, gpio } = await inspectSystem();
  const isPi = gpio.devices.some(({ detail }) => detail?.endsWith("the header"));
  const leads: Leads = { isPi, buses: i2c.devices, ports: serial.devices, guesses: [] };
  await print(`Runtime: ${runtime}`);
  for (const [title, report] of Object.entries({ "I²C": i2c, Serial: serial, GPIO: gpio })) {
    await print(`\n${title}`);
    await describeWire(report, leads.guesses, plugin);
  }

  // The buses of other machines may have memory modules and sensors, so only a Pi's is searched unasked.
  const header = isPi && i2c.devices.find(({ name }) => name === "/dev/i2c-1");
  const isWired = stage.isNamed && !stage.isEmulated;
  const canSearch = header && !header.problem && i2c.backends.some(({ problem }) => !problem);
  const bus = asked ?? (canSearch && !isWired ? 1 : undefined);
  if (bus !== undefined && !await scan(bus, flags, leads.guesses, plugin)) {
    const nothing =
      `Nothing answers from 0x20 to 0x3F on I²C bus ${bus}. Check the power, SDA and SCL`;
    if (asked !== undefined) throw new LcdError("NOT_FOUND", nothing);
    await print(`\n${nothing}.`);
  }
  const wiring = new Map([...flags].filter(([flag]) => flag !== "scan"));
  if (stage.isNamed) {
    await print("");
    await perform(stage, async (lcd) => {
      await print(await showTestPattern(lcd));
      const identity = isWired && await identify(lcd);
      if (identity) await print(printable(identity.answer));
      if (identity && identity.device) {
        wiring.delete("profile");
        wiring.set("device", identity.device);
      }
    });
  }
  const tested = isWired ? commandLine([...wiring]) : undefined;
  const step = nextStep({ ...leads, scannedBus: bus, tested, plugin: plugin?.flags });
  await print(`\n${step.map(printable).join("\n")}`);
}

/** Prints a wire's back end and its devices, and adds to `guesses` what its USB ports may be. */
async function describeWire(report: WireReport, guesses: Guess[], plugin?: Plugin): Promise<void> {
  const line = (prefix: string, { name, detail, problem }: Finding): string =>
    `  ${problem ? "no" : "ok"}  ${prefix}${name}${detail ? ` (${detail})` : ""}` +
    (problem ? `: ${problem}` : "");
  // One back end is enough, so the problems of the others matter only if none works.
  const working = report.backends.findLast(({ problem }) => !problem);
  const lines = (working ? [working] : report.backends).map((each) => line("back end ", each));
  for (const device of report.devices) {
    lines.push(line("", device));
    const fitting = device.usbId ? await withUsbId(device.usbId, device.name, plugin) : [];
    if (fitting.length > 0) lines.push(`      USB ${device.usbId} ${inWords(fitting)}`);
    if (!device.problem) guesses.push(...fitting);
  }
  if (report.remedy) lines.push(`  no  devices: ${report.remedy}`);
  await print(lines.map(printable).join("\n"));
}

/** Prints what answers on a bus, and adds that to `guesses`. It gives false if no display does. */
async function scan(
  bus: number,
  flags: Flags,
  guesses: Guess[],
  plugin?: Plugin,
): Promise<boolean> {
  const also = plugin?.profile.interfaces.includes("i2c") ? [plugin.profile.i2cAddress] : [];
  const found = await surveyI2c({ bus, backend: chosenBackend(flags), also });
  const present = found.map(({ address }) => address);
  if (found.length > 0) await print(`\nOn I²C bus ${bus}`);
  for (const { address, heldBy } of found) {
    const fitting = await atAddress(bus, address, present, plugin);
    const held = heldBy ? `is held by ${heldBy}, which must let go of it first. It ` : "";
    await print(printable(`  ${hex(address)} ${held}${inWords(fitting)}`));
    if (!heldBy) guesses.push(...fitting);
  }
  // Above these addresses there are only backlight chips.
  return present.some((address) => address <= 0x3f || also.includes(address));
}
