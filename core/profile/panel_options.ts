// The checks that the factories of profiles share. They are plain code, so that a factory such as
// `hd44780()` loads no validator.
import { type CharsetName, CHARSETS, type ProfileSpec, type Timing } from "./profile.ts";
import { TIMING_RANGES } from "./ranges.ts";
import { checkInteger, checkOneOf, checkOptions } from "../validate.ts";

/** What every factory of profiles takes. */
export interface PanelOptions {
  /** Characters in a row. */
  readonly cols: number;
  /** Rows. */
  readonly rows: number;
  /** Its character ROM. Default: the usual one of its controller, which for most is `a00`. */
  readonly charset?: CharsetName;
  /** Delays that differ from the usual ones, such as `{ clearUs: 6200 }` for some OLED clones. */
  readonly timing?: Partial<Timing>;
}

/**
 * The checked fields that every factory takes. `maxCols` has the widest panel for each number of
 * rows, `more` names the factory's other options, and `usualTiming` is what `timing` changes.
 */
export function checkPanel<T extends PanelOptions>(
  call: string,
  options: T,
  { maxCols, more = [], usualTiming }: {
    maxCols: readonly number[];
    more?: readonly (keyof T & string)[];
    usualTiming?: Partial<Timing>;
  },
): Pick<ProfileSpec, "cols" | "rows" | "charset" | "timing"> {
  const given = checkOptions(call, options, ["cols", "rows", "charset", ...more, "timing"]);
  const rows = checkInteger(`${call}: rows`, given.rows, 1, maxCols.length);
  const cols = checkInteger(`${call}: cols`, given.cols, 1, maxCols[rows - 1]);
  const charset = checkOneOf(`${call}: charset`, given.charset ?? "a00", CHARSETS);
  const delays = Object.keys(TIMING_RANGES) as (keyof Timing)[];
  const changes = checkOptions<Partial<Timing>>(`${call}: timing`, given.timing, delays);
  const timing = { ...usualTiming };
  for (const delay of delays.filter((delay) => changes[delay] !== undefined)) {
    timing[delay] = checkInteger(
      `${call}: timing.${delay}`,
      changes[delay],
      ...TIMING_RANGES[delay],
    );
  }
  return { cols, rows, charset, timing };
}
