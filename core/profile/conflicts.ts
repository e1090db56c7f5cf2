import { describe, hex } from "../errors.ts";
import {
  type Capability,
  keyCode,
  locate,
  type Profile,
  RELEASE_OFFSET,
  usesTwoLines,
} from "./profile.ts";

/** The first way in which fields that are each valid contradict one another, if there is one. */
export function findConflict(profile: Profile): string | undefined {
  return findWireConflict(profile) ?? findCapabilityConflict(profile) ??
    findShapeConflict(profile) ?? findKeyConflict(profile) ??
    (profile.protocol === "hd44780" ? findAddressConflict(profile) : undefined);
}

/** The wires that the model's protocol and controller can be reached by. */
function possibleWires({ protocol, chip }: Profile): string[] {
  if (protocol === "matrix-orbital") return ["i2c", "serial"];
  if (protocol === "adafruit") return ["serial"];
  return chip && chip.type !== "ws0010" ? ["i2c"] : ["parallel"];
}

/** The capabilities that a driver can serve on this model, unless that is all of them. */
function possibleCapabilities(profile: Profile): Capability[] | undefined {
  const { protocol, chip, lights = [] } = profile;
  if (protocol === "matrix-orbital") return undefined;
  if (protocol === "adafruit") return ["backlight", "contrast", "brightness", "color", "outputs"];
  if (possibleWires(profile).includes("parallel")) return ["backlight", "color", "keypad"];
  const possible: Capability[] = chip?.type === "st7032" ? ["contrast"] : [];
  if (lights.length === 0) return possible;
  possible.push("backlight", "brightness");
  return lights.every(({ channels }) => channels.length === 3) ? [...possible, "color"] : possible;
}

function findWireConflict(profile: Profile): string | undefined {
  const { protocol, chip, lights, interfaces, baudRates, baudRate, i2cAddress } = profile;
  if (chip && protocol !== "hd44780") return `chip is for the protocol hd44780, not ${protocol}`;
  const wires = possibleWires(profile);
  if (interfaces.length === 0 || interfaces.some((wire) => !wires.includes(wire))) {
    const model = chip?.type ?? protocol;
    return `interfaces must list ${wires.join(" or ")} for ${model}, not [${interfaces}]`;
  }
  if (interfaces.includes("serial") && !baudRates.includes(baudRate)) {
    return `baudRate must be one of baudRates (${baudRates.join(", ")}), not ${baudRate}`;
  }
  if (lights?.length && !(chip && wires.includes("i2c"))) {
    return "lights needs a chip that is on I²C itself";
  }
  if (lights?.some(({ address }) => address === i2cAddress)) {
    return `lights must not be at ${hex(i2cAddress)}, which is the controller's address`;
  }
}

function findCapabilityConflict(profile: Profile): string | undefined {
  const { protocol, chip, capabilities, quirks, limits, keypad, rows, cols } = profile;
  const has = (capability: Capability): boolean => capabilities.includes(capability);
  const possible = possibleCapabilities(profile);
  const impossible = possible && capabilities.find((capability) => !possible.includes(capability));
  if (impossible) {
    const allowed = possible.length ? `only ${possible.map(describe).join(", ")}` : "nothing";
    return `capabilities can hold ${allowed} for ${chip?.type ?? protocol}, not "${impossible}"`;
  }
  if (!quirks.numberedOutputs && limits.outputs > 1) {
    return `limits.outputs must be 1 without quirks.numberedOutputs, not ${limits.outputs}`;
  }
  if (has("keypad") && !keypad) return `keypad is missing, and the capability "keypad" needs it`;
  if (has("contrast") && quirks.vfdBrightest !== undefined) {
    return `capabilities cannot hold "contrast" on a VFD, which has none`;
  }
  if (has("contrast") && chip?.type === "st7032" && limits.contrast > 63) {
    return `limits.contrast must be at most 63 for st7032, not ${limits.contrast}`;
  }
  if (has("largeDigits") && (rows < 4 || cols < 3)) {
    return `capabilities cannot hold "largeDigits" on ${cols}x${rows}: a large digit is 3x4`;
  }
  if (has("leds") && !(has("outputs") && limits.outputs >= 2)) {
    return `the capability "leds" needs "outputs", with two outputs for each LED`;
  }
}

function findShapeConflict(profile: Profile): string | undefined {
  const { rows, cols, controllers, lineOffsets, splitAt, chip } = profile;
  if (controllers === 2 && rows !== 4) return `controllers must be 1 for ${rows} rows`;
  if (controllers === 2 && chip && chip.type !== "ws0010") {
    return `an ${chip.type} drives at most 80 cells, and ${cols}x${rows} needs two controllers`;
  }
  if (lineOffsets.length !== rows) {
    return `lineOffsets must have ${rows} entries, one a row, not ${lineOffsets.length}`;
  }
  if (splitAt !== undefined && (rows !== 1 || splitAt >= cols)) {
    return `splitAt must be a column of a one-row panel, not ${splitAt} on ${cols}x${rows}`;
  }
}

function findKeyConflict({ keypad, protocol }: Profile): string | undefined {
  if (!keypad) return undefined;
  const isPlate = protocol === "hd44780";
  const hasReleaseCodes = !isPlate && keypad.reports !== "presses";
  // The reply to a poll is 0 for no key, and has bit 7 set while more keys wait.
  const [min, max] = isPlate ? [0, 4] : [1, 0x7e - (hasReleaseCodes ? RELEASE_OFFSET : 0)];
  const owners = new Map<number, string>();
  for (const [name, given] of Object.entries(keypad.keys)) {
    const [key, code] = [describe(name), keyCode(given)];
    if (code < min || code > max) {
      return `keypad.keys must give ${key} a code from ${min} to ${max}, not ${describe(given)}`;
    }
    const uses: [number, string][] = [[code, key]];
    if (hasReleaseCodes) uses.push([code + RELEASE_OFFSET, `the release of ${key}`]);
    for (const [used, user] of uses) {
      const owner = owners.get(used);
      if (owner) return `keypad.keys has a duplicate: ${hex(used)} is both ${owner} and ${user}`;
      owners.set(used, user);
    }
  }
}

function findAddressConflict(profile: Profile): string | undefined {
  const { cols, rows } = profile;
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
