import type { Buffer } from "node:buffer";
import { hostname } from "node:os";
import { describe, LcdError, printable } from "../../core/errors.ts";
import { checkScreenName, type NamedScreens } from "../messages/named_screens.ts";
import { Refusal } from "../messages/refusal.ts";
import { guessBody } from "../messages/rows.ts";
import { readTerms } from "../messages/terms.ts";
import { decodeText } from "../model/client_text.ts";
import type { Hub } from "../model/hub.ts";
import { LIMITS } from "../model/limits.ts";
import { Broker, type Message } from "./broker.ts";
import { HomeAssistant } from "./home_assistant.ts";
import { type Connect, loadMqtt } from "../../internal/mqtt_library.ts";

/** The options of `serve` that concern MQTT. */
export interface MqttSettings {
  readonly mqtt?: string;
  readonly mqttPassword?: string;
  readonly mqttId?: string;
  readonly mqttDiscovery: string | false;
}

/** How many topics' refusals are remembered, so that each is logged once. */
const MAX_REFUSED = 64;

/** Loads the MQTT client. Nothing is sent before `connect`. */
export async function mqttFront(
  hub: Hub,
  screens: NamedScreens,
  settings: MqttSettings,
): Promise<MqttFront> {
  return new MqttFront(await loadMqtt(), hub, screens, settings);
}

/** Sets screens from an MQTT broker's messages, and presents the display to Home Assistant. */
export class MqttFront {
  readonly #hub: Hub;
  readonly #screens: NamedScreens;
  readonly #broker: Broker;
  /** The topics whose last message was refused. */
  readonly #refused = new Set<string>();

  constructor(connect: Connect, hub: Hub, screens: NamedScreens, settings: MqttSettings) {
    this.#hub = hub;
    this.#screens = screens;
    const id = settings.mqttId ?? (hostname().split(".")[0].replace(/[^\w-]/g, "_") || "display");
    const base = `orbital-lcd/${id}`;
    const broker = this.#broker = new Broker(connect, {
      url: settings.mqtt!,
      password: settings.mqttPassword,
      clientId: `orbital-lcd-${id}`,
      availability: `${base}/availability`,
    });
    broker.onFault = (error) => hub.lcd.reportError(error);
    this.subscribe(`${base}/screens/#`, (text, { topic, isReplay }) => {
      this.#setScreen(checkScreenName(topic.slice(`${base}/screens/`.length)), text, isReplay);
    });
    const device = new HomeAssistant(hub, screens, { id, base, prefix: settings.mqttDiscovery }, {
      publish: (topic, text, retain) => broker.publish(topic, text, retain),
      subscribe: (topic, hear) => this.subscribe(topic, (text, it) => hear(text, it.isReplay)),
    });
    broker.onConnect = () => device.announce();
  }

  connect(): void {
    this.#broker.connect();
  }

  /** Hears the text of a topic's messages, until the returned function is called. */
  subscribe(filter: string, hear: (text: string, message: Message) => void): () => void {
    return this.#broker.subscribe(filter, (message) => {
      try {
        hear(textOf(message.payload), message);
        this.#refused.delete(message.topic);
      } catch (error) {
        if (error instanceof Refusal) this.#logOnce(message.topic, error);
        else this.#hub.lcd.reportError(error);
      }
    });
  }

  /** Sends faults and connections to `listener` in place of the display's `onError`. */
  onNews(listener: (line: string) => void): void {
    this.#broker.onFault = ({ message }) => listener(message);
    this.#broker.onNews = listener;
  }

  close(): Promise<void> {
    return this.#broker.close();
  }

  #setScreen(name: string, text: string, isReplay: boolean): void {
    if (text === "") return void this.#screens.delete(name);
    const body = guessBody(text);
    const terms = readTerms(new URLSearchParams(), this.#hub.lcd, body);
    // A retained message does not say how old it is, so one with a lifetime would never expire.
    if (!isReplay || terms.ttl === undefined) this.#screens.set(name, "mqtt", body, terms);
  }

  /** A sender gets no answer over MQTT, so the log must say why nothing shows. */
  #logOnce(topic: string, { message }: Refusal): void {
    if (this.#refused.has(topic) || this.#refused.size >= MAX_REFUSED) return;
    this.#refused.add(topic);
    const line = `A message to ${describe(topic)} was refused. ${printable(message)}`;
    this.#broker.onFault(new LcdError("INVALID_ARGUMENT", line));
  }
}

function textOf(payload: Buffer): string {
  if (payload.length <= LIMITS.bodyBytes) return decodeText(payload).replace(/^\ufeff/, "");
  throw new Refusal(413, `It is too large: the limit is ${LIMITS.bodyBytes} bytes`);
}
