import { badInput, invalid } from "../core/validate.ts";
import { listen } from "../internal/http/listener.ts";
import type { HttpServer } from "../internal/http/types.ts";
import { CONTROLS, type ServerControls } from "../internal/server_controls.ts";
import { type Display, LcdError } from "../mod.ts";
import { HttpFront } from "./http/front.ts";
import { type Listener, listenForLcdproc } from "./lcdproc/listener.ts";
import { NamedScreens } from "./messages/named_screens.ts";
import { Hub } from "./model/hub.ts";
import { ownScreens } from "./model/own_screen.ts";
import type { AnyDisplay } from "./model/screen.ts";
import type { MqttFront } from "./mqtt/front.ts";
import { checkOptions, lcdprocHostOf, type ServeOptions } from "./options.ts";

/** A running server. It keeps the process alive until it or its display closes. */
export interface DisplayServer extends AsyncDisposable {
  /** The address for HTTP, such as `http://127.0.0.1:8420/`. Undefined with `http: false`. */
  readonly url: string | undefined;
  /** The port for LCDproc's clients. Undefined with `lcdproc: false`. */
  readonly lcdprocPort: number | undefined;
  /**
   * Answers one HTTP request, for `Bun.serve` or `Deno.serve`. Pass on their second argument: it
   * lets a server without a token refuse other machines.
   */
  readonly fetch: (request: Request, info?: unknown) => Promise<Response>;
  /** Drops the clients and their screens, and frees the ports. The display stays open. */
  close(): Promise<void>;
}

/**
 * Shows the screens of many programs on one display, in turn. They cover what your own program
 * draws, which shows while there is none. A port that is taken is `BUSY`, and leaves nothing open.
 */
export async function serve(lcd: Display, options?: ServeOptions): Promise<DisplayServer> {
  if (typeof lcd?.layer !== "function") {
    throw invalid("serve: the first argument", "an open display", lcd);
  }
  const settings = checkOptions(options);
  const { http, lcdproc, host } = settings;
  const hub = new Hub(lcd as AnyDisplay, settings);
  const screens = new NamedScreens(hub);
  const front = new HttpFront(hub, screens, settings.token);
  const fetch = (request: Request, info?: unknown): Promise<Response> =>
    front.answer(request, info);

  let httpServer: HttpServer | undefined;
  let lcdprocServer: Listener | undefined;
  let mqtt: MqttFront | undefined;
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> =>
    closing ??= (async () => {
      hub.close();
      screens.clear();
      await Promise.all([
        hub.catchUp(),
        httpServer?.close(),
        lcdprocServer?.close(),
        mqtt?.close(),
      ]);
    })();
  try {
    if (settings.mqtt) {
      mqtt = await (await import("./mqtt/front.ts")).mqttFront(hub, screens, settings);
    }
    if (http !== false) httpServer = await listen(fetch, host, http);
    if (lcdproc !== false) {
      lcdprocServer = await listenForLcdproc(
        hub,
        lcdprocHostOf(settings),
        lcdproc,
        settings.lcdprocEncoding,
      );
    }
    if (!hub.isOpen) throw new LcdError("CLOSED", "serve: the display is closed");
  } catch (error) {
    await close();
    throw error;
  }
  hub.start(close);
  // Only now, since a second server with the same id would throw the first off the broker.
  mqtt?.connect();
  const controls: ServerControls = {
    setScreens: ownScreens(hub, (name) => screens.has(name)),
    subscribe(topic, listener) {
      if (mqtt) return mqtt.subscribe(topic, listener);
      throw badInput("A value from an MQTT topic needs a broker: give mqtt");
    },
    setIdle: (ms) => hub.idle.set(ms),
    update: (changed) => hub.configure(checkOptions(changed)),
    onNews(listener) {
      screens.onWarning = listener;
      mqtt?.onNews(listener);
    },
  };
  return {
    [CONTROLS]: controls,
    url: httpServer?.url,
    lcdprocPort: lcdprocServer?.port,
    fetch,
    close,
    [Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose")]: close,
  } as DisplayServer;
}
