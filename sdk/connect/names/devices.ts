import { describe, LcdError } from "../../../core/errors.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { checkText, unknownName } from "../../../core/validate.ts";
import { models, type Panel, panels, vfdModels } from "./table.ts";

/** A name that `device=` and the command's `--device` take. */
export interface KnownDevice {
  /** The name. Letter case, dashes and underscores do not matter. */
  readonly name: string;
  /** What it stands for. */
  readonly profile: Profile;
  /** The name has a size in it, and another size may take its place. */
  readonly isAnySize: boolean;
}

/** Every built-in model, and then each kind of panel at 16x2. */
export function knownDevices(): KnownDevice[] {
  return [
    ...Object.entries({ ...models(), ...vfdModels() }).map(([name, profile]) => (
      { name: name.replaceAll("_", "-"), profile, isAnySize: false }
    )),
    ...Object.entries(panels()).map(([name, panel]) => (
      { name: name.replace("SIZE", "16x2"), profile: panel({ cols: 16, rows: 2 }), isAnySize: true }
    )),
  ];
}

/** The profile of a model such as `"moi-al202c"`, or of a panel such as `"20x4"`. */
export function deviceNamed(name: string): Profile {
  const typed = bare(checkText("deviceNamed: name", name));
  // The names of the functions that make these profiles serve too.
  const sized = typed.replace(/^hd44780/, "").replace(/^adafruitusbbackpack/, "adafruitusb");
  for (const [pattern, panel] of Object.entries(panels())) {
    const [before, after] = pattern.split("SIZE").map(bare);
    const [, cols, rows] = new RegExp(`^${before}(\\d{1,3})[x×](\\d{1,2})${after}$`).exec(sized) ??
      [];
    if (cols) return panelOfSize(name, panel, Number(cols), Number(rows));
  }
  const model = modelAmong(models(), typed) ?? modelAmong(vfdModels(), typed);
  if (model) return model;
  throw unknownDevice(name, typed);
}

function modelAmong(table: Record<string, Profile>, typed: string): Profile | undefined {
  return Object.entries(table).find(([key, { name, factory }]) =>
    // A USB module is its serial twin behind an adapter.
    [key, name, factory.variantTypes?.usb ? `${key}-USB` : key].map(bare).includes(typed)
  )?.[1];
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
