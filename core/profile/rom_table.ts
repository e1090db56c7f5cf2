import { hex } from "../errors.ts";
import { invalid } from "../validate.ts";

/** What each byte of a character ROM shows. */
export interface Rom extends ReadonlyMap<number, string> {
  /** Its letters stand on the last row of a cell, and not on the one above. */
  readonly hasLowBaseline?: boolean;
}

/**
 * A character ROM as data. Each key is a byte from 0x10 up, and its value lists what that byte and
 * the following ones show: a string with one character a byte, or an array in which `""` is a byte
 * that shows nothing. Bytes from 0x20 to 0x7D are ASCII unless they are listed.
 */
export type RomTable = { readonly [firstByte: string | number]: string | readonly string[] };

const FIRST_BYTE = 0x10;
const SPACE = 0x20;
const LAST_ASCII = 0x7d;

/** The ROM that a table describes. */
export function toRom(table: RomTable): Rom {
  const rom = new Map<number, string>();
  for (let code = SPACE; code <= LAST_ASCII; code++) rom.set(code, String.fromCharCode(code));
  for (const [first, chars] of Object.entries(table)) {
    let code = Number(first);
    for (const char of chars) {
      if (char === "") rom.delete(code++);
      else rom.set(code++, char);
    }
  }
  return rom;
}

/** Returns a frozen copy of a user's table, or throws an error that names the wrong entry. */
export function checkRomTable(name: string, value: unknown): RomTable {
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw invalid(name, `an object such as { "0xA0": "БГЁЖ" }`, value);
  }
  const table: Record<string, string | readonly string[]> = {};
  const listed = new Set<number>();
  for (const [key, row] of Object.entries(value as object)) {
    const first = /^(\d+|0x[\da-f]+)$/i.test(key) ? Number(key) : NaN;
    if (!(first >= FIRST_BYTE && first <= 0xff)) {
      throw invalid(`${name}: each key`, "a byte from 0x10 to 0xFF", key);
    }
    const field = `${name}["${key}"]`;
    if (typeof row !== "string" && !Array.isArray(row)) {
      throw invalid(field, "a string or an array of strings", row);
    }
    const chars: unknown[] = [...typeof row === "string" ? row.normalize("NFC") : row];
    if (first + chars.length > 0x100) {
      throw invalid(`${field}.length`, `at most ${0x100 - first}, to end at 0xFF`, chars.length);
    }
    const checked = chars.map((char, offset) => {
      const code = first + offset;
      const entry = `${field}[${offset}]`;
      if (listed.has(code)) {
        throw invalid(entry, `left out, as ${hex(code)} is listed already`, char);
      }
      listed.add(code);
      return checkCharacter(entry, code, char);
    });
    table[key] = typeof row === "string" ? checked.join("") : Object.freeze(checked);
  }
  return Object.freeze(table);
}

function checkCharacter(name: string, code: number, char: unknown): string {
  if (code === SPACE && char !== " ") throw invalid(name, `" ", as 0x20 blanks a cell`, char);
  // Built here because Unicode classes take time to compile, which start-up must not pay.
  const oneCharacter = new RegExp(String.raw`^([^\p{Cc}\p{Cf}\p{Cs}\p{M}]\p{M}{0,3})?$`, "u");
  if (typeof char === "string" && oneCharacter.test(char)) return char.normalize("NFC");
  throw invalid(name, `one visible character, or "" for none`, char);
}
