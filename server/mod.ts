/**
 * One display for many programs: a server for HTTP, MQTT and LCDproc's clients.
 *
 * ```ts
 * import { hd44780, openDisplay } from "orbital-lcd";
 * import { backpack } from "orbital-lcd/backpack";
 * import { serve } from "orbital-lcd/server";
 *
 * const panel = hd44780({ cols: 20, rows: 4 });
 * await serve(await openDisplay(panel, backpack({ bus: 1 }), { retry: true }));
 * ```
 *
 * @module
 */
export { type DisplayServer, serve } from "./serve.ts";
export type { ServeOptions } from "./options.ts";
