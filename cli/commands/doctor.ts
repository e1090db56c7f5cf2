import { printable } from "../../core/errors.ts";
import { type Display, LcdError, type Profile } from "../../mod.ts";
import {
  type Finding,
  inspectSystem,
  surveyI2c,
  type WireReport,
} from "../../transports/system.ts";
import { type Arguments, type Command, type Flags, numberOf } from "../plumbing/arguments.ts";
import { perform } from "../plumbing/perform.ts";
import { atAddress, hex, withTypeByte, withUsbId } from "./recognise.ts";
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
  await print([section("I²C", i2c), section("Serial", serial), section("GPIO", gpio)].join("\n"));
  if (bus !== undefined) await scan(bus, flags);
  if (!stage.isNamed) return;
  await print("");
  await perform(stage, async (lcd) => {
    await print(await showTestPattern(lcd));
    if (!stage.isEmulated && lcd.profile.protocol === "matrix-orbital") {
      await print(await identify(lcd as Display<Profile<"matrix-orbital">>));
    }
  });
}

function section(title: string, { backends, devices, remedy }: WireReport): string {
  const line = (prefix: string, { name, detail, problem }: Finding): string =>
    `  ${problem ? "no" : "ok"}  ${prefix}${name}${detail ? ` (${detail})` : ""}` +
    (problem ? `: ${problem}` : "");
  const guess = ({ name, usbId }: Finding): string[] => {
    const what = usbId && withUsbId(usbId, name);
    return what ? [`      USB ${usbId} ${what}`] : [];
  };
  const lines = [
    ...backends.map((backend) => line("back end ", backend)),
    ...devices.flatMap((device) => [line("", device), ...guess(device)]),
    ...remedy ? [`  no  devices: ${remedy}`] : [],
  ];
  return [`\n${title}`, ...lines.map(printable)].join("\n");
}

async function scan(bus: number, flags: Flags): Promise<void> {
  const found = await surveyI2c({ bus, backend: chosenBackend(flags) });
  const present = found.map(({ address }) => address);
  if (found.length > 0) await print(`\nOn I²C bus ${bus}`);
  for (const { address, heldBy } of found) {
    const guess = atAddress(bus, address, present);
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

/** Asks a module what it is. Many are wired so that they cannot answer, which is no failure. */
function identify(lcd: Display<Profile<"matrix-orbital">>): Promise<string> {
  return lcd.native.readModuleType().then(
    (type) => withTypeByte(type, lcd.profile),
    (error: Error) => printable(`The module did not give its type: ${error.message}`),
  );
}
