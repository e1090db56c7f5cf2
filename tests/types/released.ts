// Checked by the compiler and never run: programs written against a release must keep compiling.
import type * as mod from "../../mod.ts";
import type * as i2c from "../../transports/i2c.ts";
import type * as serial from "../../transports/serial.ts";
import type * as gpio from "../../transports/gpio.ts";
import type * as backpack from "../../transports/backpack.ts";
import type * as memory from "../../transports/memory.ts";
import type * as system from "../../transports/system.ts";
import type * as then from "./release_6755aec.ts";

/** Compiles only if a `Value` can be used where a `Place` is wanted. */
type Fits<Value extends Place, Place> = Value;

type Moi = typeof then.MOI_AL202C;
type DisplayOf<P extends mod.Profile> = Omit<mod.Display<P>, "profile">;
type ReleasedDisplayOf<P extends then.Profile> = Omit<then.Display<P>, "profile">;

/** A profile as a released program names it, with the unions of that release. */
type Known<P extends mod.Profile> = Omit<P, "charset"> & { charset: then.CharsetName };

/** Each function takes what it took, and gives at least what it gave. */
export type Functions = [
  Fits<typeof mod.LcdError, typeof then.LcdError>,
  Fits<typeof mod.bar, typeof then.bar>,
  Fits<typeof mod.sparkline, typeof then.sparkline>,
  Fits<typeof mod.bigDigits, typeof then.bigDigits>,
  Fits<typeof mod.measure, typeof then.measure>,
  Fits<typeof mod.wordWrap, typeof then.wordWrap>,
  Fits<typeof mod.romByte, typeof then.romByte>,
  Fits<typeof memory.toSvg, (source: Pictured, options?: then.SvgOptions) => string>,
  Fits<typeof memory.toTerminal, (source: Pictured) => string>,
  Fits<typeof system.inspectSystem, typeof then.inspectSystem>,
  Fits<typeof system.scanI2c, typeof then.scanI2c>,
  Fits<typeof i2c.i2c, (options: then.I2cOptions) => mod.Transport<"i2c">>,
  Fits<typeof serial.serial, (options: then.SerialOptions) => mod.Transport<"serial">>,
  Fits<typeof gpio.gpio, (options: then.GpioOptions) => mod.Transport<"parallel">>,
  Fits<typeof backpack.backpack, (options: then.BackpackOptions) => mod.Transport<"parallel">>,
  Fits<typeof memory.memory, (options?: then.MemoryOptions) => memory.MemoryTransport>,
  Fits<typeof memory.emulator, (profile: mod.Profile, options?: then.EmulatorOptions) => unknown>,
  Fits<typeof mod.defineProfile, (spec: then.ProfileSpec) => mod.Profile>,
  Fits<typeof mod.hd44780, (options: then.Hd44780Options) => typeof mod.MOP_AL242A>,
  Fits<
    typeof mod.openDisplay,
    (profile: then.Profile, transport: mod.Transport, options?: then.OpenOptions) => unknown
  >,
];
type Pictured = memory.Emulator | memory.MemoryTransport;

/** What a program builds by hand and passes in is still taken. */
export type Inputs = [
  Fits<then.OpenOptions, mod.OpenOptions>,
  Fits<then.MarqueeOptions, mod.MarqueeOptions>,
  Fits<then.GlyphBitmap, mod.GlyphBitmap>,
  Fits<then.Hd44780Options, mod.Hd44780Options>,
  Fits<then.SparklineOptions, mod.SparklineOptions>,
  Fits<then.MetricsOptions, mod.MetricsOptions>,
  Fits<then.LockOptions, mod.LockOptions>,
  Fits<then.ProfileSpec, mod.ProfileSpec>,
  Fits<then.Profile, mod.Profile>,
  Fits<then.Limits, mod.Limits>,
  Fits<then.Timing, mod.Timing>,
  Fits<then.Quirks, mod.Quirks>,
  Fits<then.FactoryState, mod.FactoryState>,
  Fits<then.Capability, mod.Capability>,
  Fits<then.CharsetName, mod.CharsetName>,
  Fits<then.Protocol, mod.Protocol>,
  Fits<then.Clock, mod.Clock>,
  Fits<then.ByteStream, mod.ByteStream>,
  Fits<then.ParallelBus, mod.ParallelBus>,
  Fits<then.LinkBase, mod.LinkBase>,
  Fits<then.Link, mod.Link>,
  Fits<{ open(profile: mod.Profile): then.Link } & Omit<then.Transport, "open">, mod.Transport>,
  Fits<then.I2cOptions, i2c.I2cOptions>,
  Fits<then.I2cPacing, i2c.I2cPacing>,
  Fits<then.I2cBackend, i2c.I2cBackend & backpack.I2cBackend & system.I2cBackend>,
  Fits<then.I2cPort, i2c.I2cPort & backpack.I2cPort & system.I2cPort>,
  Fits<then.BackendName, i2c.BackendName & serial.BackendName & gpio.BackendName>,
  Fits<then.BackendName, backpack.BackendName & system.BackendName>,
  Fits<then.SerialOptions, serial.SerialOptions>,
  Fits<then.SerialBackend, serial.SerialBackend>,
  Fits<then.SerialPort, serial.SerialPort>,
  Fits<then.GpioOptions, gpio.GpioOptions>,
  Fits<then.GpioBackend, gpio.GpioBackend>,
  Fits<then.GpioLines, gpio.GpioLines>,
  Fits<then.BackpackOptions, backpack.BackpackOptions>,
  Fits<then.Board, backpack.Board>,
  Fits<then.BoardName, backpack.BoardName>,
  Fits<then.MemoryOptions, memory.MemoryOptions>,
  Fits<then.EmulatorOptions, memory.EmulatorOptions>,
  Fits<then.SvgOptions, memory.SvgOptions>,
  Fits<then.Pins, memory.Pins>,
  Fits<Pictured, memory.Drawable>,
];

