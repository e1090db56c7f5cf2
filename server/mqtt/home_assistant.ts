import { isObject } from "../../core/validate.ts";
import type { Rgb } from "../../internal/color.ts";
import type { NamedScreens } from "../messages/named_screens.ts";
import { Refusal } from "../messages/refusal.ts";
import { parseJson } from "../messages/rows.ts";
import { savesLight } from "../model/backlight.ts";
import type { Hub } from "../model/hub.ts";

/** How long a notification covers the other screens. One that scrolls gets its time on top. */
const NOTIFICATION_SECONDS = 10;
const SECONDS_FOR_A_STEP = 0.3;
/** The most characters in the state of an entity. */
const MAX_STATE = 255;

/** The names under which the display is known. `prefix` is false if it is not to be announced. */
export interface Names {
  readonly id: string;
  /** The start of its own topics. */
  readonly base: string;
  readonly prefix: string | false;
}

/** What the device needs of the broker. A message is retained unless `retain` is false. */
export interface Topics {
  publish(topic: string, text: string, retain?: boolean): void;
  subscribe(topic: string, hear: (text: string, isReplay: boolean) => void): unknown;
}

/** The display as a device of Home Assistant: a notification, a text, the light and the keys. */
export class HomeAssistant {
  readonly #hub: Hub;
  readonly #screens: NamedScreens;
  readonly #names: Names;
  readonly #topics: Topics;
  readonly #isDimmable: boolean;
  #text = "";
  /** From 1 to 255. The display cannot be asked, so it is unknown until we set it. */
  #brightness: number | undefined;
  /** The light's state as it was last published. */
  #published: string | undefined;

  constructor(hub: Hub, screens: NamedScreens, names: Names, topics: Topics) {
    this.#hub = hub;
    this.#screens = screens;
    this.#names = names;
    this.#topics = topics;
    this.#isDimmable = hub.lcd.can("brightness") && !savesLight(hub.lcd);
    const { base, prefix } = names;
    topics.subscribe(`${base}/notify`, (text, isReplay) => isReplay || this.#notify(text));
    topics.subscribe(`${base}/text/set`, (text) => this.#setText(text));
    if (hub.painter.backlight.power) {
      topics.subscribe(`${base}/light/set`, (text) => text && this.#setLight(parseJson(text)));
      hub.onDrawn = () => this.#publishLight();
    }
    // Home Assistant says this when it has started, on a topic that need not follow its prefix.
    for (const start of prefix ? new Set([prefix, "homeassistant"]) : []) {
      topics.subscribe(`${start}/status`, (text, isReplay) => {
        if (text === "online" && !isReplay) this.announce();
      });
    }
    hub.keyFilter.onKey = ({ key, type }) => {
      topics.publish(`${base}/key/${levelFor(key)}`, JSON.stringify({ event_type: type }), false);
    };
  }

  /** Publishes the device and its states. */
  announce(): void {
    const { id, base, prefix } = this.#names;
    if (prefix) {
      this.#topics.publish(`${prefix}/device/${id}/config`, JSON.stringify(this.#device()));
    }
    this.#topics.publish(`${base}/text`, this.#text);
    this.#published = undefined;
    this.#publishLight();
  }

  /** Home Assistant drops the whole message for one key that it does not know outside a component. */
  #device(): object {
    const { id, base } = this.#names;
    const { lcd, painter: { backlight }, keyFilter } = this.#hub;
    const settable = (name: string) => ({
      command_topic: `${base}/${name}/set`,
      state_topic: `${base}/${name}`,
    });
    const components: Record<string, object> = {
      notify: { platform: "notify", name: "Notification", command_topic: `${base}/notify` },
      text: { platform: "text", name: "Text", ...settable("text") },
    };
    if (backlight.power) {
      components.light = {
        platform: "light",
        name: "Backlight",
        schema: "json",
        supported_color_modes: [this.#colorMode],
        // Without this, Home Assistant dims a coloured light by sending a darker colour.
        brightness: this.#isDimmable,
        flash: false,
        transition: false,
        ...settable("light"),
      };
    }
    for (const key of keyFilter.knownKeys) {
      components[`key_${levelFor(key)}`] = {
        platform: "event",
        name: `Key ${key}`,
        device_class: "button",
        event_types: ["press", "repeat", "release"],
        state_topic: `${base}/key/${levelFor(key)}`,
      };
    }
    for (const [name, component] of Object.entries(components)) {
      Object.assign(component, { unique_id: `orbital-lcd_${id}_${name}` });
    }
    return {
      device: {
        identifiers: [`orbital-lcd_${id}`],
        name: `${id} display`,
        model: lcd.profile.name,
      },
      origin: { name: "orbital-lcd" },
      availability_topic: `${base}/availability`,
      components,
    };
  }

  get #colorMode(): string {
    return this.#hub.painter.backlight.color ? "rgb" : this.#isDimmable ? "brightness" : "onoff";
  }

  #notify(text: string): void {
    if (text === "") return void this.#screens.delete("notification");
    const { cols, rows } = this.#hub.lcd;
    // Wrapping leaves rows partly empty, so about a row more than the excess may have to scroll.
    const steps = Math.max(0, Math.min(text.length, 1000) - cols * (rows - 1));
    const ttl = Math.ceil(NOTIFICATION_SECONDS + steps * SECONDS_FOR_A_STEP);
    const terms = { priority: "alert", ttl, wrap: true, scroll: true } as const;
    this.#screens.set("notification", "mqtt", { text }, terms);
  }

  /** Home Assistant's box has one line, so a `|` starts a new row. */
  #setText(text: string): void {
    if (text === "") this.#screens.delete("text");
    else {
      const body = { text: text.replaceAll("|", "\n") };
      this.#screens.set("text", "mqtt", body, { wrap: true, scroll: true });
    }
    this.#text = [...text].slice(0, MAX_STATE).join("");
    this.#topics.publish(`${this.#names.base}/text`, this.#text);
  }

