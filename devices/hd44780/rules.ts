import { hex } from "../../core/errors.ts";
import type { Capability, Profile } from "../../core/profile/profile.ts";
import type { FieldKit, Rules, Shape } from "../../core/profile/rules.ts";
import { locate, usesTwoLines } from "./addresses.ts";

const NEEDS_CHIP = "lights needs a chip that is on I²C itself";

/** What the profile of an HD44780, or of a relative, must be. */
export const RULES: Rules = {
  fields: (kit) => ({ top: boardFields(kit), quirks: { plateStreams: kit.flag } }),
  kindOf: ({ chip, protocol }) => chip?.type ?? protocol,
  wires: (profile) => isOnI2c(profile) ? ["i2c"] : ["parallel"],
  capabilities: possibleCapabilities,
  // These are the bits of the five buttons on Adafruit's plate.
  keyCodes: () => [0, 4],
  findConflict: (profile) => findBoardConflict(profile) ?? findAddressConflict(profile),
  findMisuse({ chip, lights, protocol }) {
    if (chip) return `chip is for the protocol hd44780, not ${protocol}`;
    if (lights?.length) return NEEDS_CHIP;
  },
};

function boardFields({ fields, flag, list, oneOf, pair, where, whole }: FieldKit): Shape {
  const byte = whole(0, 255);
  const registerWrites = list(pair(byte, "a register and a value"));
  const isOneOrThree = (channels: unknown): boolean => [1, 3].includes((channels as []).length);
  return {
    chip: fields({
      type: oneOf(["aip31068", "st7032", "ws0010"]),
      burst: whole(2, 256),
      burstMaxHz: whole(0, 3_400_000),
      booster: flag,
      contrast: whole(0, 63),
      font: whole(0, 3),
    }, ["type"]),
    lights: list(fields({
      address: whole(0x03, 0x77),
      channels: where(isOneOrThree, "one register or three", list(byte)),
      setUp: registerWrites,
      resetsFirst: flag,
      setUpGapUs: whole(0, 1_000_000),
      full: whole(1, 255),
      apply: registerWrites,
      power: fields({ register: byte, on: byte, off: byte }, ["register", "on", "off"]),
    }, ["address", "channels"])),
  };
}

function isOnI2c({ chip }: Profile): boolean {
  return chip !== undefined && chip.type !== "ws0010";
}

function possibleCapabilities(profile: Profile): Capability[] {
  const { chip, lights = [] } = profile;
  if (!isOnI2c(profile)) return ["backlight", "color", "keypad"];
  const possible: Capability[] = chip?.type === "st7032" ? ["contrast"] : [];
  if (lights.length === 0) return possible;
  possible.push("backlight", "brightness");
  return lights.some(({ channels }) => channels.length === 3) ? [...possible, "color"] : possible;
}

function findBoardConflict(profile: Profile): string | undefined {
  const { chip, lights = [], i2cAddress, capabilities, limits, controllers, cols, rows } = profile;
  if (!isOnI2c(profile)) return lights.length > 0 ? NEEDS_CHIP : undefined;
  if (lights.some(({ address }) => address === i2cAddress)) {
    return `lights must not be at ${hex(i2cAddress)}, which is the controller's address`;
  }
  if (capabilities.includes("contrast") && limits.contrast > 63) {
    return `limits.contrast must be at most 63 for st7032, not ${limits.contrast}`;
  }
  if (controllers === 2) {
    return `an ${chip?.type} drives at most 80 cells, and ${cols}x${rows} needs two controllers`;
  }
}

function findAddressConflict(profile: Profile): string | undefined {
  const { cols, rows, lineOffsets } = profile;
  // The rules that all profiles share have a better message for this.
  if (lineOffsets.length !== rows) return;
  const twoLines = usesTwoLines(profile);
  const taken = new Set<number>();
  for (let cell = 0; cell < cols * rows; cell++) {
    const { controller, address } = locate(profile, cell);
    const exists = twoLines ? address < 0x68 && (address & 0x3f) < 40 : address < 80;
    const place = controller * 0x100 + address;
    if (!exists || taken.has(place)) {
      const reason = exists
        ? "which another cell has"
        : `outside DDRAM (${twoLines ? "0x00..0x27 and 0x40..0x67" : "0x00..0x4F"})`;
      return `cols (${cols}), rows (${rows}) and lineOffsets put row ${Math.floor(cell / cols)}, ` +
        `column ${cell % cols} at ${hex(address)}, ${reason}`;
    }
    taken.add(place);
  }
}
