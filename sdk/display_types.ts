import type { Calls, DisplayBase, DrawingCalls } from "../core/display/types.ts";
import type { Capability, Offered, Profile, Protocol, Wire } from "../core/profile/profile.ts";
import type { AdafruitNative } from "../devices/adafruit/native_types.ts";
import type { CrystalfontzLeds, CrystalfontzNative } from "../devices/crystalfontz/types.ts";
import type { Hd44780Native } from "../devices/hd44780/native_types.ts";
import type { MatrixOrbitalNative } from "../devices/matrix_orbital/native_types.ts";
import type { OledNative } from "../devices/oled/types.ts";

/** `lcd.native` for a protocol and some capabilities. */
export type Native<P extends Protocol, C extends Capability> = P extends "hd44780" ? Hd44780Native
  : P extends "adafruit" ? AdafruitNative
  : P extends "matrix-orbital" ? MatrixOrbitalNative<C>
  : P extends "oled" ? OledNative & SharedNative
  : P extends "crystalfontz"
    ? CrystalfontzNative & SharedNative & ("leds" extends Offered<C> ? CrystalfontzLeds : unknown)
  : SharedNative;

/**
 * The native commands that the type of every display has, so that any can be passed as a `Display`.
 * Where a family lacks one, it rejects with `UNSUPPORTED`.
 */
export type SharedNative = Pick<
  Hd44780Native | AdafruitNative | MatrixOrbitalNative<never>,
  keyof Hd44780Native & keyof AdafruitNative & keyof MatrixOrbitalNative<never>
>;

/** `lcd.native` for a profile. A plug-in's is what its driver has under `native`. */
export type NativeOf<P extends Profile> =
  & Native<P["protocol"], SharedCapability<P>>
  & ([P] extends [{ readonly plugIn: { driver(context: never): infer D } }]
    ? Awaited<D> extends { readonly native?: infer N } ? {
        readonly [K in keyof N]: N[K] extends (...args: infer A) => infer R
          ? (...args: A) => Promise<Awaited<R>>
          : never;
      }
    : unknown
    : unknown);

/** The capabilities that a profile has, or that all the candidates in a union of profiles have. */
export type SharedCapability<P extends Profile> = Exclude<
  Capability,
  P extends Profile ? Exclude<Capability, P["capabilities"][number]> : never
>;

/** The test for a call that only some displays have. */
export interface Abilities<C extends Capability> {
  /**
   * Whether this display has a call, such as `"contrast"`, or a capability, such as `"keypad"`.
   * Where it is true, the type has that call too.
   */
  can<N extends Capability | "gpo">(
    name: N,
  ): this is
    & Calls<Offered<C> | (N extends Capability ? N : "outputs")>
    & Abilities<Offered<C> | (N extends Capability ? N : "outputs")>
    & this;
  /** Every display has the drawing calls. */
  can(name: keyof DrawingCalls<never> | "marquee" | "layer"): boolean;
}

/**
 * An open display, with the calls that its profile allows. For a profile that is chosen at run
 * time, those are the calls that all of its candidates have. Without a type argument it has those
 * that every display has, so that any display can be passed as one.
 */
export type Display<P extends Profile = Profile<Protocol, Wire, never>> =
  & DisplayBase<Profile<P["protocol"], P["interfaces"][number]>>
  & Calls<SharedCapability<P>>
  & Abilities<SharedCapability<P>>
  & {
    /** One method for each command in the device's manual. They share the queue. */
    readonly native: NativeOf<P>;
  };
