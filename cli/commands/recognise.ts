// What `doctor` makes of an I²C address, a USB id or a type byte. The facts are the profiles'.
import { type KnownDevice, knownDevices } from "../../connect.ts";
import type { Profile } from "../../mod.ts";

/** The address of every panel whose controller speaks I²C itself. */
const PANEL_ADDRESS = 0x3e;

/** Older USB modules that have no profile, by their type bytes, with the nearest that has one. */
const OLDER_TYPES: Readonly<Record<number, readonly [name: string, nearest: string]>> = {
  0x36: ["LK202-24-USB", "LK202-25"],
  0x37: ["VK202-24-USB", "VK202-25"],
  0x38: ["LK204-24-USB", "LK204-25"],
  0x39: ["VK204-24-USB", "VK204-25"],
};

/** A byte as the manuals write it: `0x2E`. */
export function hex(byte: number): string {
  return `0x${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}

/** What may be at an address, with flags to try. `present` lists all the addresses that answer. */
export function atAddress(bus: number, address: number, present: readonly number[]): string {
  const within = (first: number, last: number): boolean => address >= first && address <= last;
  const here = `${bus} --address ${hex(address)}`;
  const guesses: string[] = [];
  if (address === PANEL_ADDRESS) {
    const boards = knownDevices().filter(({ profile }) => present.some(isLightOf(profile)));
    const panels = knownDevices().filter(({ profile, isAnySize }) =>
      isAnySize && profile.interfaces.includes("i2c")
    );
    const names = namesOf(boards.length > 0 ? boards : panels);
    guesses.push(`a Grove-like panel (AiP31068 or ST7032): try --i2c ${bus} --device ${names}`);
  }
  const lit = knownDevices().filter(({ profile }) => isLightOf(profile)(address));
  if (lit.length > 0 && present.includes(PANEL_ADDRESS)) {
    guesses.push(`the backlight chip of ${namesOf(lit)}`);
  }
  if (within(0x28, 0x37)) guesses.push(`a Matrix Orbital module: try --i2c ${here}`);
  if (within(0x20, 0x27) || within(0x38, 0x3f)) guesses.push(`a backpack: try --backpack ${here}`);
  if (address === 0x20) {
    guesses.push(`Adafruit's RGB plate: try --backpack ${bus} --device adafruit-rgb-plate`);
  }
  if (guesses.length > 0) return `may be ${guesses.join("; or ")}`;
  return `is no display; it would be a backlight chip if a panel answered at ${hex(PANEL_ADDRESS)}`;
}

/** What a serial port with a USB id such as `"239a:0001"` may be, if it is a known display's. */
export function withUsbId(usbId: string, path: string): string | undefined {
  const [vendor, product] = usbId.split(":").map((digits) => parseInt(digits, 16));
  const devices = knownDevices().filter(({ profile }) =>
    profile.factory.usbIds?.some((range) => {
      const [owner, first, last = first] = range.split(/[:-]/).map((part) => parseInt(part, 16));
      return vendor === owner && product >= first && product <= last;
    })
  );
  if (devices.length === 0) return;
  const [{ name, profile }] = devices;
  if (profile.protocol !== "matrix-orbital") {
    return `may be Adafruit's USB backpack: try --serial ${path} --device ${name}`;
  }
  return `may be a Matrix Orbital module: doctor --serial ${path} --device ${name} asks it which`;
}

/** What a module's answer to the type query says, given the profile that it was opened with. */
export function withTypeByte(type: number, profile: Profile): string {
  const answer = `The module gives its type as ${hex(type)}`;
  const isOfType = ({ protocol, factory }: Profile): boolean =>
    protocol === "matrix-orbital" &&
    (factory.moduleType === type || factory.variantTypes?.usb === type);
  if (isOfType(profile)) return `${answer}, which fits ${profile.name}.`;
  const devices = knownDevices().filter((device) => isOfType(device.profile));
  if (devices.length > 0) {
    return `${answer}, not ${profile.name}: use --device ${namesOf(devices)}.`;
  }
  const [older, nearest] = OLDER_TYPES[type] ?? [];
  if (older) return `${answer}, an ${older}: --device ${nearest} suits it, but for large digits.`;
  return `${answer}, which is no known model's. It may not answer on this wire.`;
}

function isLightOf(profile: Profile): (address: number) => boolean {
  return (address) => profile.lights?.some((light) => light.address === address) ?? false;
}

function namesOf(devices: readonly KnownDevice[]): string {
  return devices.map(({ name }) => name).join(" or ");
}
