import { checkOptions, invalid } from "../../core/validate.ts";

/** Which requests count as a server's own. */
export interface SiteOptions {
  /**
   * The names that the server goes by, beside `localhost` and IP addresses. `"any"` is only for a
   * server that asks for a secret, since another site can point a name of its own at any address.
   */
  readonly hosts?: readonly string[] | "any";
}

/**
 * Gives a 403 response if a page of another site has made the request, and else nothing. It goes
 * by `Host`, `Origin` and `Sec-Fetch-Site`, so programs such as `curl` pass.
 */
export function refuseOtherSites(request: Request, options?: SiteOptions): Response | undefined {
  const hosts = checkHosts(
    "refuseOtherSites",
    checkOptions("refuseOtherSites", options, ["hosts"]).hosts,
  );
  const host = request.headers.get("host") ?? new URL(request.url).host;
  if (!isOwnName(host.toLowerCase(), hosts)) {
    return plainText(403, "This server does not go by that name; use localhost or its address");
  }
  if (isFromOtherSite(request, host.toLowerCase())) {
    return plainText(403, "Requests from other sites are refused");
  }
}

/** Returns the `hosts` option, or its default. */
export function checkHosts(call: string, hosts: unknown = []): readonly string[] | "any" {
  const isList = Array.isArray(hosts) && hosts.every((name) => typeof name === "string");
  if (hosts === "any" || isList) return hosts;
  throw invalid(`${call}: hosts`, 'an array of names, or "any"', hosts);
}

/** A response of one line, which no browser takes for a page. */
export function plainText(status: number, text: string, more?: Record<string, string>): Response {
  const headers = {
    "content-type": "text/plain; charset=utf-8",
    "x-content-type-options": "nosniff",
    ...more,
  };
  return new Response(`${text}\n`, { status, headers });
}

function isOwnName(host: string, hosts: readonly string[] | "any"): boolean {
  const name = host.replace(/:\d+$/, "");
  return hosts === "any" || /^(localhost|\d+(\.\d+){3}|\[[\da-f:.]+\])$/.test(name) ||
    hosts.some((own) => own.toLowerCase() === name);
}

function isFromOtherSite({ headers, method }: Request, host: string): boolean {
  const origin = headers.get("origin")?.toLowerCase();
  if (origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`) {
    return true;
  }
  // Images, scripts and frames carry no Origin. A link does not either, but it is the user's act.
  const isLink = method === "GET" && headers.get("sec-fetch-dest") === "document";
  return !isLink && !["same-origin", "none"].includes(headers.get("sec-fetch-site") ?? "none");
}
