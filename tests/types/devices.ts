// Checked by the compiler and never run. An expected error that does not come fails the check.
import {
  ADAFRUIT_RGB_PLATE,
  adafruitUsbBackpack,
  aip31068,
  type Capability,
  CFA533,
  CFA635,
  defineProfile,
  type Display,
  GROVE_LCD_RGB,
  LK202_25,
  LK204_25,
  type MatrixOrbitalCommands,
  type MatrixOrbitalNative,
  MOI_AL202C,
  type Native,
  openDisplay,
  type Profile,
  st7032,
  ws0010,
} from "../../mod.ts";
import { backpack } from "../../transports/backpack.ts";
import { i2c } from "../../transports/i2c.ts";
import {
  type Emulator,
  emulator,
  type MatrixOrbitalEmulator,
  memory,
} from "../../transports/memory.ts";

const size = { cols: 16, rows: 2 };

// What programs wrote when an MOI had every capability.
const everything: Profile<"matrix-orbital", "i2c", Capability> = MOI_AL202C;
const moi = await openDisplay(MOI_AL202C, memory());
export const asBefore: Display<typeof everything> = moi;
export const asAny: Display<Profile> = moi;
export const natives: [
  MatrixOrbitalNative,
  MatrixOrbitalCommands,
  Native<"matrix-orbital", Capability>,
] = [moi.native, moi.native, moi.native];
export function feed(device: Emulator): void {
  if (device.protocol === "hd44780") device.setPins({ rs: false, enable: 0, data: 0 });
  else device.feed([0]);
}
// @ts-expect-error that type does not claim the later calls
asBefore.color(1, 2, 3);
// @ts-expect-error nor the later commands
asBefore.native.largeDigit(0, 0);

const lk = await openDisplay(LK204_25, memory());
const usb = await openDisplay(adafruitUsbBackpack(size), memory());
const grove = await openDisplay(GROVE_LCD_RGB, i2c({ bus: 1 }));
const plate = await openDisplay(ADAFRUIT_RGB_PLATE, backpack({ bus: 1, board: "adafruit-plate" }));
const unlit = await openDisplay(aip31068(size), memory());
const white = await openDisplay(aip31068({ ...size, light: "sn3193" }), memory());
const rgb = await openDisplay(
  aip31068({ ...size, light: { chip: "pca9633", address: 0x60 } }),
  memory(),
);
const oled = await openDisplay(ws0010(size), memory());
export const all: Display[] = [lk, usb, grove, plate, unlit, white, rgb, oled];
export const profiles: Profile[] = [LK204_25, GROVE_LCD_RGB, adafruitUsbBackpack(size)];
export const fed: MatrixOrbitalEmulator = emulator(adafruitUsbBackpack(size));

await lk.native.largeDigit(0, 1);
await moi.native.raw([0xfe, 0x58]);
await usb.color(1, 2, 3).contrast(200).gpo(1, true);
await rgb.color(1, 2, 3).brightness(1);
await white.brightness(1);
await (await openDisplay(st7032({ ...size, volts: 5 }), memory())).contrast(1);
defineProfile({ ...LK204_25, keypad: { keys: { up: "B", down: 0x48 } } });

// @ts-expect-error an MOI has no colours
moi.color(1, 2, 3);
// @ts-expect-error nor has a light with one channel
white.color(1, 2, 3);
// @ts-expect-error a panel with no backlight chip cannot switch its light
unlit.backlight(true);
// On an OLED it darkens the dots.
oled.backlight(true);
// @ts-expect-error two rows are too few for large digits
(await openDisplay(LK202_25, memory())).native.largeDigit(0, 1);
// @ts-expect-error an LK204-25 has no LEDs
lk.native.led(1, "red");
// @ts-expect-error Adafruit's firmware has no bars
usb.native.initHorizontalBar();
// @ts-expect-error a Grove panel is not behind an expander
await openDisplay(GROVE_LCD_RGB, backpack({ bus: 1 }));

const cfa533 = await openDisplay(CFA533, memory());
const cfa635 = await openDisplay(CFA635, memory());
export const modules: Display[] = [cfa533, cfa635];
await cfa635.contrast(120).gpo(1, true);
await cfa635.native.led(1, "yellow", 50);
// @ts-expect-error: only the CFA635 has LEDs
cfa533.native.led(1, "red");
