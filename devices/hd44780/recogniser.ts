import { hex } from "../../core/errors.ts";
import type { Guess, I2cAnswer, KnownDevice, Recogniser } from "../../core/family/entry.ts";

/** The address of every panel whose controller speaks I²C itself. */
const PANEL_ADDRESS = 0x3e;

/** How `doctor` recognises a backpack, a plate, or a panel that is on I²C itself. */
export const RECOGNISER: Recogniser = {
  atAddress: (answer, devices) => [...asPanel(answer, devices), ...asExpander(answer)],
};

/** The backlight chip beside a panel tells which board it is. */
function asPanel({ bus, address, present }: I2cAnswer, devices: readonly KnownDevice[]): Guess[] {
  if (!present.includes(PANEL_ADDRESS)) return [];
  const litBy = (addresses: readonly number[]): KnownDevice[] =>
    devices.filter(({ profile }) =>
      profile.lights?.some((light) => addresses.includes(light.address))
    );
  if (address !== PANEL_ADDRESS) {
    const boards = litBy([address]);
    return boards.length > 0 ? [{ what: `the backlight chip of ${namesOf(boards)}`, rank: 1 }] : [];
  }
  const boards = litBy(present);
  const panels = devices.filter(({ profile, isAnySize }) =>
    isAnySize && profile.interfaces.includes("i2c")
  );
  const flags = `--i2c ${bus} --device ${namesOf(boards.length > 0 ? boards : panels)}`;
  return [{ what: "a Grove-like panel (AiP31068 or ST7032)", flags, rank: 1 }];
}

function asExpander({ bus, address }: I2cAnswer): Guess[] {
  if (![0x20, 0x38].includes(address & ~7)) return [];
  const backpack = {
    what: "a backpack",
    flags: `--backpack ${bus} --address ${hex(address)} --device 16x2`,
  };
  const plate = {
    what: "Adafruit's RGB plate",
    flags: `--backpack ${bus} --device adafruit-rgb-plate`,
  };
  return address === 0x20 ? [backpack, plate] : [backpack];
}

function namesOf(devices: readonly KnownDevice[]): string {
  return devices.map(({ name }) => name).join(" or ");
}
