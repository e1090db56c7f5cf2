import fc from "fast-check";
import { hd44780, LCD0821, MOI_AL162A, MOI_AL202C, MOP_AL242A, openDisplay } from "../../mod.ts";
import { memory } from "../../transports/memory.ts";
import { hexOf } from "./helpers.ts";

export const MODELS = [MOI_AL162A, MOI_AL202C, LCD0821, MOP_AL242A];
export const ROMS = ["a00", "a02", "st0b"];
export const PANELS = [
  ...[[16, 2], [16, 4], [20, 4], [40, 2], [40, 4], [16, 1]].map(([cols, rows]) =>
    hd44780({ cols, rows })
  ),
  { ...hd44780({ cols: 16, rows: 1, split: false }), name: "linear 16x1" },
];

export const HEART = [".....", ".#.#.", "#####", "#####", "#####", ".###.", "..#..", "....."];

/** An emulated display on manual timers. `sent()` gives the bytes since it was last asked. */
export async function open(profile, options = {}, wiring = {}) {
  const wire = memory({ timers: "manual", ...wiring });
  const errors = [];
  const lcd = await openDisplay(profile, wire, {
    onError: (error) => errors.push(error),
    ...options,
  });
  const sent = () => {
    const bytes = hexOf(wire.bytes());
    wire.clearBytes();
    return bytes;
  };
  sent();
  return { lcd, wire, device: wire.emulator, errors, sent };
}

/** The rows that some text gives, without the blanks at their ends. */
export async function written(profile, text, options) {
  const { lcd, wire } = await open(profile, options);
  await lcd.write(text);
  return trimmed(wire);
}

export function trimmed(source) {
  return source.lines().map((line) => line.trimEnd());
}

/** A seeded property test. */
export function forAll(arbitraries, check, numRuns = 60) {
  return fc.assert(fc.asyncProperty(...arbitraries, check), { seed: 821, numRuns });
}

/** Calls `look` after each byte or change of pins that reaches the device. */
export function watchDevice(device, look) {
  const method = device.protocol === "hd44780" ? "setPins" : "feed";
  const original = device[method].bind(device);
  device[method] = (input) => {
    original(input);
    look(input);
  };
}

/** Collects what an HD44780 on an 8-bit bus is sent: "01" is an instruction and "d41" data. */
export function recordPulses(device) {
  const pulses = [];
  watchDevice(device, ({ rs, rw, enable, data }) => {
    if (enable) pulses.push(rw ? rs ? "read" : "status" : (rs ? "d" : "") + hexOf([data]));
  });
  return () => pulses.splice(0).join(" ");
}