/** What a program is handed still has all that it had. */
export type Outputs = [
  Fits<Known<typeof mod.MOI_AL162A>, Moi>,
  Fits<Known<typeof mod.MOI_AL202C>, Moi>,
  Fits<Known<typeof mod.LCD0821>, typeof then.LCD0821>,
  Fits<Known<typeof mod.MOP_AL242A>, typeof then.MOP_AL242A>,
  Fits<DisplayOf<typeof mod.MOI_AL202C>, ReleasedDisplayOf<Moi>>,
  Fits<DisplayOf<mod.Profile<"matrix-orbital", "i2c", mod.Capability>>, ReleasedDisplayOf<Moi>>,
  Fits<DisplayOf<typeof mod.LCD0821>, ReleasedDisplayOf<typeof then.LCD0821>>,
  Fits<DisplayOf<typeof mod.MOP_AL242A>, ReleasedDisplayOf<typeof then.MOP_AL242A>>,
  Fits<Omit<DisplayOf<mod.Profile>, "native">, Omit<ReleasedDisplayOf<then.Profile>, "native">>,
  Fits<keyof then.Display["native"], keyof mod.Display["native"]>,
  Fits<Omit<mod.DisplayBase, "profile">, Omit<then.DisplayBase, "profile">>,
  Fits<mod.Chain<"contrast">, then.Chain<"contrast">>,
  Fits<mod.Calls<then.Capability>, then.Calls<then.Capability>>,
  Fits<mod.DrawingCalls<never>, then.DrawingCalls<never>>,
  Fits<mod.SettingCalls<never>, then.SettingCalls<never>>,
  Fits<mod.Marquee, then.Marquee>,
  Fits<mod.Native<"hd44780", never>, then.Native<"hd44780", never>>,
  Fits<mod.Hd44780Native, then.Hd44780Native>,
  Fits<mod.MatrixOrbitalNative, then.MatrixOrbitalNative>,
  Fits<mod.MatrixOrbitalNative<never>, then.MatrixOrbitalNative<never>>,
  Fits<mod.MatrixOrbitalCommands, then.MatrixOrbitalCommands>,
  Fits<mod.MatrixOrbitalText, then.MatrixOrbitalText>,
  Fits<mod.MatrixOrbitalGraphics, then.MatrixOrbitalGraphics>,
  Fits<mod.MatrixOrbitalSettings, then.MatrixOrbitalSettings>,
  Fits<mod.MatrixOrbitalStorage, then.MatrixOrbitalStorage>,
  Fits<mod.MatrixOrbitalQueries, then.MatrixOrbitalQueries>,
  Fits<keyof then.CommandsByCapability, keyof mod.CommandsByCapability>,
  Fits<mod.Strobe, then.Strobe>,
  Fits<mod.Limits, then.Limits>,
  Fits<mod.Timing, then.Timing>,
  Fits<mod.Quirks, then.Quirks>,
  Fits<mod.FactoryState, then.FactoryState>,
  Fits<system.SystemReport, then.SystemReport>,
  Fits<system.WireReport, then.WireReport>,
  Fits<system.Finding, then.Finding>,
  Fits<memory.CursorState, then.CursorState>,
  Fits<Omit<memory.EmulatorBase, "profile">, Omit<then.EmulatorBase, "profile">>,
  Fits<Omit<memory.Hd44780Emulator, "profile">, Omit<then.Hd44780Emulator, "profile">>,
  Fits<Omit<memory.MatrixOrbitalEmulator, "profile">, Omit<then.MatrixOrbitalEmulator, "profile">>,
  Fits<
    Omit<memory.MemoryTransport, "emulator" | "open">,
    Omit<then.MemoryTransport, "emulator" | "open">
  >,
];

/** A program may list every member of these unions, so they can neither shrink nor grow. */
export type ClosedUnions = [
  Fits<mod.LcdErrorCode, then.LcdErrorCode>,
  Fits<then.LcdErrorCode, mod.LcdErrorCode>,
  Fits<mod.ConnectionState, then.ConnectionState>,
  Fits<then.ConnectionState, mod.ConnectionState>,
  Fits<mod.Wire, then.Wire>,
  Fits<then.Wire, mod.Wire>,
  Fits<mod.Link["kind"], then.Link["kind"]>,
  Fits<memory.Emulator["protocol"], then.Emulator["protocol"]>,
  Fits<then.CursorStyle, mod.CursorStyle>,
  Fits<then.Overflow, mod.Overflow>,
  Fits<then.Align, mod.Align>,
];
