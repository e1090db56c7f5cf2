import { hex } from "../../core/errors.ts";
import type { Identity, KnownDevice, Recogniser } from "../../core/family/entry.ts";
import type { Profile } from "../../core/profile/profile.ts";
import type { MatrixOrbitalNative } from "./native_types.ts";

/** Older USB modules that have no profile, by their type bytes, with the nearest that has one. */
const OLDER_TYPES: Readonly<Record<number, readonly [name: string, nearest: string]>> = {
  0x36: ["LK202-24-USB", "LK202-25"],
  0x37: ["VK202-24-USB", "VK202-25"],
  0x38: ["LK204-24-USB", "LK204-25"],
  0x39: ["VK204-24-USB", "VK204-25"],
};

const MODULE = { what: "a Matrix Orbital module", isAskable: true };

/** How `doctor` recognises a Matrix Orbital module. */
export const RECOGNISER: Recogniser = {
  atAddress({ bus, address }, devices) {
    if (address < 0x28 || address > 0x37) return [];
    const { name } = devices.find(({ profile }) => profile.i2cAddress === address) ?? devices[0];
    return [{ ...MODULE, flags: `--i2c ${bus} --address ${hex(address)} --device ${name}` }];
  },
  onUsbPort: (path, [{ name }]) => ({ ...MODULE, flags: `--serial ${path} --device ${name}` }),
  identify: async ({ profile, native }, devices) =>
    withTypeByte(await (native as MatrixOrbitalNative).readModuleType(), profile, devices),
};

/** What a module's answer to the type query says, given the profile that it was opened with. */
function withTypeByte(type: number, profile: Profile, devices: readonly KnownDevice[]): Identity {
  const gives = `The module gives its type as ${hex(type)}`;
  const isOfType = ({ factory }: Profile): boolean =>
    factory.moduleType === type || factory.variantTypes?.usb === type;
  if (isOfType(profile)) return { answer: `${gives}, which fits ${profile.name}.` };
  const names = devices.filter((device) => isOfType(device.profile)).map(({ name }) => name);
  if (names.length > 0) {
    const answer = `${gives}, not ${profile.name}: use --device ${names.join(" or ")}.`;
    return { answer, device: names[0] };
  }
  const [older, device] = OLDER_TYPES[type] ?? [];
  return older
    ? {
      answer: `${gives}, an ${older}: --device ${device} suits it, but for large digits.`,
      device,
    }
    : { answer: `${gives}, which is no known model's. It may not answer on this wire.` };
}
