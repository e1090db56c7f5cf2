import { checkOptions, invalid } from "../../../core/validate.ts";
import { mirror, type Mirrorable } from "../mirror.ts";
import { type PagePanel, PANEL } from "../../../internal/http/page_panel.ts";
import { checkHosts } from "../../../internal/http/sites.ts";
import type { FetchHandler } from "../../../internal/http/types.ts";
import type { LivePageOptions } from "./types.ts";

/**
 * The live page of any open display, as a handler for a server of your own. It answers `GET /`,
 * `GET /frame` and `POST /keys/KEY`, and refuses other sites' requests.
 */
export function livePage(lcd: Mirrorable, options?: LivePageOptions): FetchHandler {
  const given = checkOptions("livePage", options, ["onKey", "hosts", "base"]);
  const { onKey, base = "/" } = given;
  const hosts = checkHosts("livePage", given.hosts);
  if (onKey !== undefined && typeof onKey !== "function") {
    throw invalid("livePage: onKey", "a function", onKey);
  }
  if (typeof base !== "string" || !/^\/([\w.~-]+\/)*$/.test(base)) {
    throw invalid("livePage: base", 'a path with a slash at both ends, such as "/live/"', base);
  }
  const panel = (given as { [PANEL]?: PagePanel })[PANEL];
  const source = mirror(lcd);
  let routes: Promise<FetchHandler> | undefined;
  return async (request) => {
    routes ??= import("./routes.ts")
      .then(({ pageRoutes }) => pageRoutes(source, { onKey, hosts, base }, panel));
    return await (await routes)(request);
  };
}
