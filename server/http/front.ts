import type { KeyEvent } from "../../mod.ts";
import { livePage, refuseOtherSites } from "../../transports/preview.ts";
import type { Hub } from "../model/hub.ts";
import { ourKeyName } from "../model/key_claims.ts";
import { LIMITS } from "../model/limits.ts";
import { checkIsLocal, checkToken } from "./access.ts";
import { readRows } from "./body.ts";
import { headersFor, Refusal, shown } from "./refusal.ts";
import { HttpScreens, readTerms } from "./screens.ts";

/** Answers the server's HTTP requests. */
export class HttpFront {
  readonly #hub: Hub;
  readonly #token: string | undefined;
  /** With a token `Host` is not checked, since a page that uses DNS rebinding lacks the token. */
  readonly #sites: { readonly hosts?: "any" };
  /** Differs from run to run, so that a client can tell that its screens were lost in a restart. */
  readonly #run = { "server-run": Math.random().toString(36).slice(2) };
  readonly #screens: HttpScreens;
  readonly #page: (request: Request) => Promise<Response>;

  constructor(hub: Hub, token: string | undefined) {
    this.#hub = hub;
    this.#token = token;
    this.#sites = token === undefined ? {} : { hosts: "any" };
    this.#screens = new HttpScreens(hub);
    this.#page = livePage(hub.lcd, { ...this.#sites, onKey: (event) => this.#press(event) });
  }

  async answer(request: Request, runtimeInfo: unknown): Promise<Response> {
    try {
      return refuseOtherSites(request, this.#sites) ?? await this.#route(request, runtimeInfo);
    } catch (error) {
      if (error instanceof Refusal) return error.response();
      throw error;
    }
  }

  close(): void {
    this.#screens.clear();
  }

  async #route(request: Request, runtimeInfo: unknown): Promise<Response> {
    const { pathname, searchParams: query } = new URL(request.url);
    if (this.#token === undefined) checkIsLocal(request, runtimeInfo);
    else checkToken(request, query, this.#token);
    const hub = this.#hub;
    checkIsOpen(hub);

    if (pathname.startsWith("/screens/")) {
      checkMethod(request, "PUT", "DELETE");
      const name = readName(pathname.slice("/screens/".length));
      if (request.method === "PUT") {
        const terms = readTerms(query);
        const rows = await readRows(request, hub.lcd.rows);
        // The server may have stopped while the body arrived.
        checkIsOpen(hub);
        this.#screens.set(name, rows, terms);
      } else if (!this.#screens.delete(name)) {
        throw new Refusal(404, `No screen named ${shown(name)} was set over HTTP`);
      }
      await hub.catchUp();
      return new Response(null, { status: 204, headers: this.#run });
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

  #press({ key, type }: KeyEvent): void {
    const name = ourKeyName(key);
    // A repeat becomes a new press, and that would choose an item or leave a menu again.
    const isRepeatedChoice = type === "repeat" && (name === "enter" || name === "back");
    if (type !== "release" && !isRepeatedChoice) this.#hub.lcd.press(name);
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
  try {
    const name = decodeURIComponent(escaped);
    if (/^[^\p{Cc}/]+$/u.test(name) && name.length <= LIMITS.nameLength) return name;
  } catch {
    // A broken escape is refused like any other wrong name.
  }
  const rule = `1 to ${LIMITS.nameLength} characters, with no slash and no control`;
  throw new Refusal(400, `A screen's name has ${rule}`);
}
