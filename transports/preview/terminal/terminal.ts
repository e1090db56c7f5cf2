import { invalid } from "../../../core/validate.ts";
import { Preview } from "../preview.ts";
import type { PreviewTransport } from "../types.ts";

/**
 * An emulated display on standard output, whose keys are the keyboard's.
 *
 * In a terminal it stays at the foot of the window, and whatever else the program prints scrolls
 * above it. In a file or a pipe, each change is printed as a plain frame.
 */
export function terminal(): PreviewTransport;
export function terminal(options?: unknown): PreviewTransport {
  if (options !== undefined && Object.keys(options ?? {}).length > 0) {
    throw invalid("terminal: options", "left out, as it has none", options);
  }
  return new Preview("terminal", async (preview) => {
    const { TerminalView } = await import("./view.ts");
    return new TerminalView(preview);
  });
}
