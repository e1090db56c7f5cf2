import { describe, printable } from "../../core/errors.ts";
import { PANEL } from "../../internal/http/page_panel.ts";
import { refuseOtherSites } from "../../internal/http/sites.ts";
import { livePage, type LivePageOptions } from "../../transports/preview.ts";
import { checkScreenName, type NamedScreens } from "../messages/named_screens.ts";
import { headersFor, Refusal } from "../messages/refusal.ts";
import { readTerms } from "../messages/terms.ts";
import type { Hub } from "../model/hub.ts";
import { checkIsLocal, checkToken } from "./access.ts";
import { readBody } from "./body.ts";
import { SCREENS_PANEL } from "./panel.ts";

/** Answers the server's HTTP requests. */
export class HttpFront {
  readonly #hub: Hub;
  readonly #token: string | undefined;
  /** With a token `Host` is not checked, since a page that uses DNS rebinding lacks the token. */
  readonly #sites: { readonly hosts?: "any" };
  /** Differs from run to run, so that a client can tell that its screens were lost in a restart. */
  readonly #run = { "server-run": Math.random().toString(36).slice(2) };
  readonly #screens: NamedScreens;
  readonly #page: (request: Request) => Promise<Response>;

  constructor(hub: Hub, screens: NamedScreens, token: string | undefined) {
    this.#hub = hub;
    this.#token = token;
    this.#sites = token === undefined ? {} : { hosts: "any" };
    this.#screens = screens;
    const page: LivePageOptions = { ...this.#sites, onKey: (key) => hub.keyFilter.hearRemote(key) };
    this.#page = livePage(hub.lcd, Object.assign(page, { [PANEL]: SCREENS_PANEL }));
  }

  async answer(request: Request, runtimeInfo: unknown): Promise<Response> {
    try {
      return refuseOtherSites(request, this.#sites) ?? await this.#route(request, runtimeInfo);
    } catch (error) {
      if (error instanceof Refusal) return error.response();
      throw error;
    }
  }

  async #route(request: Request, runtimeInfo: unknown): Promise<Response> {
    const { pathname, searchParams: query } = new URL(request.url);
    if (this.#token === undefined) checkIsLocal(request, runtimeInfo);
    else checkToken(request, query, this.#token);
    const hub = this.#hub;
    checkIsOpen(hub);

    if (pathname.startsWith("/screens/")) {
      checkMethod(request, "POST", "PUT", "DELETE");
      const name = readName(pathname.slice("/screens/".length));
      let warnings: string[] = [];
      if (request.method !== "DELETE") {
        const body = await readBody(request, Boolean(query.get("template")));
        // The server may have stopped while the body arrived.
        checkIsOpen(hub);
        warnings = this.#screens.set(name, "http", body, readTerms(query, hub.lcd, body));
      } else if (!this.#screens.delete(name)) {
        throw new Refusal(404, `No screen named ${describe(name)} was set over HTTP or MQTT`);
      }
      await hub.catchUp();
      if (warnings.length === 0) return new Response(null, { status: 204, headers: this.#run });
      const headers = { ...headersFor("text/plain"), ...this.#run };
      return new Response(`${printable(warnings.join(". "))}\n`, { headers });
    }
    if (pathname === "/screens" || pathname === "/display") {
      checkMethod(request, "GET", "HEAD");
      await hub.catchUp();
      const { lcd } = hub;
      const data = pathname === "/screens" ? hub.list() : { lines: lcd.lines(), state: lcd.state };
      // The lines do not give the width, since a character may take several cells.
      const size = `${lcd.cols}x${lcd.rows}`;
      const headers = { ...headersFor("application/json"), ...this.#run, "display-size": size };
      return new Response(`${JSON.stringify(data)}\n`, { headers });
    }
    if (pathname === "/" || pathname === "/frame" || pathname.startsWith("/keys/")) {
      return await this.#page(request);
    }
    throw new Refusal(404, "The paths are /screens, /screens/NAME, /display, /keys/KEY and /");
  }
}

function checkIsOpen({ isOpen }: Hub): void {
  if (!isOpen) throw new Refusal(503, "The server has stopped");
}

function checkMethod({ method }: Request, ...allowed: string[]): void {
  if (allowed.includes(method)) return;
  throw new Refusal(405, `This path takes ${allowed.join(" or ")}`, { allow: allowed.join(", ") });
}

function readName(escaped: string): string {
  let name = "";
  try {
    name = decodeURIComponent(escaped);
  } catch {
    // A broken escape is refused like any other wrong name.
  }
  return checkScreenName(name);
}
