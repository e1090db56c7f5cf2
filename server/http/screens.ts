import type { Align, Row } from "../../mod.ts";
import { printable } from "../model/client_text.ts";
import type { Hub } from "../model/hub.ts";
import { LIMITS } from "../model/limits.ts";
import {
  parsePriority,
  type Picture,
  PRIORITIES,
  type Priority,
  type Screen,
  type ScreenSummary,
} from "../model/screen.ts";
import { checkNames, Refusal, shown } from "./refusal.ts";

/** What the query of a `PUT` says. Times are in seconds. */
export interface Terms {
  readonly priority: Priority;
  readonly align: Align;
  readonly ttl?: number;
  readonly duration?: number;
}

const ALIGNS: readonly Align[] = ["left", "center", "right"];
/** A timer cannot be set for much longer than 24 days. */
const MAX_SECONDS = 2_000_000;

export function readTerms(query: URLSearchParams): Terms {
  checkNames("The query", query.keys(), ["priority", "ttl", "duration", "align", "token"]);
  const twice = [...query.keys()].find((name) => query.getAll(name).length > 1);
  if (twice) throw new Refusal(400, `The query has ${twice} twice`);
  const wrong = (name: string, wanted: string): never => {
    throw new Refusal(400, `${name} must be ${wanted}, not ${shown(query.get(name))}`);
  };
  const seconds = (name: string, min: number): number | undefined => {
    const text = query.get(name);
    if (text === null) return;
    const isRight = /^(\d+|\d*\.\d+)$/.test(text) && +text >= min && +text <= MAX_SECONDS;
    return isRight ? +text : wrong(name, `a number of seconds from ${min} to ${MAX_SECONDS}`);
  };
  const priority = query.get("priority") ?? "info";
  return {
    priority: /^(\d+|[a-z]+)$/.test(priority) && parsePriority(priority) ||
      wrong("priority", `one of ${PRIORITIES.join(", ")}`),
    align: ALIGNS.find((name) => name === (query.get("align") ?? "left")) ??
      wrong("align", `one of ${ALIGNS.join(", ")}`),
    ttl: seconds("ttl", 0.001),
    duration: seconds("duration", 0.125),
  };
}

class HttpScreen implements Screen {
  readonly name: string;
  priority: Priority = "info";
  durationMs = 0;
  ttl: number | undefined;
  content: Picture = { rows: [] };
  cancelExpiry: (() => void) | undefined;

  constructor(name: string) {
    this.name = name;
  }

  picture(): Picture {
    return this.content;
  }

  summary(): ScreenSummary {
    return { name: printable(this.name), source: "http", priority: this.priority, ttl: this.ttl };
  }
}

/** The screens that were set over HTTP, by name. */
export class HttpScreens {
  readonly #hub: Hub;
  readonly #screens = new Map<string, HttpScreen>();

  constructor(hub: Hub) {
    this.#hub = hub;
  }

  /** Replaces a screen wholly, its terms included. It keeps its place in the rotation. */
  set(name: string, rows: readonly Row[], { priority, align, ttl, duration }: Terms): void {
    const hub = this.#hub;
    if (!this.#screens.has(name) && this.#screens.size >= LIMITS.httpScreens) {
      throw new Refusal(429, `Too many screens: the limit is ${LIMITS.httpScreens}. Delete one`);
    }
    const screen = this.#screens.get(name) ?? new HttpScreen(name);
    this.#screens.set(name, screen);
    screen.content = { rows, align };
    screen.priority = priority;
    screen.durationMs = duration ? duration * 1000 : hub.settings.rotateMs;
    screen.ttl = ttl;
    screen.cancelExpiry?.();
    screen.cancelExpiry = ttl === undefined ? undefined : hub.after(ttl * 1000, () => {
      this.delete(name);
      hub.draw();
    });
    hub.add(screen);
  }

  /** Returns false if there was no such screen. */
  delete(name: string): boolean {
    const screen = this.#screens.get(name);
    if (!screen) return false;
    screen.cancelExpiry?.();
    this.#hub.remove(screen);
    return this.#screens.delete(name);
  }

  clear(): void {
    for (const name of this.#screens.keys()) this.delete(name);
  }
}
