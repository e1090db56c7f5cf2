import type { ByteStream } from "../contracts/transport.ts";
import { Declined, type LcdError } from "../errors.ts";
import { withFields } from "../family/family.ts";
import { slotCountOf } from "../glyphs/slot_codes.ts";
import type { Profile } from "../profile/profile.ts";
import { toRom } from "../profile/rom_table.ts";
import type { CommandSet, DriverContext, NativeMethod } from "../screen/protocol.ts";
import { PlugInAdapter } from "./adapter.ts";
import { DRAWN_ROM } from "./dots.ts";
import { DriverInstance } from "./instance.ts";
import type { DeviceCode, DeviceDriver } from "./types.ts";

const SPACE = 0x20;

/** What most I²C adapters take. The driver is made anew if the open link says otherwise. */
const USUAL_MESSAGE_BYTES = 60;

/** Starts and checks a plug-in's driver, before the wire is opened. */
export async function commandSetOf(
  given: Profile,
  code: Pick<DeviceCode, "driver">,
): Promise<CommandSet<PlugInAdapter>> {
  const limit = given.interfaces[0] === "i2c" ? USUAL_MESSAGE_BYTES : Infinity;
  const instance = await DriverInstance.create(given, code, limit);
  const { defineGlyph, native = {}, reservedCodes = [] } = instance.methods;
  const profile = asDriven(given, instance.methods);
  // Most devices take a byte below the space for a control, unless their own table lists it.
  const ownRom = toRom(profile.rom ?? {});
  const isLowText = (byte: number): boolean => byte < slotCountOf(profile) || ownRom.has(byte);
  return {
    profile,
    linkKind: "bytes",
    isText: (byte) =>
      !reservedCodes.includes(byte) &&
      (byte >= SPACE || defineGlyph !== undefined && isLowText(byte)),
    createDriver: (context) =>
      new PlugInAdapter(context as DriverContext<ByteStream>, code, instance),
    native: Object.fromEntries(Object.keys(native).map((name) => [name, nativeMethod(name)])),
  };
}

/** The profile with the glyph slots that the driver's methods imply. */
function asDriven(profile: Profile, { draw, defineGlyph }: DeviceDriver): Profile {
  if (defineGlyph) return profile;
  const limits = { ...profile.limits, glyphs: draw ? Infinity : 0 };
  return withFields(profile, draw ? { limits, rom: DRAWN_ROM } : { limits });
}

function nativeMethod(name: string): NativeMethod<PlugInAdapter> {
  return {
    prepare: (adapter, ...args) => ({
      run: () =>
        adapter.call(`native.${name}`, (driver) => driver.native![name](...args)).catch(
          (error: LcdError) => {
            // A command that refuses its arguments leaves the device as it was.
            const isRefusal = error.code === "INVALID_ARGUMENT" || error.code === "UNSUPPORTED";
            throw isRefusal ? new Declined(error.code, error.message, { cause: error }) : error;
          },
        ),
    }),
  };
}
