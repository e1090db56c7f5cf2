import { checkInteger, checkOptions, invalid } from "../../core/validate.ts";
import type { HttpOptions, HttpServer } from "./types.ts";

/**
 * Serves a `fetch`-style handler in the same way on Node, Deno and Bun. A request's body arrives
 * only as the handler reads it, and its signal aborts when the client goes or stops sending. A body
 * that had arrived whole can still be read and answered. Responses are sent whole. A port
 * that is taken is `BUSY`.
 */
export async function serveHttp(
  handler: (request: Request) => Response | Promise<Response>,
  options: HttpOptions,
): Promise<HttpServer> {
  if (typeof handler !== "function") throw invalid("serveHttp: handler", "a function", handler);
  const given = checkOptions("serveHttp", options, ["port", "host"]);
  const port = checkInteger("serveHttp: port", given.port, 0, 65535);
  const { host = "127.0.0.1" } = given;
  // An empty host would mean every address.
  if (typeof host !== "string" || host === "") throw invalid("serveHttp: host", "an address", host);
  const { listen } = await import("./listener.ts");
  return await listen(handler, host, port);
}
