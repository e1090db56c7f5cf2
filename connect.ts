/**
 * A display by its URL, so that one program runs unchanged on a laptop and on the board.
 *
 * ```ts
 * import { connect } from "orbital-lcd/connect";
 *
 * await using lcd = await connect(); // The URL in ORBITAL_LCD, or else a preview in the terminal.
 * await lcd.show(["Hello"]);
 * if (lcd.can("contrast")) await lcd.contrast(140);
 * ```
 *
 * @module
 */
import { resolveDisplay } from "./sdk/connect/resolve.ts";
import type { OpenOptions } from "./core/display/options.ts";
import { invalid } from "./core/validate.ts";
import type { Display } from "./sdk/display_types.ts";
import { openDisplay } from "./sdk/open_display.ts";

// The steps of `connect`, for a program with a command line or a settings file of its own
export {
  type ResolvedDisplay,
  resolveDisplay,
  type ResolveOptions,
} from "./sdk/connect/resolve.ts";
export type { SchemeName } from "./sdk/connect/schemes.ts";
export { deviceNamed, knownDevices } from "./sdk/connect/device_names.ts";
export type { KnownDevice } from "./core/family/entry.ts";
export { readProfile, type ReadProfileOptions } from "./sdk/connect/profile_file.ts";
export { readLines, type ReadLinesOptions } from "./internal/text/read_lines.ts";
export { nearestName } from "./core/nearest.ts";

/**
 * Opens the display at a URL such as `backpack:1?device=20x4&address=0x3f`, and loads only the
 * transport that it names. With no URL it takes the one in `ORBITAL_LCD`, or else draws a preview
 * in the terminal. The options are those of `openDisplay`.
 *
 * The result has the calls that every display has. `lcd.can()` asks for the others.
 */
export async function connect(url?: string | URL, options?: OpenOptions): Promise<Display> {
  if (
    options !== undefined && (typeof options !== "object" || !options || Array.isArray(options))
  ) {
    throw invalid("connect: options", "an object", options);
  }
  const { profile, transport, charset } = await resolveDisplay(url);
  return await openDisplay(profile, transport, {
    ...options,
    charset: options?.charset ?? charset,
  });
}
