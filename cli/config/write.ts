import { isObject } from "../../core/validate.ts";
import type { ScreenTemplate } from "../screens/screens.ts";

/**
 * A config as TOML, laid out to be edited: one line for each key, and for each row of a screen.
 * What is undefined is left out.
 */
export function configText(
  keys: Readonly<Record<string, unknown>>,
  screens: readonly ScreenTemplate[] = [],
): string {
  const tables = screens.map(({ rows, ...rest }) => [
    ...["", "[[screens]]", ...assignments(rest)],
    ...["rows = [", ...rows.map((row) => `  ${toml(row)},`), "]"],
  ]);
  return [...assignments({ version: 1, ...keys }), ...tables.flat()].join("\n");
}

function assignments(table: Readonly<Record<string, unknown>>): string[] {
  return Object.entries(table).filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${/^[\w-]+$/.test(key) ? key : toml(key)} = ${toml(value)}`);
}

function toml(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toml).join(", ")}]`;
  if (isObject(value)) return `{ ${assignments(value).join(", ")} }`;
  // JSON's strings are TOML's too, but JSON leaves some controls for a terminal to act on.
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (char) => {
    return `\\u00${char.charCodeAt(0).toString(16)}`;
  });
}
