import { describe, LcdError } from "../../core/errors.ts";
import type { KnownDevice, Panel } from "../../core/family/entry.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { checkText, unknownName } from "../../core/validate.ts";
import { CATALOGUE, devicesOf } from "../../devices/catalogue.ts";

/** Every built-in model, and then each kind of panel at 16x2. */
export function knownDevices(): KnownDevice[] {
  return CATALOGUE.flatMap(devicesOf).sort((a, b) => Number(a.isAnySize) - Number(b.isAnySize));
}

/** The profile of a model such as `"moi-al202c"`, or of a panel such as `"20x4"`. */
export function deviceNamed(name: string): Profile {
  const typed = bare(checkText("deviceNamed: name", name));
  for (const { panels = {}, usualName } of CATALOGUE) {
    for (const [pattern, panel] of Object.entries(panels)) {
      const [before, after] = pattern.split("SIZE").map(bare);
      const sized = new RegExp(`^${before}(\\d{1,3})[x×](\\d{1,2})${after}$`);
      const [, cols, rows] = sized.exec(usualName?.(typed) ?? typed) ?? [];
      if (cols) return panelOfSize(name, panel, Number(cols), Number(rows));
    }
  }
  const composed = CATALOGUE.map(({ named }) => named?.(typed)).find(Boolean);
  if (composed) return composed;
  for (const { models, usualName } of CATALOGUE) {
    const usual = usualName?.(typed) ?? typed;
    const [, model] = Object.entries(models?.() ?? {}).find(([key]) => bare(key) === usual) ?? [];
    if (model) return model;
  }
  throw unknownDevice(name, typed);
}

function bare(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, "");
}

function panelOfSize(name: string, panel: Panel, cols: number, rows: number): Profile {
  try {
    return panel({ cols, rows });
  } catch (cause) {
    const turned = cols <= 4 && rows > 4
      ? `. Columns come first: did you mean ${rows}x${cols}?`
      : "";
    const message = `No panel is ${describe(name)}: ${(cause as Error).message}${turned}`;
    throw new LcdError("INVALID_ARGUMENT", message, { cause });
  }
}

function unknownDevice(name: string, typed: string): LcdError {
  // Shops sell a 16x2 as a "1602", and a 20x4 as a "2004".
  const [, cols, rows] = /^(?:lcd)?(\d\d)0([124])a?$/.exec(typed) ?? [];
  const size = cols ? `${Number(cols)}x${rows}` : /\d\d?x\d(?!\d)/.exec(name)?.[0] ?? "16x2";
  if (cols || typed === "hd44780") {
    const message = `Name an HD44780 panel by its size, such as ${size}, not ${describe(name)}`;
    return new LcdError("INVALID_ARGUMENT", message);
  }
  const names = knownDevices().map((device) => device.name.replace("16x2", size));
  const sized = names.filter((each) => bare(each).startsWith(typed) && each.includes(size));
  if (typed.length > 5 && sized.length > 0) {
    const message = `The device ${describe(name)} needs more to its name: ${sized.join(" or ")}`;
    return new LcdError("INVALID_ARGUMENT", message);
  }
  return unknownName("device", name, [...names, "20x4"], "orbital-lcd devices lists them");
}
