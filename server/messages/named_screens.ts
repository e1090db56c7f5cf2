import { LcdError, printable } from "../../core/errors.ts";
import { field, type Row } from "../../mod.ts";
import { savesLight } from "../model/backlight.ts";
import type { Hub } from "../model/hub.ts";
import { LIMITS } from "../model/limits.ts";
import type { AnyDisplay, Picture, Priority, Screen, ScreenSummary } from "../model/screen.ts";
import { Refusal } from "./refusal.ts";
import { type Body, rowsOf } from "./rows.ts";
import { ScreenText } from "./screen_text.ts";
import type { Terms } from "./terms.ts";

type Source = "http" | "mqtt";

/** What each row or part counts for in the budget, apart from its text. */
const BYTES_EACH = 128;

class NamedScreen implements Screen {
  readonly name: string;
  source: Source = "http";
  priority: Priority = "info";
  durationMs = 0;
  ttl: number | undefined;
  content: Picture = { rows: [] };
  bytes = 0;
  cancelExpiry: (() => void) | undefined;

  constructor(name: string) {
    this.name = name;
  }

  picture(): Picture {
    return this.content;
  }

  summary(): ScreenSummary {
    const { source, priority, ttl } = this;
    return { name: printable(this.name), source, priority, ttl };
  }
}

/** The screens that were set over HTTP or MQTT, by name. */
export class NamedScreens {
  /** Hears once of each term that the display cannot follow. */
  onWarning = (line: string): void => this.#hub.lcd.reportError(new LcdError("UNSUPPORTED", line));
  readonly #warned = new Set<string>();
  readonly #hub: Hub;
  readonly #screens = new Map<string, NamedScreen>();

  constructor(hub: Hub) {
    this.#hub = hub;
  }

  /**
   * Replaces a screen wholly, its terms included. With `terms.row` it changes only that row and the
   * terms that are given. The screen keeps its place in the rotation. Returns a warning for each
   * term that the display cannot follow: the text shows all the same, as it may be an alert.
   */
  set(name: string, source: Source, body: Body, terms: Terms): string[] {
    const hub = this.#hub;
    const old = this.#screens.get(name);
    const kept = terms.row === undefined ? undefined : old;
    const rows = this.#rowsFor(body, terms, kept?.content);
    // Blanking a row of a screen that is not there must not put a blank screen into the rotation.
    if (!old && terms.row !== undefined && rows.every((row) => row === "")) return [];
    if (!old && this.#screens.size >= LIMITS.httpScreens) {
      throw new Refusal(429, `Too many screens: the limit is ${LIMITS.httpScreens}. Delete one`);
    }
    const bytes = textsOf(rows).reduce((sum, text) => sum + BYTES_EACH + 2 * text.length, 0);
    if (!hub.budget.resize(old?.bytes ?? 0, bytes)) {
      const limit = `the limit for all clients together is ${LIMITS.sharedBytes} bytes`;
      throw new Refusal(429, `Too much is stored: ${limit}`);
    }

    const screen = old ?? new NamedScreen(name);
    this.#screens.set(name, screen);
    const { align, backlight: light = kept?.content.light, color = kept?.content.color } = terms;
    const { ttl, duration } = terms;
    screen.content = {
      rows,
      light,
      color,
      align: terms.row === undefined ? align : kept?.content.align,
    };
    screen.source = source;
    screen.bytes = bytes;
    screen.priority = terms.priority ?? kept?.priority ?? "info";
    screen.durationMs = duration ? duration * 1000 : kept?.durationMs ?? hub.settings.rotateMs;
    if (!kept || ttl !== undefined) this.#expireAfter(screen, ttl);
    hub.add(screen);
    if (terms.backlight) hub.idle.wake();

    const warnings = warningsFor(terms, hub.lcd);
    for (const line of warnings) {
      if (!this.#warned.has(line)) this.onWarning(line);
      this.#warned.add(line);
    }
    return warnings;
  }

  has(name: string): boolean {
    return this.#screens.has(name);
  }

  /** Returns false if there was no such screen. */
  delete(name: string): boolean {
    const screen = this.#screens.get(name);
    if (!screen) return false;
    screen.cancelExpiry?.();
    this.#hub.budget.resize(screen.bytes, 0);
    this.#hub.remove(screen);
    return this.#screens.delete(name);
  }

  clear(): void {
    for (const name of this.#screens.keys()) this.delete(name);
  }

  #rowsFor(body: Body, terms: Terms, kept: Picture | undefined): Row[] {
    const { lcd } = this.#hub;
    const { row, align } = terms;
    if (row === undefined) return rowsOf(body, terms, lcd);
    const rows: Row[] = Array.from(
      { length: lcd.rows },
      (_, at) => at === row ? "" : kept?.rows[at] ?? "",
    );
    const texts = new ScreenText();
    for (const text of textsOf(rows)) texts.moving(text);
    const [fresh = ""] = rowsOf(body, terms, lcd, texts);
    rows[row] = align && typeof fresh === "string" ? field(fresh, { align }) : fresh;
    return rows;
  }

  #expireAfter(screen: NamedScreen, ttl: number | undefined): void {
    screen.ttl = ttl;
    screen.cancelExpiry?.();
    screen.cancelExpiry = ttl === undefined ? undefined : this.#hub.after(ttl * 1000, () => {
      this.delete(screen.name);
      this.#hub.draw();
    });
  }
}

/** Returns a screen's name, if it may be one. */
export function checkScreenName(name: string): string {
  if (/^[^\p{Cc}/]+$/u.test(name) && name.length <= LIMITS.nameLength) return name;
  const rule = `1 to ${LIMITS.nameLength} characters, with no slash and no control`;
  throw new Refusal(400, `A screen's name has ${rule}`);
}

function warningsFor(terms: Terms, lcd: AnyDisplay): string[] {
  return (["backlight", "color"] as const).flatMap((term) => {
    if (terms[term] === undefined) return [];
    const start = `Screens show without their ${term}, because ${lcd.profile.name}`;
    if (!lcd.can(term)) return `${start} cannot set it`;
    return term === "color" && savesLight(lcd) ? `${start} wears out its EEPROM with each one` : [];
  });
}

/** The text of each row or part. */
function textsOf(rows: readonly Row[]): string[] {
  return rows.flat().map((piece) => {
    if (typeof piece !== "object" || !piece) return String(piece);
    const { text = "", ellipsis = "" } = piece as { text?: string; ellipsis?: string };
    return text + ellipsis;
  });
}
