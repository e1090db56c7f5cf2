import { describe } from "../../core/errors.ts";
import {
  badInput,
  checkBoolean,
  checkFunction,
  checkText,
  invalid,
  isObject,
  suggestion,
} from "../../core/validate.ts";
import { isAction, isSubMenu } from "./items.ts";
import type { MenuItem } from "./types.ts";

const MAX_DEPTH = 64;
const TYPES = ["toggle", "choice", "number", "text"] as const;

/** Throws if the value of a property is bad. */
type Check = (name: string, value: unknown) => unknown;

function must(allowed: string, holds: (value: unknown) => boolean): Check {
  return (name, value) => {
    if (!holds(value)) throw invalid(name, allowed, value);
  };
}

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && [...value].every((text) => typeof text === "string");
const matches = (pattern: RegExp) => (value: unknown): boolean =>
  typeof value === "string" && pattern.test(value);

const FINITE = must("a finite number", Number.isFinite);
const COUNT = must("a whole number from 0 up", (count) => Number.isInteger(count) && +count! >= 0);
const PLAIN = {
  value: must(
    "a string, a number or a function, unless the item has a type",
    (value) => value === null || ["string", "number", "function"].includes(typeof value),
  ),
};
const VALUED = { onChange: checkFunction, format: checkFunction };
const EDITED = { ...VALUED, onDone: checkFunction, onBack: checkFunction };

/** For each kind of item, the properties that it needs and those that it may have. */
const KINDS: Readonly<Record<string, readonly [Record<string, Check>, Record<string, Check>]>> = {
  info: [{}, PLAIN],
  action: [{ action: checkFunction }, PLAIN],
  subMenu: [{
    items: must(
      "an array of items, or a function that makes one",
      (items) => Array.isArray(items) || typeof items === "function",
    ),
  }, { ...PLAIN, onBack: checkFunction }],
  toggle: [{ value: checkBoolean }, VALUED],
  choice: [
    { value: checkText, choices: must("an array of strings", isTexts) },
    { ...EDITED, live: checkBoolean },
  ],
  number: [{ value: FINITE, min: FINITE, max: FINITE }, {
    ...EDITED,
    step: must("a number above 0", (step) => Number.isFinite(step) && +step! > 0),
    unit: checkText,
    slider: must(
      "true, false or two strings",
      (slider) => typeof slider === "boolean" || isTexts(slider) && slider.length === 2,
    ),
    live: checkBoolean,
  }],
  text: [{ value: checkText }, {
    ...EDITED,
    characters: must("a string with no control characters", matches(/^\P{Cc}*$/u)),
    minLength: COUNT,
    maxLength: COUNT,
    mask: must("one character", matches(/^\P{C}$/u)),
    validate: checkFunction,
  }],
};

const propertiesOf = (kind: string): string[] => KINDS[kind].flatMap(Object.keys);
const ALL_PROPERTIES = new Set([
  "label",
  "id",
  "hidden",
  "type",
  ...Object.keys(KINDS).flatMap(propertiesOf),
]);

/** Refuses a tree that has a bad item anywhere in it, and names that item. */
export function checkItems(call: string, items: readonly MenuItem[]): void {
  if (!Array.isArray(items)) throw invalid(`${call}: items`, "an array of items", items);
  const owners = new Map<string, MenuItem>();
  const checkList = (list: readonly MenuItem[], path: string, parents: MenuItem[]): void => {
    for (const [index, item] of list.entries()) {
      const place = `${path}[${index}]`;
      if (!isObject(item as unknown)) throw invalid(`${call}: ${place}`, "an object", item);
      const label = typeof item.label === "string" ? ` (${describe(item.label)})` : "";
      const name = `${call}: ${place}${label}`;
      checkItem(name, item);
      if (item.id !== undefined) {
        if ((owners.get(item.id) ?? item) !== item) {
          throw badInput(`${name}: another item has the id ${describe(item.id)}`);
        }
        owners.set(item.id, item);
      }
      if (!isSubMenu(item) || typeof item.items === "function") continue;
      if (parents.includes(item)) throw badInput(`${name} contains itself`);
      if (parents.length >= MAX_DEPTH) throw badInput(`${name} is over ${MAX_DEPTH} menus deep`);
      checkList(item.items, `${place}.items`, [...parents, item]);
    }
  };
  checkList(items, "items", []);
}

/** Refuses one bad item. The items of a sub-menu are not looked at. */
export function checkItem(name: string, item: MenuItem): void {
  const [needed, optional] = KINDS[kindOf(name, item)];
  const checks = { label: checkText, ...needed, ...optional, id: checkText, hidden: checkBoolean };
  const known = [...Object.keys(checks), "type"];
  const others = Object.keys(item).filter((key) => !known.includes(key));
  // The types allow `action: isAllowed ? run : undefined`, so such a row is read-only.
  const mayBeUndefined = (key: string): boolean =>
    !item.type && !(key === "action" && isSubMenu(item));
  const unknown = others.find((key) => !ALL_PROPERTIES.has(key)) ??
    others.find((key) => Reflect.get(item, key) !== undefined || !mayBeUndefined(key));
  if (unknown !== undefined) {
    const advice = known.join(", ") + suggestion(unknown, [...known, ...kindWords(item)]);
    throw badInput(`${name}: ${describe(unknown)} is unknown here; use ${advice}`);
  }
  for (const [key, check] of Object.entries(checks)) {
    const value: unknown = Reflect.get(item, key);
    if (value !== undefined || key === "label" || key in needed) check(`${name}: ${key}`, value);
  }
  checkRange(name, item);
}

/** The properties that would give a read-only row another kind, one of which may be misspelt. */
function kindWords(item: MenuItem): string[] {
  return item.type || isAction(item) || isSubMenu(item) ? [] : ["action", "items"];
}

function kindOf(name: string, item: MenuItem): string {
  const { type } = item;
  if (type !== undefined && TYPES.includes(type)) return type;
  if (type === undefined) {
    if (isSubMenu(item)) return "subMenu";
    if (isAction(item)) return "action";
    const isSetting = TYPES.flatMap(propertiesOf).some((key) => key !== "value" && key in item);
    // A property of no kind at all is the better thing to report, since it may be a misspelt `type`.
    if (!isSetting || Object.keys(item).some((key) => !ALL_PROPERTIES.has(key))) return "info";
  }
  const allowed = '"toggle", "choice", "number" or "text" in an item with no action or items';
  throw badInput(invalid(`${name}: type`, allowed, type).message + suggestion(type, TYPES));
}

/** Refuses properties that are each good alone, but do not agree. */
function checkRange(name: string, item: MenuItem): void {
  if (item.type === "choice") {
    const { value, choices } = item;
    if (choices.length === 0 || choices.includes(value)) return;
    const allowed = `one of ${choices.slice(0, 12).map(describe).join(", ")}`;
    throw badInput(invalid(`${name}: value`, allowed, value).message + suggestion(value, choices));
  } else if (item.type === "number") {
    const { value, min, max } = item;
    if (max < min) throw invalid(`${name}: max`, `${min} or more, as min is`, max);
    if (value < min || value > max) throw invalid(`${name}: value`, `from ${min} to ${max}`, value);
  } else if (item.type === "text") {
    const { minLength = 0, maxLength = Infinity } = item;
    if (maxLength >= minLength) return;
    throw invalid(`${name}: maxLength`, `${minLength} or more, as minLength is`, maxLength);
  }
}