  #setLight(command: unknown): void {
    const { state, brightness, color } = isObject(command)
      ? command
      : {} as Record<string, unknown>;
    const rgb = isObject(color) ? [color.r, color.g, color.b] : [color];
    const levels = [
      ...brightness === undefined ? [] : [brightness],
      ...color === undefined ? [] : rgb,
    ];
    const isLevel = (it: unknown) => Number.isInteger(it) && Number(it) >= 0 && Number(it) <= 255;
    if (
      state !== "ON" && state !== "OFF" || !levels.every(isLevel) ||
      color !== undefined && !isObject(color)
    ) {
      const example = '{"state":"ON","brightness":128,"color":{"r":255,"g":0,"b":0}}';
      throw new Refusal(400, `A command for the light looks like ${example}`);
    }
    const hub = this.#hub;
    const { lcd, painter } = hub;
    if (color && !painter.backlight.color || brightness !== undefined && !this.#isDimmable) {
      throw new Refusal(
        400,
        `This display's light takes only what its mode "${this.#colorMode}" has`,
      );
    }
    if (color) painter.backlight.color!.setOwners(rgb as unknown as Rgb);
    if (typeof brightness === "number") {
      this.#brightness = brightness;
      painter.watch(lcd.brightness(Math.ceil(brightness * lcd.profile.limits.brightness / 255)));
    }
    // Off overrules every screen. On gives the light back to them, unless the server has fixed it.
    hub.forcedLight = state === "OFF"
      ? false
      : hub.settings.backlight === "open"
      ? undefined
      : true;
    if (state === "ON") {
      painter.backlight.power!.setOwners(true);
      hub.idle.wake();
    }
    this.#published = undefined;
    hub.reconsider();
  }

  /** Publishes the light as it is between screens, since each change fills Home Assistant's history. */
  #publishLight(): void {
    const { painter: { backlight: { power, color } }, forcedLight, idle } = this.#hub;
    if (!power) return;
    const [r, g, b] = color?.owners ?? [];
    const state = JSON.stringify({
      state: !idle.isIdle && (forcedLight ?? power.owners) ? "ON" : "OFF",
      color_mode: this.#colorMode,
      brightness: this.#brightness,
      color: color && { r, g, b },
    });
    if (state !== this.#published) this.#topics.publish(`${this.#names.base}/light`, state);
    this.#published = state;
  }
}

/** A key's name as one level of a topic. `#`, which many keypads have, becomes `_23`. */
function levelFor(key: string): string {
  return key.replace(/[^a-z\d-]/giu, (char) => `_${char.codePointAt(0)!.toString(16)}`);
}
