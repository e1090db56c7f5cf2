import { describe } from "../../core/errors.ts";
import { isObject } from "../../core/validate.ts";
import { parseColor, type Rgb } from "../../internal/color.ts";
import { parseTemplateRow, type TemplateRow } from "../../internal/template.ts";
import type { Align } from "../../mod.ts";
import { type AnyDisplay, parsePriority, PRIORITIES, type Priority } from "../model/screen.ts";
import { checkNames, Refusal, refusingAt } from "./refusal.ts";

/** What a message says beside its text. Times are in seconds. */
export interface Terms {
  readonly priority?: Priority;
  readonly ttl?: number;
  readonly duration?: number;
  readonly align?: Align;
  readonly wrap?: boolean;
  readonly scroll?: boolean;
  /** The one row that the message changes. */
  readonly row?: number;
  readonly backlight?: boolean;
  readonly color?: Rgb;
  readonly template?: readonly TemplateRow[];
}

const NAMES = "priority ttl duration align wrap scroll row backlight color template".split(" ");
const ALIGNS: readonly Align[] = ["left", "center", "right"];
/** A timer cannot be set for much longer than 24 days. */
const MAX_SECONDS = 2_000_000;

/** Checks the terms of a message. They stand in its query, or beside the `rows` of its JSON. */
export function readTerms(query: URLSearchParams, lcd: AnyDisplay, body?: object): Terms {
  checkNames("The query", [...query.keys()].filter((name) => name !== "token"), NAMES);
  const twice = [...query.keys()].find((name) => query.getAll(name).length > 1);
  if (twice) throw new Refusal(400, `The query has ${twice} twice`);
  // The body for a template is another program's, and its names mean nothing to us.
  const beside = !body || query.has("template") ? undefined : termsBesideRows(body);

  const read = <T>(name: string, wanted: string, parse: (text: string) => T | undefined) => {
    const text = query.get(name) ?? beside?.get(name) ?? null;
    const value = text === null ? undefined : parse(text);
    if (text === null || value !== undefined) return value;
    throw new Refusal(400, `${name} must be ${wanted}, not ${describe(text)}`);
  };
  const seconds = (name: string, min: number): number | undefined =>
    read(
      name,
      `a number of seconds from ${min} to ${MAX_SECONDS}`,
      (text) =>
        /^(\d+|\d*\.\d+)$/.test(text) && +text >= min && +text <= MAX_SECONDS ? +text : undefined,
    );
  const terms: Terms = {
    priority: read(
      "priority",
      `one of ${PRIORITIES.join(", ")}`,
      (text) => /^(\d+|[a-z]+)$/.test(text) ? parsePriority(text) : undefined,
    ),
    ttl: seconds("ttl", 0.001),
    duration: seconds("duration", 0.125),
    align: read("align", `one of ${ALIGNS.join(", ")}`, (text) => ALIGNS.find((it) => it === text)),
    wrap: read("wrap", "true or false", parseSwitch),
    scroll: read("scroll", "true or false", parseSwitch),
    row: read(
      "row",
      `a number from 0 to ${lcd.rows - 1}`,
      (text) => /^\d+$/.test(text) && +text < lcd.rows ? +text : undefined,
    ),
    backlight: read("backlight", "on or off", parseSwitch),
    color: read("color", "a colour", readColor),
    template: read("template", "some text", (text) => text ? parseTemplate(text) : undefined),
  };
  if (terms.wrap && terms.row !== undefined) {
    throw new Refusal(400, "wrap needs more than one row, so it does not go with row");
  }
  return terms;
}

/** Each term as a query would have it. */
function termsBesideRows(body: object): Map<string, string> | undefined {
  if (!("json" in body) || !isObject(body.json) || !Array.isArray(body.json.rows)) return;
  if ("template" in body.json) throw new Refusal(400, "Only HTTP takes a template, in its query");
  const known = ["rows", ...NAMES.filter((name) => name !== "template")];
  checkNames("A screen", Object.keys(body.json), known);
  const { rows: _, ...terms } = body.json;
  // An array may be nested deeply enough to overflow the stack, so only a flat one is spelled out.
  const textOf = (value: unknown): string =>
    [value].flat().map((each) => Object(each) === each ? "{...}" : String(each)).join();
  return new Map(Object.entries(terms).map(([name, value]) => [name, textOf(value)]));
}

function readColor(text: string): Rgb {
  // A `#` ends a URL, so `?color=#ff0000` arrives with no value.
  if (text === "") throw new Refusal(400, "color is empty. In a URL, write # as %23: %23ff0000");
  return refusingAt("The message", () => parseColor("color", text));
}

/** A name with no value, as in `?wrap`, is on. */
function parseSwitch(text: string): boolean | undefined {
  if (/^(|true|on|yes|1)$/i.test(text)) return true;
  if (/^(false|off|no|0)$/i.test(text)) return false;
}

/** The rows of a template, which are parted by line breaks. */
export function parseTemplate(text: string): TemplateRow[] {
  return text.split(/\r\n?|\n/).map((row) => refusingAt("template", () => parseTemplateRow(row)));
}
