import {
  check,
  checkProperties,
  describe,
  FLAG,
  FUNCTION,
  mistake,
  NUMBER,
  OBJECT,
  type Rule,
  suggestion,
  TEXT,
} from "../common/checks.ts";
import type { MenuItem } from "./types.ts";

const MAX_DEPTH = 64;
const TYPES: readonly string[] = ["toggle", "choice", "number", "text"];

/** Real properties that look like `action`, `items` or `type`, and so are not misspellings. */
const OTHER_PROPERTIES = ["type", "step", "live", "id", "min", "onDone", "onBack"];

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && [...value].every((text) => typeof text === "string");

const ITEMS: Rule = ["an array of items", Array.isArray];
const TYPE: Rule = [
  '"toggle", "choice", "number" or "text", unless the item has an action or items',
  (value) => TYPES.includes(value as string),
  TYPES,
];
const COUNT: Rule = [
  "a whole number from 0 up",
  (value) => Number.isInteger(value) && Number(value) >= 0,
];

/** Refuses a tree that has a bad item anywhere in it, and names that item. */
export function checkItems(call: string, items: readonly MenuItem[]): void {
  check(`${call}: items`, items, ITEMS);
  const owners = new Map<string, MenuItem>();
  const checkList = (list: readonly MenuItem[], path: string, parents: MenuItem[]): void => {
    for (const [index, item] of list.entries()) {
      const place = `${path}[${index}]`;
      check(`${call}: ${place}`, item, OBJECT);
      const label = typeof item.label === "string" ? ` (${describe(item.label)})` : "";
      const name = `${call}: ${place}${label}`;
      checkItem(name, item);
      if (item.id !== undefined) {
        if ((owners.get(item.id) ?? item) !== item) {
          throw mistake(`${name}: another item has the id ${describe(item.id)}`);
        }
        owners.set(item.id, item);
      }
      if (!("items" in item)) continue;
      if (parents.includes(item)) throw mistake(`${name} contains itself`);
      if (parents.length >= MAX_DEPTH) throw mistake(`${name} is over ${MAX_DEPTH} menus deep`);
      checkList(item.items, `${place}.items`, [...parents, item]);
    }
  };
  checkList(items, "items", []);
}

function checkItem(name: string, item: MenuItem): void {
  const checkAs = (required: Record<string, Rule>, optional: Record<string, Rule>): void => {
    const rules = { label: TEXT, ...required, ...optional, id: TEXT, hidden: FLAG, type: TYPE };
    checkProperties(name, item, rules, ["label", ...Object.keys(required)]);
  };
  if (item.type === undefined && "items" in item) {
    return checkAs({ items: ITEMS }, { onBack: FUNCTION });
  }
  if (item.type === undefined && "action" in item) return checkAs({ action: FUNCTION }, {});
  if (item.type === undefined) refuseMisspeltKind(name, item);
  check(`${name}: type`, item.type, TYPE);

  const valued = { onChange: FUNCTION, format: FUNCTION };
  const edited = { ...valued, onDone: FUNCTION, onBack: FUNCTION };
  if (item.type === "toggle") {
    checkAs({ value: FLAG }, valued);
  } else if (item.type === "choice") {
    checkAs({ value: TEXT, choices: ["an array of strings", isTexts] }, { ...edited, live: FLAG });
    const { value, choices } = item;
    const wanted = `one of ${choices.slice(0, 12).map(describe).join(", ")}`;
    const isAllowed = (): boolean => choices.length === 0 || choices.includes(value);
    check(`${name}: value`, value, [wanted, isAllowed, choices]);
  } else if (item.type === "number") {
    checkAs({ value: NUMBER, min: NUMBER, max: NUMBER }, {
      ...edited,
      step: ["a number above 0", (step) => Number.isFinite(step) && Number(step) > 0],
      unit: TEXT,
      slider: [
        "true, false or two strings",
        (slider) => typeof slider === "boolean" || isTexts(slider) && slider.length === 2,
      ],
      live: FLAG,
    });
    const { value, min, max } = item;
    check(`${name}: max`, max, [`${min} or more, as min is`, () => max >= min]);
    check(`${name}: value`, value, [`from ${min} to ${max}`, () => value >= min && value <= max]);
  } else if (item.type === "text") {
    checkAs({ value: TEXT }, {
      ...edited,
      characters: ["a string with no control characters", (text) => matches(/^\P{Cc}*$/u, text)],
      minLength: COUNT,
      maxLength: COUNT,
      mask: ["one character", (text) => matches(/^\P{C}$/u, text)],
      validate: FUNCTION,
    });
    const { minLength = 0, maxLength = Infinity } = item;
    const wanted = `${minLength} or more, as minLength is`;
    check(`${name}: maxLength`, maxLength, [wanted, () => maxLength >= minLength]);
  }
}

/** An item of no known kind has often only misspelt the property that tells its kind. */
function refuseMisspeltKind(name: string, item: object): void {
  for (const key of Object.keys(item).filter((key) => !OTHER_PROPERTIES.includes(key))) {
    const advice = suggestion(key, ["action", "items", "type"]);
    if (advice) throw mistake(`${name}: ${describe(key)} is unknown here${advice}`);
  }
}

function matches(pattern: RegExp, value: unknown): boolean {
  return typeof value === "string" && pattern.test(value);
}
