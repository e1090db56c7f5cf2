import type { KeyEvent } from "../../mod.ts";
import { keyOf, NAVIGATION_KEYS, ourKeyName } from "./key_claims.ts";
import type { AnyDisplay } from "./screen.ts";

/** What a filter tells the server. */
export interface FilterParts {
  /** Notes that somebody is there. Returns true if the display was dark. */
  wake(): boolean;
  /** `enter` is being held down. */
  onLongEnter(): void;
}

/** Sees every key before the menus and the clients do. It renames keys, and keeps a waking one. */
export class KeyFilter {
  /** Hears each key under its new name, whoever takes it. */
  onKey: (event: KeyEvent) => void = () => {};
  readonly #lcd: AnyDisplay;
  #names = new Map<string, string>();
  readonly #parts: FilterParts;
  /** The keys whose present push has woken the display. */
  readonly #waking = new Set<string>();
  /** The events of our own `press` that have not come back yet. They are not renamed again. */
  readonly #echoes: KeyEvent[] = [];

  constructor(lcd: AnyDisplay, parts: FilterParts) {
    this.#lcd = lcd;
    this.#parts = parts;
  }

  /** Sets the new name of each key that is to have one. */
  rename(names: Readonly<Record<string, string>>): void {
    this.#names = new Map(Object.entries(names).map(([from, to]) => [keyOf(from), ourKeyName(to)]));
  }

  /** The names of the keys that this display is known to have. */
  get knownKeys(): string[] {
    const own = Object.keys(this.#lcd.profile.keypad?.keys ?? {}).map((key) => this.#nameOf(key));
    return [...new Set([...NAVIGATION_KEYS, ...own, ...this.#names.values()])];
  }

  /** Takes a key of the display's. Returns true if no other listener should hear it. */
  hear({ key, type }: KeyEvent): boolean {
    const [echo] = this.#echoes;
    if (echo?.key === key && echo.type === type) return !this.#echoes.shift();
    const name = this.#nameOf(key);
    if (!this.#admit(name, type)) return true;
    if (name !== key) this.#forward(name, type);
    return name !== key;
  }

  /** Takes a key of the live page or of `POST /keys`. An arrow there means what it shows. */
  hearRemote({ key, type }: KeyEvent): void {
    const ours = ourKeyName(key);
    const name = NAVIGATION_KEYS.includes(ours) ? ours : this.#nameOf(key);
    if (this.#admit(name, type)) this.#forward(name, type);
  }

  /** Presses a key that has been through the filter already. */
  press(key: string): void {
    this.#echoes.push({ key, type: "press" }, { key, type: "release" });
    this.#lcd.press(key);
  }

  #nameOf(key: string): string {
    return this.#names.get(keyOf(key)) ?? key;
  }

  #admit(key: string, type: KeyEvent["type"]): boolean {
    this.onKey({ key, type });
    if (type === "release") return !this.#waking.delete(key);
    if (this.#parts.wake()) this.#waking.add(key);
    else if (type === "press") this.#waking.delete(key);
    if (this.#waking.has(key)) return false;
    if (key === "enter" && type === "repeat") this.#parts.onLongEnter();
    return true;
  }

  #forward(key: string, type: KeyEvent["type"]): void {
    // A repeat becomes a new press, and that would choose an item or leave a menu again.
    if (type === "press" || type === "repeat" && key !== "enter" && key !== "back") this.press(key);
  }
}
