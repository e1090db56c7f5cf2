import { describe } from "../../core/errors.ts";
import { parseColor, type Rgb } from "../../internal/color.ts";
import { parseTemplateRow, type TemplateRow } from "../../internal/template.ts";
import type { Align } from "../../mod.ts";
import { savesLight } from "../model/backlight.ts";
import { type AnyDisplay, parsePriority, PRIORITIES, type Priority } from "../model/screen.ts";
import { checkNames, Refusal, refusingAt } from "./refusal.ts";

/** What a message says beside its text: over HTTP, its query. Times are in seconds. */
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

/** Checks a message's terms against the display. Messages call them `what`. */
export function readTerms(what: string, query: URLSearchParams, lcd: AnyDisplay): Terms {
  checkNames(what, [...query.keys()].filter((name) => name !== "token"), NAMES);
  const twice = [...query.keys()].find((name) => query.getAll(name).length > 1);
  if (twice) throw new Refusal(400, `${what} has ${twice} twice`);

  const read = <T>(name: string, wanted: string, parse: (text: string) => T | undefined) => {
    const text = query.get(name);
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
    color: read("color", "a colour", (text) => refusingAt(what, () => parseColor("color", text))),
    template: read("template", "some text", (text) => text ? parseTemplate(text) : undefined),
  };
  checkCanFollow(terms, lcd);
  return terms;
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

function checkCanFollow(terms: Terms, lcd: AnyDisplay): void {
  const { name } = lcd.profile;
  if (terms.wrap && terms.row !== undefined) {
    throw new Refusal(400, "wrap needs more than one row, so it does not go with row");
  }
  for (const setting of ["backlight", "color"] as const) {
    if (terms[setting] === undefined || lcd.can(setting)) continue;
    throw new Refusal(400, `${name} cannot set its ${setting}`);
  }
  if (terms.color && savesLight(lcd)) {
    throw new Refusal(
      400,
      `${name} wears out its EEPROM with each color, so screens cannot set it`,
    );
  }
}
