import { LcdError, type Profile, romByte } from "../mod.ts";
import { type Finding, inspectSystem, scanI2c, type WireReport } from "../transports/system.ts";
import { type Arguments, type Flags, numberOf } from "./arguments.ts";
import { chosenStage, perform } from "./stage.ts";
import { harmless, print } from "./terminal.ts";
import { chosenBackend } from "./wiring.ts";

/** A ROM byte that is a different letter in each ROM. */
const TELLTALE = 0xe0;
const TELLTALE_LETTERS = { a00: "α", a02: "à", st0b: "β" };

/** The `doctor` command. */
export async function doctor({ flags }: Arguments): Promise<void> {
  const stage = await chosenStage(flags);
  const bus = numberOf(flags, "scan");
  const { runtime, i2c, serial, gpio } = await inspectSystem();
  await print(`Runtime: ${runtime}`);
  await print([section("I²C", i2c), section("Serial", serial), section("GPIO", gpio)].join("\n"));
  if (bus !== undefined) await scan(bus, flags);
  if (!stage.isNamed) return;
  await perform(stage, async (lcd, present) => {
    await lcd.show(testPattern(stage.profile, romByte(TELLTALE)));
    await print(`\n${patternAdvice(stage.profile)}`);
    await present();
  });
}

function section(title: string, { backends, devices, remedy }: WireReport): string {
  const line = (prefix: string, { name, detail, problem }: Finding): string =>
    harmless(
      `  ${problem ? "no" : "ok"}  ${prefix}${name}${detail ? ` (${detail})` : ""}` +
        (problem ? `: ${problem}` : ""),
    );
  return [
    `\n${title}`,
    ...backends.map((backend) => line("back end ", backend)),
    ...devices.map((device) => line("", device)),
    ...remedy ? [harmless(`  no  devices: ${remedy}`)] : [],
  ].join("\n");
}

async function scan(bus: number, flags: Flags): Promise<void> {
  const found = await scanI2c({ bus, backend: chosenBackend(flags) });
  if (found.length === 0) {
    throw new LcdError(
      "NOT_FOUND",
      `Nothing answers from 0x20 to 0x3F on I²C bus ${bus}. Check the power, SDA and SCL`,
    );
  }
  await print(`\nOn I²C bus ${bus}`);
  for (const address of found) {
    const hex = `0x${address.toString(16).toUpperCase()}`;
    const [what, flag] = address >= 0x28 && address <= 0x37
      ? ["a Matrix Orbital module", "--i2c"]
      : ["a backpack", "--backpack"];
    await print(`  ${hex} may be ${what}: try ${flag} ${bus} --address ${hex}`);
  }
}

/** Each row is its letter, the telltale, a ruler and a closing bracket. */
function testPattern({ cols, rows }: Profile, telltale: string): string[] {
  const ruler = Array.from({ length: cols }, (_, col) => String((col + 1) % 10)).slice(2);
  return [..."ABCD"].slice(0, rows).map((letter) =>
    `${[letter, telltale, ...ruler].slice(0, cols - 1).join("")}]`
  );
}

function patternAdvice(profile: Profile): string {
  const others = Object.entries(TELLTALE_LETTERS).filter(([rom]) => rom !== profile.charset)
    .map(([rom, letter]) => `${letter} means --charset ${rom}`);
  return [
    `${profile.name} should now show:`,
    ...testPattern(profile, TELLTALE_LETTERS[profile.charset]).map((row) => `  ${row}`),
    "A row that is missing, or whose ] is not in the last column, means the size is wrong.",
    `Another second letter means another ROM: ${others.join(", and ")}.`,
    "A blank screen, or a row of blocks, most often means the contrast needs setting.",
  ].join("\n");
}
