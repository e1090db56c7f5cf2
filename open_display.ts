import { defineProfile } from "./core/define_profile.ts";
import { OpenDisplay } from "./core/display/display.ts";
import { Session } from "./core/display/session.ts";
import type { Calls, DisplayBase, OpenOptions } from "./core/display/types.ts";
import { describe, LcdError } from "./core/errors.ts";
import {
  type Capability,
  CHARSETS,
  type Profile,
  type Protocol,
  type Wire,
} from "./core/profile.ts";
import type { ProtocolFamily } from "./core/screen/protocol.ts";
import type { Transport } from "./core/transport.ts";
import {
  checkBoolean,
  checkNumber,
  checkOneOf,
  checkOptions,
  checkSignal,
  invalid,
  MAX_DELAY_MS,
} from "./core/validate.ts";
import { HD44780 } from "./devices/protocols/hd44780/family.ts";
import type { Hd44780Native } from "./devices/protocols/hd44780/native_types.ts";
import { MATRIX_ORBITAL } from "./devices/protocols/matrix_orbital/family.ts";
import type { MatrixOrbitalNative } from "./devices/protocols/matrix_orbital/native_types.ts";
import { ROMS } from "./devices/roms/rom.ts";

/** `lcd.native` for a protocol and some capabilities. */
export type Native<P extends Protocol, C extends Capability> = P extends "hd44780" ? Hd44780Native
  : MatrixOrbitalNative<C>;

/**
 * An open display, with the calls that its profile allows. Without a type argument it has those
 * that every display has, so that any display can be passed as one.
 */
export type Display<P extends Profile = Profile<Protocol, Wire, never>> =
  & DisplayBase<Profile<P["protocol"], P["interfaces"][number]>>
  & Calls<P["capabilities"][number]>
  & {
    /** One method for each command in the device's manual. They share the queue. */
    readonly native: Native<P["protocol"], P["capabilities"][number]>;
  };

const FAMILIES: Readonly<Record<Protocol, ProtocolFamily>> = {
  "matrix-orbital": MATRIX_ORBITAL,
  hd44780: HD44780,
};

const NATIVE_NAMES = Object.values(FAMILIES).flatMap(({ native }) => Object.keys(native));

const FACTORIES: Readonly<Record<Wire, string>> = {
  i2c: "i2c()",
  serial: "serial()",
  parallel: "gpio() or backpack()",
};

/**
 * Opens the transport and sets the device up, whatever state it was left in.
 * A failure releases all that was taken.
 */
export async function openDisplay<P extends Profile>(
  profile: P,
  transport: Transport<P["interfaces"][number]>,
  options?: OpenOptions,
): Promise<Display<P>> {
  const checked = checkOpenOptions(options);
  const { charset, signal } = checked;
  const described = defineProfile(profile);
  const effective = charset ? defineProfile({ ...described, charset }) : described;
  checkTransport(transport, effective);

  const family = FAMILIES[effective.protocol];
  const rom = ROMS[effective.charset];
  checkNotAborted(signal, effective);
  const parts = { profile: effective, transport, family, rom, options: checked };
  const session = await Session.open(parts);
  if (signal?.aborted) await session.close(false);
  checkNotAborted(signal, effective);
  if (signal) {
    const close = (): Promise<void> => session.close(false);
    signal.addEventListener("abort", close);
    session.connection.watch((state) => {
      if (state === "closed") signal.removeEventListener("abort", close);
    });
  }
  return new OpenDisplay(session, family, NATIVE_NAMES) as unknown as Display<P>;
}

function checkOpenOptions(options: OpenOptions | undefined): OpenOptions {
  const call = "openDisplay";
  const given = checkOptions(call, options, [
    "clear",
    "overflow",
    "charset",
    "refreshMs",
    "onError",
    "signal",
  ]);
  const { clear = true, overflow = "wrap", charset = "a00", refreshMs = 1, onError } = given;
  checkBoolean(`${call}: clear`, clear);
  checkOneOf(`${call}: overflow`, overflow, ["wrap", "scroll", "clip"]);
  checkOneOf(`${call}: charset`, charset, CHARSETS);
  checkNumber(`${call}: refreshMs`, refreshMs, 1, MAX_DELAY_MS);
  checkSignal(`${call}: signal`, given.signal);
  if (onError !== undefined && typeof onError !== "function") {
    throw invalid(`${call}: onError`, "a function", onError);
  }
  return { ...given };
}

function checkTransport(transport: Transport, { name, interfaces }: Profile): void {
  if (typeof transport?.open !== "function") {
    throw invalid("openDisplay: transport", "one such as i2c({ bus: 1 }) or memory()", transport);
  }
  if (transport.wire === undefined || interfaces.includes(transport.wire)) return;
  throw new LcdError(
    "UNSUPPORTED",
    `${name} has no ${describe(transport.wire)} interface; connect it with ${
      interfaces.map((wire) => FACTORIES[wire]).join(" or ")
    }`,
  );
}

/** Set-up is short and is not broken off halfway, which would leave half a command behind. */
function checkNotAborted(signal: AbortSignal | undefined, { name }: Profile): void {
  if (!signal?.aborted) return;
  throw new LcdError("ABORTED", `Opening ${name} was aborted`, { cause: signal.reason });
}
