import { hex, printable } from "../../core/errors.ts";
import { LcdError } from "../../mod.ts";
import {
  type Finding,
  inspectSystem,
  surveyI2c,
  type WireReport,
} from "../../transports/system.ts";
import { type Arguments, type Command, type Flags, numberOf } from "../plumbing/arguments.ts";
import { perform } from "../plumbing/perform.ts";
import { atAddress, identify, inWords, type Plugin, withUsbId } from "./recognise.ts";
import { chosenStage, RUN_FLAGS, STAGE_FLAGS } from "../plumbing/stage.ts";
import { print } from "../plumbing/terminal.ts";
import { showTestPattern } from "./test_pattern.ts";
import { chosenBackend } from "../plumbing/wiring.ts";

/** The `doctor` command. */
export const doctor: Command = {
  summary: "Checks this machine; with a wiring, shows a test pattern",
  flags: {
    Checks: {
      scan: ["BUS", "Looks for displays on an I²C bus, writing no data"],
      svg: RUN_FLAGS.svg,
    },
    ...STAGE_FLAGS,
  },
  run,
};

async function run({ flags }: Arguments): Promise<void> {
  const stage = await chosenStage(flags);
  const bus = numberOf(flags, "scan");
  const { runtime, i2c, serial, gpio } = await inspectSystem();
  await print(`Runtime: ${runtime}`);
  const plugin = flags.has("plugin")
    ? { profile: stage.profile, flags: `--plugin ${flags.get("plugin")}` }
    : undefined;
  for (const [title, report] of Object.entries({ "I²C": i2c, Serial: serial, GPIO: gpio })) {
    await print(await section(title, report, plugin));
  }
  if (bus !== undefined) await scan(bus, flags, plugin);
  if (!stage.isNamed) return;
  await print("");
  await perform(stage, async (lcd) => {
    await print(await showTestPattern(lcd));
    const identity = !stage.isEmulated && await identify(lcd);
    if (identity) await print(printable(identity));
  });
}

async function section(
  title: string,
  { backends, devices, remedy }: WireReport,
  plugin?: Plugin,
): Promise<string> {
  const line = (prefix: string, { name, detail, problem }: Finding): string =>
    `  ${problem ? "no" : "ok"}  ${prefix}${name}${detail ? ` (${detail})` : ""}` +
    (problem ? `: ${problem}` : "");
  const lines = backends.map((backend) => line("back end ", backend));
  for (const device of devices) {
    lines.push(line("", device));
    const guesses = device.usbId ? await withUsbId(device.usbId, device.name, plugin) : [];
    if (guesses.length > 0) lines.push(`      USB ${device.usbId} ${inWords(guesses)}`);
  }
  if (remedy) lines.push(`  no  devices: ${remedy}`);
  return [`\n${title}`, ...lines.map(printable)].join("\n");
}

async function scan(bus: number, flags: Flags, plugin?: Plugin): Promise<void> {
  const found = await surveyI2c({ bus, backend: chosenBackend(flags) });
  const present = found.map(({ address }) => address);
  if (found.length > 0) await print(`\nOn I²C bus ${bus}`);
  for (const { address, heldBy } of found) {
    const guess = inWords(await atAddress(bus, address, present, plugin));
    const what = heldBy
      ? `is held by ${heldBy}, which must let go of it first. It ${guess}`
      : guess;
    await print(printable(`  ${hex(address)} ${what}`));
  }
  // Above these addresses there are only backlight chips.
  if (present.some((address) => address <= 0x3f)) return;
  throw new LcdError(
    "NOT_FOUND",
    `Nothing answers from 0x20 to 0x3F on I²C bus ${bus}. Check the power, SDA and SCL`,
  );
}
