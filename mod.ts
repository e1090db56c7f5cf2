/**
 * Character LCDs on Deno, Bun and Node. The transports are entry points of their own: `/backpack`,
 * `/i2c`, `/serial`, `/gpio`, `/stream`, `/memory` and `/preview`. So are `/connect`, `/ui`,
 * `/server`, `/system` and `/driver`.
 *
 * ```ts
 * import { bar, MOI_AL202C, openDisplay } from "orbital-lcd";
 * import { memory } from "orbital-lcd/memory";
 *
 * await using lcd = await openDisplay(MOI_AL202C, memory());
 * await lcd.show(["21.5°C", `CPU ${bar(0.42, 12)} 42%`]);
 * ```
 *
 * @module
 */

// Opening a display and drawing on it
export { openDisplay } from "./sdk/open_display.ts";
export type { Display } from "./sdk/display_types.ts";
export type { OpenOptions } from "./core/display/options.ts";
export type { Chain, CursorStyle, Marquee, MarqueeOptions } from "./core/display/types.ts";
export type { ConnectionState } from "./core/connection/connection.ts";
export type { GlyphBitmap } from "./core/glyphs/bitmap.ts";
export type { Overflow } from "./core/scene/pen.ts";
export type { Align } from "./core/text/layout.ts";
export { LcdError, type LcdErrorCode } from "./core/errors.ts";
export { nearestName } from "./core/nearest.ts";

// Rows made of parts, and layers
export { field, gauge, scroll } from "./core/scene/parts.ts";
export type {
  FieldOptions,
  MotionOptions,
  Part,
  PartOptions,
  Row,
  ScrollOptions,
} from "./core/scene/parts.ts";
export type { Layer, LayerOptions } from "./core/display/types.ts";
export type { Snapshot } from "./core/display/snapshot.ts";

// HD44780 panels and their relatives
export { hd44780, type Hd44780Options } from "./devices/hd44780/models/hd44780_panel.ts";
export { MOP_AL242A } from "./devices/hd44780/models/mop_al242a.ts";
export { ADAFRUIT_RGB_PLATE } from "./devices/hd44780/models/adafruit_rgb_plate.ts";
export { ws0010, type Ws0010Options } from "./devices/hd44780/models/ws0010_panel.ts";
export {
  aip31068,
  type Aip31068Options,
  type LightCapability,
  type LightName,
} from "./devices/hd44780/models/aip31068_panel.ts";
export { GROVE_LCD_RGB } from "./devices/hd44780/models/grove_lcd_rgb.ts";
export { WAVESHARE_LCD1602 } from "./devices/hd44780/models/waveshare_lcd1602.ts";
export { WAVESHARE_LCD1602_RGB } from "./devices/hd44780/models/waveshare_lcd1602_rgb.ts";
export { DFROBOT_LCD1602_RGB } from "./devices/hd44780/models/dfrobot_lcd1602_rgb.ts";
export { st7032, type St7032Options } from "./devices/hd44780/models/st7032_panel.ts";
export type { PanelOptions } from "./core/profile/panel_options.ts";

// Matrix Orbital modules
export { MOI_AL162A } from "./devices/matrix_orbital/models/moi_al162a.ts";
export { MOI_AL202C } from "./devices/matrix_orbital/models/moi_al202c.ts";
export { LCD0821 } from "./devices/matrix_orbital/models/lcd0821.ts";
export { LCD2041 } from "./devices/matrix_orbital/models/lcd2041.ts";
export { LK162_12 } from "./devices/matrix_orbital/models/lk162_12.ts";
export { LK202_25 } from "./devices/matrix_orbital/models/lk202_25.ts";
export { LK204_25 } from "./devices/matrix_orbital/models/lk204_25.ts";
export { LK402_25 } from "./devices/matrix_orbital/models/lk402_25.ts";
export { LK204_7T_1U } from "./devices/matrix_orbital/models/lk204_7t_1u.ts";

// Adafruit's USB + serial backpack
export { adafruitUsbBackpack, type AdafruitUsbBackpackOptions } from "./devices/adafruit/model.ts";

// Pixel OLEDs
export { sh1106, ssd1306, ssd1309 } from "./devices/oled/models.ts";
export type {
  OledNative,
  OledOptions,
  OledPanel,
  OledProfile,
  Ssd1306Options,
} from "./devices/oled/types.ts";

// Crystalfontz modules
export { CFA533, CFA631, CFA633, CFA635 } from "./devices/crystalfontz/models.ts";
export type {
  CrystalfontzLeds,
  CrystalfontzNative,
  CrystalfontzOptions,
  CrystalfontzProfile,
} from "./devices/crystalfontz/types.ts";

// Widgets and text
export { bar } from "./core/widgets/bar.ts";
export { sparkline, type SparklineOptions } from "./core/widgets/sparkline.ts";
export { bigDigits, type BigDigitsOptions } from "./core/widgets/big_digits.ts";
export { measure, type MetricsOptions, wordWrap } from "./sdk/text_metrics.ts";
export { romByte } from "./core/text/rom_byte.ts";

// Keys
export type {
  KeyEvent,
  KeyListenerOptions,
  KeySource,
  KeySourceContext,
  StopListening,
} from "./core/keys.ts";

// Native commands
export type { Native, NativeOf, SharedNative } from "./sdk/display_types.ts";
export type { AdafruitNative } from "./devices/adafruit/native_types.ts";
export type { Hd44780Native } from "./devices/hd44780/native_types.ts";
export type {
  CommandsByCapability,
  ExtrasByCapability,
  LockOptions,
  MatrixOrbitalCommands,
  MatrixOrbitalExtras,
  MatrixOrbitalGraphics,
  MatrixOrbitalNative,
  MatrixOrbitalQueries,
  MatrixOrbitalSettings,
  MatrixOrbitalStorage,
  MatrixOrbitalText,
  RawCommand,
} from "./devices/matrix_orbital/native_types.ts";

// Profiles of your own
export { defineProfile } from "./sdk/define_profile.ts";
export type {
  Capability,
  CharsetName,
  Chip,
  FactoryState,
  Keypad,
  LightChip,
  Limits,
  MoiCapability,
  Offered,
  Profile,
  ProfileSpec,
  Protocol,
  Quirks,
  RegisterWrite,
  Timing,
  Wire,
} from "./core/profile/profile.ts";
export type { RomTable } from "./core/profile/rom_table.ts";

// Transports of your own
export type {
  ByteStream,
  Link,
  LinkBase,
  LinkOptions,
  ParallelBus,
  Strobe,
  Transport,
} from "./core/contracts/transport.ts";
export type { Clock } from "./core/clock.ts";

// The parts that `Display` and `Chain` are made of
export type {
  Calls,
  DisplayBase,
  DrawingCalls,
  SettingCalls,
  Surface,
} from "./core/display/types.ts";
export type { Abilities, SharedCapability } from "./sdk/display_types.ts";
