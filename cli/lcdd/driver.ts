// What the translations of LCDd's drivers share.
import type { LcdError } from "../../core/errors.ts";
import type { Section } from "./conf_file.ts";

/** What a driver's section says, in our terms. */
export interface ImportedDisplay {
  /** The display's URL up to its `?`, such as `backpack:1`. */
  readonly target: string;
  /** The rest of the URL. What is undefined is left out. */
  readonly query: { readonly device: string } & Readonly<Record<string, unknown>>;
  /** Thousandths of the display's range, as LCDd counts. */
  readonly levels?: { readonly contrast?: number; readonly brightness?: number };
  /** More keys of the config. */
  readonly settings?: Readonly<Record<string, string | number | undefined>>;
  /** LCDd's name for each key of the display. */
  readonly keys?: Readonly<Record<string, string>>;
}

/** `Size`, such as `20x4`. */
export function sizeOf(section: Section, fallback = "20x4"): string {
  const size = (section.text("Size") ?? fallback).toLowerCase();
  if (/^[1-9]\d*x[1-9]\d*$/.test(size)) return size;
  throw section.wrong("Size", "columns and rows, such as 20x4");
}

/** The names that a section gives to a display's keys. `settings` has the setting of each key. */
export function keyNames(
  section: Section,
  settings: readonly (readonly [key: string, setting: string])[],
): Record<string, string> {
  return Object.fromEntries(settings.flatMap(([key, setting]) => {
    const name = section.text(setting);
    return name ? [[key, name]] : [];
  }));
}

/** The error for a display that LCDd drives and we do not. */
export function noSuchDisplay(section: Section, key: string, what: string, advice = ""): LcdError {
  const plugIns = "A small plug-in can add it: see --plugin, and docs/extending.md";
  return section.refuse(key, `we have no display for ${what}${advice || "."} ${plugIns}`);
}
