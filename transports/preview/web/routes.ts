import type { KeyEvent } from "../../../core/keys.ts";
import type { Mirror } from "../types.ts";
import { Frames, MAX_VIEWERS } from "./frames.ts";
import { pageResponse } from "./page.ts";
import type { PagePanel } from "../../../internal/http/page_panel.ts";
import { plainText, refuseOtherSites } from "../../../internal/http/sites.ts";
import type { FetchHandler } from "../../../internal/http/types.ts";
import type { LivePageOptions } from "./types.ts";

const KEY_NAME = /^\P{C}{1,32}$/u;
const KEY_TYPES: readonly string[] = ["press", "repeat", "release"];

/** Answers the requests of the live page of `source`. The options have been checked. */
export function pageRoutes(
  source: Mirror,
  options: LivePageOptions,
  panel?: PagePanel,
): FetchHandler {
  const { onKey, hosts, base = "/" } = options;
  const frames = new Frames(source);
  return async (request) => {
    const refusal = refuseOtherSites(request, { hosts });
    if (refusal) return refusal;
    const { pathname, searchParams: query } = new URL(request.url);
    const path = pathname.startsWith(base) ? pathname.slice(base.length) : undefined;
    if (path === "") {
      return refuseMethod(request, "GET", "HEAD") ??
        pageResponse(source.profile.name, frames.newest(), onKey !== undefined, panel);
    }
    if (path === "frame") {
      return refuseMethod(request, "GET") ??
        await nextFrame(frames, query.get("after"), request.signal);
    }
    if (path?.startsWith("keys/") && onKey) {
      return refuseMethod(request, "POST") ?? pressKey(path.slice("keys/".length), query, onKey);
    }
    return plainText(404, `There is nothing at this path; the live page is at ${base}`);
  };
}

function refuseMethod({ method }: Request, ...allowed: string[]): Response | undefined {
  if (allowed.includes(method)) return;
  return plainText(405, `This path takes ${allowed[0]}`, { allow: allowed.join(", ") });
}

async function nextFrame(
  frames: Frames,
  seen: string | null,
  gone: AbortSignal,
): Promise<Response> {
  if (frames.newest().tag === seen) {
    if (frames.isFull) {
      return plainText(503, `The display has ${MAX_VIEWERS} viewers already`, {
        "retry-after": "1",
      });
    }
    await frames.change(gone);
  }
  const headers = {
    "content-type": "application/json",
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  };
  return new Response(JSON.stringify(frames.newest()), { headers });
}

function pressKey(
  escapedName: string,
  query: URLSearchParams,
  onKey: (event: KeyEvent) => void,
): Response {
  // A path cannot end in a lone full stop, so that key comes in the query.
  const key = unescapeName(escapedName) || query.get("key") || "";
  if (!KEY_NAME.test(key)) {
    return plainText(400, "A key's name has 1 to 32 visible characters, as in /keys/enter");
  }
  const type = query.get("type");
  if (type !== null && !KEY_TYPES.includes(type)) {
    return plainText(400, `A key's type is one of ${KEY_TYPES.join(", ")}`);
  }
  for (const each of type ? [type] : ["press", "release"]) onKey({ key, type: each } as KeyEvent);
  return new Response(null, { status: 204 });
}

function unescapeName(escaped: string): string | undefined {
  try {
    return decodeURIComponent(escaped);
  } catch {
    return undefined;
  }
}
