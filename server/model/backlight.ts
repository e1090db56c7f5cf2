import type { Rgb } from "../../internal/color.ts";
import type { AnyDisplay } from "./screen.ts";

/** What the screen on show asks of the light. What is undefined stays as the owner has it. */
export interface LightWish {
  readonly light?: boolean;
  readonly color?: Rgb;
}

const WHITE: Rgb = [255, 255, 255];

/** Whether a display writes its EEPROM for each new colour or brightness. Clients then set neither. */
export function savesLight({ profile }: AnyDisplay): boolean {
  return profile.quirks.savesLight === true;
}

/** One setting that screens can borrow. It returns to the owner's value when none wants it. */
class Borrowed<T> {
  readonly #read: () => T;
  readonly #send: (value: T) => Promise<void>;
  #wanted: T | undefined;
  #owners: T | undefined;
  /** How many of our calls are still queued. */
  #unsettled = 0;

  constructor(read: () => T, send: (value: T) => Promise<void>) {
    this.#read = read;
    this.#send = send;
  }

  /** The value that the display's owner has set. */
  get owners(): T {
    // A value that we did not ask for is the owner's, unless a call of ours is still queued.
    const present = this.#read();
    if (this.#unsettled === 0 && !isSame(present, this.#wanted)) this.#owners = present;
    return this.#owners ?? present;
  }

  /** Changes the owner's value. It shows once no screen wants another. */
  setOwners(value: T): void {
    this.#owners = value;
    this.#apply();
  }

  want(value: T | undefined): void {
    if (isSame(value, this.#wanted)) return;
    this.#owners = this.owners;
    this.#wanted = value;
    this.#apply();
  }

  #apply(): void {
    this.#unsettled++;
    this.#send(this.#wanted ?? this.#owners!).then(() => this.#unsettled--);
  }
}

/** The backlight's switch and colour, as the server shares them with the display's owner. */
export class Backlight {
  /** Undefined if the display has no such setting. */
  readonly power: Borrowed<boolean> | undefined;
  readonly color: Borrowed<Rgb> | undefined;

  /** `watch` reports a call's failure, and resolves when it has settled. */
  constructor(lcd: AnyDisplay, watch: (call: Promise<void>) => Promise<void>) {
    if (lcd.can("backlight")) {
      this.power = new Borrowed(() => lcd.snapshot().backlight, (on) => watch(lcd.backlight(on)));
    }
    if (lcd.can("color") && !savesLight(lcd)) {
      const read = (): Rgb => lcd.snapshot().color ?? WHITE;
      this.color = new Borrowed(read, (rgb) => watch(lcd.color(...rgb)));
    }
  }

  want({ light, color }: LightWish): void {
    this.color?.want(color);
    this.power?.want(light);
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return String(a) === String(b);
}
