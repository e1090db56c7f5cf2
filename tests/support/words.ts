import assert from "node:assert/strict";
import { hd44780 } from "../../mod.ts";
import { open, trimmed } from "./displays.ts";

export const ALL_ROMS = ["a00", "a02", "st0b", "cyrillic"];
export const PANEL = hd44780({ cols: 20, rows: 4 });
export const WIDE = hd44780({ cols: 40, rows: 2 });

/** Eight pieces of widgets that no ROM has, so that they take every slot. */
export const EVERY_SLOT = "▁▂▃▄▅▆▇▀";

/** The glass cannot tell a letter from its twin in another script, so both are compared as one. */
const TWINS = "AАΑ BВΒ CС EЕΕ HНΗ IІΙ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YҮΥ ZΖ aа cс eе hһ iі jј " +
  "oоο pр sѕ xх yу ËЁ ëё ÏЇΪ ïї óό ГΓ ПΠ ФΦ ÁΆ ÉΈ ÍΊ ÓΌ ÝΎ ƏӘ əә ΘӨ";
const FIRST_TWIN = new Map(
  TWINS.split(" ").flatMap((group) => [...group].map((char) => [char, group[0]])),
);

export function fold(text) {
  return [...text].map((char) => FIRST_TWIN.get(char) ?? char).join("");
}

/** The rows that `show` gives, without the blanks at their ends. */
export async function shown(rows, options = {}, profile = PANEL) {
  const { lcd, wire } = await open(profile, options);
  await lcd.show(rows);
  return trimmed(wire);
}

/** One row on a wide display with every slot free. */
export async function alone(text, options) {
  return (await shown([text], options, WIDE))[0];
}

/** One row on a wide display with no slot free. */
export async function starved(text, options) {
  return (await shown([text, EVERY_SLOT], options, WIDE))[0];
}

/** Checks a table written as `text=glass` pairs, with white space between the pairs. */
export async function assertPairs(pairs, glassOf) {
  const wanted = pairs.trim().split(/\s+/);
  const found = [];
  for (const [text] of wanted.map((pair) => pair.split("="))) {
    found.push(`${text}=${await glassOf(text)}`);
  }
  assert.deepEqual(found, wanted);
}

/** A function that gives the glass for one row after another, on a display with no slot free. */
export async function starvedDisplay(options) {
  const { lcd, wire } = await open(WIDE, options, { bits: 8 });
  await lcd.line(1, EVERY_SLOT);
  return async (row) => {
    await lcd.line(0, row);
    return trimmed(wire)[0];
  };
}
