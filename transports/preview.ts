/**
 * Displays to look at while you write a program, in the terminal or the browser, and the live page
 * for a server of your own.
 *
 * ```ts
 * import { hd44780, openDisplay } from "orbital-lcd";
 * import { terminal } from "orbital-lcd/preview";
 *
 * await using lcd = await openDisplay(hd44780({ cols: 16, rows: 2 }), terminal());
 * await lcd.show("Hello");
 * ```
 *
 * @module
 */

// Emulated displays
export { terminal } from "./preview/terminal/terminal.ts";
export { web } from "./preview/web/web.ts";
export type { PreviewTransport } from "./preview/types.ts";
export type { WebOptions, WebTransport } from "./preview/web/types.ts";

// Any open display, in a server of your own
export { livePage } from "./preview/web/live_page.ts";
export { mirror, type Mirrorable } from "./preview/mirror.ts";
export { refuseOtherSites, type SiteOptions } from "../internal/http/sites.ts";
export { serveHttp } from "../internal/http/serve_http.ts";
export type { Mirror } from "./preview/types.ts";
export type { FetchHandler, HttpOptions, HttpServer } from "../internal/http/types.ts";
export type { LivePageOptions } from "./preview/web/types.ts";
