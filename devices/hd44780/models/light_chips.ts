// The backlight chips that sit beside an AiP31068. They are data, and a user's own is the same.
import type { LightChip } from "../../../core/profile/profile.ts";

/** A PCA9633 or PCA9632, as on a Grove panel up to v4. */
export const PCA9633: LightChip = {
  address: 0x62,
  setUp: [[0x00, 0x00], [0x08, 0xff], [0x01, 0x20]],
  channels: [0x04, 0x03, 0x02],
};

/** The same chip, where Waveshare's RGB board and DFRobot's v1.0 have it. */
export const PCA9633_AT_0X60: LightChip = {
  address: 0x60,
  setUp: [[0x00, 0x00], [0x08, 0xff], [0x01, 0x20]],
  channels: [0x04, 0x03, 0x02],
};

/** An SGM31323, as on a Grove panel v5. */
export const SGM31323: LightChip = {
  address: 0x30,
  setUp: [[0x00, 0x07], [0x04, 0x15]],
  resetsFirst: true,
  setUpGapUs: 200,
  channels: [0x06, 0x07, 0x08],
  full: 192,
  power: { register: 0x04, on: 0x15, off: 0x00 },
};

/** An SN3193 with one colour at 42 mA, as on Waveshare's plain board. */
export const SN3193: LightChip = {
  address: 0x6b,
  setUp: [[0x2f, 0x00], [0x00, 0x20], [0x02, 0x00], [0x03, 0x00], [0x1d, 0x07]],
  resetsFirst: true,
  channels: [0x04],
  apply: [[0x07, 0x00]],
};

/** The same at 10 mA, as on DFRobot's v1.1. */
export const SN3193_AT_10_MA: LightChip = {
  address: 0x6b,
  setUp: [[0x2f, 0x00], [0x00, 0x20], [0x02, 0x00], [0x03, 0x04], [0x1d, 0x07]],
  resetsFirst: true,
  channels: [0x04],
  apply: [[0x07, 0x00]],
};

/** An SN3193 with an LED on each of its three outputs, at 10 mA. */
export const SN3193_RGB: LightChip = {
  address: 0x6b,
  setUp: [[0x2f, 0x00], [0x00, 0x20], [0x02, 0x00], [0x03, 0x04], [0x1d, 0x07]],
  resetsFirst: true,
  channels: [0x06, 0x05, 0x04],
  apply: [[0x07, 0x00]],
};

/** The unnamed chip of DFRobot's RGB board v2.0. */
export const DFROBOT_V2: LightChip = { address: 0x2d, channels: [0x01, 0x02, 0x03] };
