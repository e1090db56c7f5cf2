/**
 * Character LCDs on Deno, Bun and Node. The transports are entry points of their own:
 * `/i2c`, `/serial`, `/gpio`, `/backpack` and `/memory`.
 *
 * ```ts
 * import { bar, MOI_AL202C, openDisplay } from "@orbital/lcd";
 * import { memory } from "@orbital/lcd/memory";
 *
 * await using lcd = await openDisplay(MOI_AL202C, memory());
 * await lcd.show(["21.5°C", `CPU ${bar(0.42, 12)} 42%`]);
 * ```
 *
 * @module
 */

// Opening a display and drawing on it
export { type Display, openDisplay } from "./open_display.ts";
export type { Chain, CursorStyle, Marquee, OpenOptions } from "./core/display/types.ts";
export type { ConnectionState } from "./core/display/connection.ts";
export type { MarqueeOptions } from "./core/display/marquees.ts";
export type { GlyphBitmap } from "./core/glyphs/bitmap.ts";
export type { Overflow } from "./core/screen/pen.ts";
export type { Align } from "./core/text/layout.ts";
export { LcdError, type LcdErrorCode } from "./core/errors.ts";

// Models
export { MOI_AL162A } from "./devices/moi_al162a.ts";
export { MOI_AL202C } from "./devices/moi_al202c.ts";
export { LCD0821 } from "./devices/lcd0821.ts";
export { MOP_AL242A } from "./devices/mop_al242a.ts";
export { hd44780, type Hd44780Options } from "./devices/hd44780_panel.ts";

// Widgets and text
export { bar } from "./core/widgets/bar.ts";
export { sparkline, type SparklineOptions } from "./core/widgets/sparkline.ts";
export { bigDigits } from "./core/widgets/big_digits.ts";
export { measure, type MetricsOptions, wordWrap } from "./text_metrics.ts";
export { romByte } from "./core/text/rom_byte.ts";

// Keys
export type { KeyEvent, KeySource, KeySourceContext, StopListening } from "./core/keys.ts";

// Native commands
export type { Native } from "./open_display.ts";
export type { Hd44780Native } from "./devices/protocols/hd44780/native_types.ts";
export type {
  CommandsByCapability,
  LockOptions,
  MatrixOrbitalCommands,
  MatrixOrbitalGraphics,
  MatrixOrbitalNative,
  MatrixOrbitalQueries,
  MatrixOrbitalSettings,
  MatrixOrbitalStorage,
  MatrixOrbitalText,
} from "./devices/protocols/matrix_orbital/native_types.ts";

// Profiles of your own
export { defineProfile } from "./core/define_profile.ts";
export type {
  Capability,
  CharsetName,
  FactoryState,
  Limits,
  Profile,
  ProfileSpec,
  Protocol,
  Quirks,
  Timing,
  Wire,
} from "./core/profile.ts";

// Transports of your own
export type {
  ByteStream,
  Link,
  LinkBase,
  ParallelBus,
  Strobe,
  Transport,
} from "./core/transport.ts";
export type { Clock } from "./core/clock.ts";

// The parts that `Display` and `Chain` are made of
export type { Calls, DisplayBase, DrawingCalls, SettingCalls } from "./core/display/types.ts";
