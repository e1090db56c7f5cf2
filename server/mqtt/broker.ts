import type { Buffer } from "node:buffer";
import { clearTimeout, setTimeout } from "node:timers";
import { LcdError, messageOf } from "../../core/errors.ts";
import { invalid } from "../../core/validate.ts";
import { checkNetPermission } from "../../internal/ports.ts";
import type { Connect, MqttClient } from "../../internal/mqtt_library.ts";

const PORTS: Record<string, number> = { "mqtt:": 1883, "mqtts:": 8883, "ws:": 80, "wss:": 443 };
const RETRY_MS = 2000;
const CONNECT_MS = 10_000;
/** How long closing waits for a broker to take the last message. */
const GOODBYE_MS = 1000;
/** The return codes of a refused login, in MQTT 3.1.1. */
const LOGIN_CODES: readonly unknown[] = [4, 5];

/** One message from the broker. */
export interface Message {
  readonly topic: string;
  readonly payload: Buffer;
  /** It is an old message, which the broker had retained and sends to each new subscriber. */
  readonly isReplay: boolean;
}

interface Subscription {
  readonly filter: string;
  hear(message: Message): void;
}

/** Where and how to log in. */
export interface Login {
  readonly url: string;
  readonly password: string | undefined;
  readonly clientId: string;
  /** The topic that says `online`, and `offline` once we have gone in any way. */
  readonly availability: string;
}

/** The connection to a broker that may be late, restart or refuse us. It never gives up. */
export class Broker {
  /** Called after each connection, since a broker that has restarted may have forgotten all. */
  onConnect: () => void = () => {};
  /** Hears of an outage once for each cause. */
  onFault: (error: LcdError) => void = () => {};
  /** Hears of each connection, in words for a log. */
  onNews: (line: string) => void = () => {};
  readonly #connect: Connect;
  readonly #login: Login;
  /** The broker as messages name it: with no user. */
  readonly #name: string;
  readonly #subscriptions = new Set<Subscription>();
  /** The codes that have been reported in this outage. */
  readonly #reported = new Set<string>();
  #client: MqttClient | undefined;

  constructor(connect: Connect, login: Login) {
    this.#connect = connect;
    this.#login = login;
    const { host, hostname, port, protocol: scheme } = new URL(login.url);
    this.#name = `MQTT broker ${host}`;
    checkNetPermission(`The ${this.#name}`, `${hostname}:${port || PORTS[scheme]}`);
  }

  connect(): void {
    const { password, clientId, availability } = this.#login;
    const url = new URL(this.#login.url);
    const username = url.username ? unescapeUser(url.username) : undefined;
    url.username = "";
    const client = this.#client = this.#connect(url.href, {
      clientId,
      username,
      password,
      will: { topic: availability, payload: "offline", retain: true },
      reconnectPeriod: RETRY_MS,
      connectTimeout: CONNECT_MS,
      reconnectOnConnackError: true,
      resubscribe: false,
      queueQoSZero: false,
    });
    client.on("connect", () => {
      this.onNews(`the ${this.#name} is connected`);
      this.#reported.clear();
      for (const filter of new Set([...this.#subscriptions].map((each) => each.filter))) {
        this.#ask(filter);
      }
      this.onConnect();
      this.publish(availability, "online");
    });
    client.on("error", (error) => {
      if (LOGIN_CODES.includes(error.code)) {
        this.#report("PERMISSION", "refuses the login. Check the user and the password");
      } else this.#report("DISCONNECTED", `cannot be reached: ${messageOf(error) || error.code}`);
    });
    client.on("close", () => {
      if (this.#reported.size === 0) this.#report("DISCONNECTED", "has closed the connection");
    });
    client.on("message", (topic, payload, { retain }) => {
      for (const { filter, hear } of [...this.#subscriptions]) {
        if (this.#client && matches(filter, topic)) hear({ topic, payload, isReplay: retain });
      }
    });
  }

  /** Hears the topics that `filter` matches, until the returned function is called. */
  subscribe(filter: string, hear: Subscription["hear"]): () => void {
    if (!/^(([^/+#\0]*|\+)\/)*([^/+#\0]*|[+#])$/.test(filter) || !/^[^]{1,1024}$/.test(filter)) {
      throw invalid(
        "An MQTT topic",
        "levels parted by /, with + or # only as a whole level",
        filter,
      );
    }
    const subscription = { filter, hear };
    this.#subscriptions.add(subscription);
    if (this.#client?.connected) this.#ask(filter);
    return () => {
      this.#subscriptions.delete(subscription);
      const isInUse = [...this.#subscriptions].some((each) => each.filter === filter);
      if (!isInUse && this.#client?.connected) this.#client.unsubscribe(filter);
    };
  }

  /** Sends a message now, or else never: a state that waited for the broker would be stale. */
  publish(topic: string, payload: string, retain = true): void {
    if (this.#client?.connected) this.#client.publish(topic, payload, { retain });
  }

  async close(): Promise<void> {
    // A broker sends no will after a clean goodbye.
    this.publish(this.#login.availability, "offline");
    const client = this.#client;
    this.#client = undefined;
    if (!client) return;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, GOODBYE_MS);
      client.end(!client.connected, () => resolve(clearTimeout(timer)));
    });
    client.stream.destroy();
  }

  #ask(filter: string): void {
    const client = this.#client!;
    client.subscribe(filter, { qos: 0 }, (error) => {
      if (error && client.connected) {
        this.onFault(new LcdError("PERMISSION", `The ${this.#name} refuses the topic ${filter}`));
      }
    });
  }

  #report(code: "PERMISSION" | "DISCONNECTED", what: string): void {
    if (!this.#client || this.#reported.has(code)) return;
    this.#reported.add(code);
    this.onFault(new LcdError(code, `The ${this.#name} ${what}; trying again`));
  }
}

/** Whether a topic is among those of a filter, in which `+` is any level and `#` all the rest. */
function matches(filter: string, topic: string): boolean {
  const [wanted, levels] = [filter.split("/"), topic.split("/")];
  return (wanted.at(-1) === "#" || wanted.length === levels.length) &&
    wanted.every((level, at) =>
      level === "#" || (level === "+" ? at < levels.length : level === levels[at])
    );
}

function unescapeUser(escaped: string): string {
  try {
    return decodeURIComponent(escaped);
  } catch {
    return escaped;
  }
}
