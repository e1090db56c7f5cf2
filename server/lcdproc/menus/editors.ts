// How each of LCDproc's items with a value becomes an item of `menu`.
import { isIPv6 } from "node:net";
import type { ChoiceItem, NumberItem, TextItem } from "../../../ui/mod.ts";
import { ICONS } from "../drawing/shapes.ts";
import { type Entry, STATES } from "./entries.ts";

/** An item's settings, without the label and the links that every item has. */
type Editor<Item> = Omit<Item, "label">;

/** Notes the value that the user has chosen, and tells the client. */
export type Commit = (event: "update" | "plus" | "minus", value: string | number) => void;

const DIGITS = "0123456789";
const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const BOXES = [ICONS.CHECKBOX_OFF, ICONS.CHECKBOX_ON, ICONS.CHECKBOX_GRAY];
/** A number with a wider range is typed digit by digit, since stepping would take too long. */
const MAX_STEPS = 100;

export function checkbox({ values }: Entry, commit: Commit): Editor<ChoiceItem> {
  const value = String(values.value);
  return {
    type: "choice",
    live: true,
    value,
    choices: STATES.filter((state) => state !== "gray" || values.allow_gray || state === value),
    format: (state) => BOXES[STATES.indexOf(state)],
    onChange: (state) => commit("update", state),
  };
}

/** The choices are indices, because two of the strings may be the same. */
export function ring({ values, tree }: Entry, commit: Commit): Editor<ChoiceItem> {
  const strings = (values.strings ?? "").split("\t");
  return {
    type: "choice",
    live: true,
    value: String(Math.max(0, Number(values.value) % strings.length)),
    choices: strings.map((_, index) => String(index)),
    format: (index) => tree.textOf(strings[Number(index)]),
    onChange: (index) => commit("update", Number(index)),
  };
}

/** With a step of 0 the client hears of each key, and sets the value itself. */
export function slider(entry: Entry, commit: Commit): Editor<NumberItem> {
  const { tree } = entry;
  const { stepsize = 1, mintext = "", maxtext = "" } = entry.values;
  const { value, min, max } = rangeOf(entry);
  return {
    type: "number",
    live: true,
    value,
    min,
    max,
    slider: mintext || maxtext ? [tree.textOf(mintext), tree.textOf(maxtext)] : true,
    onChange(stepped) {
      const next = value + (stepped - value) * stepsize;
      commit(stepped > value ? "plus" : "minus", Math.max(min, Math.min(max, next)));
    },
  };
}

/** The editors that end with a confirmation. `read` turns their value into the client's. */
export type Confirmed = (Editor<NumberItem> | Editor<TextItem>) & {
  read(value: string | number): string | number;
};

export function numeric(entry: Entry): Confirmed {
  const { value, min, max } = rangeOf(entry);
  if (max - min <= MAX_STEPS) return { type: "number", value, min, max, read: Number };
  const isInRange = (text: string): boolean => /^-?\d+$/.test(text) && +text >= min && +text <= max;
  return {
    type: "text",
    value: String(value),
    characters: min < 0 ? `${DIGITS}-` : DIGITS,
    maxLength: Math.max(String(min).length, String(max).length),
    validate: (text) => isInRange(text) ? undefined : `${min} to ${max}`,
    read: Number,
  };
}

export function alpha({ values, tree }: Entry): Confirmed {
  const { allow_caps = true, allow_noncaps = false, allow_numbers = true } = values;
  const { minlength = 0, maxlength = 10, password_char = "", allowed_extra = "-./" } = values;
  const value = String(values.value);
  return {
    type: "text",
    value: [...tree.textOf(value)].slice(0, maxlength).join(""),
    characters: (allow_caps ? CAPITALS : "") + (allow_noncaps ? CAPITALS.toLowerCase() : "") +
      (allow_numbers ? DIGITS : "") + tree.textOf(allowed_extra),
    minLength: Math.max(0, Math.min(minlength, maxlength)),
    maxLength: maxlength,
    mask: password_char === "" ? undefined : /^\P{C}/u.exec(tree.textOf(password_char))?.[0] ?? "*",
    read: (text) => tree.client.encoding.wordOf(String(text), [value, allowed_extra]),
  };
}

export function ip({ values }: Entry): Confirmed {
  const { v6 = false } = values;
  const maxLength = v6 ? 39 : 15;
  return {
    type: "text",
    value: String(values.value).replace(/[^!-~]/g, "").slice(0, maxLength),
    characters: v6 ? `${DIGITS}abcdef:` : `${DIGITS}.`,
    maxLength,
    validate: (text) => (v6 ? isIPv6(text) : isIPv4(text)) ? undefined : "Invalid address",
    read: (text) => v6 ? text : String(text).split(".").map(Number).join("."),
  };
}

/** Unlike Node's own check, it allows the leading zeros that clients pad addresses with. */
function isIPv4(text: string): boolean {
  return /^\d{1,3}(\.\d{1,3}){3}$/.test(text) && text.split(".").every((part) => +part <= 255);
}

function rangeOf({ values }: Entry): { value: number; min: number; max: number } {
  const { minvalue: min = 0, maxvalue = 100 } = values;
  const max = Math.max(min, maxvalue);
  return { value: Math.max(min, Math.min(max, Number(values.value))), min, max };
}
