// What the command needs of a running server, beyond the public API.
import type { Row } from "../core/scene/parts.ts";
import type { Align } from "../core/text/layout.ts";

/** A screen of the server's own, such as one from a config file. */
export interface OwnScreen {
  readonly name: string;
  /** Called when its turn begins, and each second while it shows. */
  rows(): readonly Row[];
  /** Default: `"info"`. */
  readonly priority?: "hidden" | "background" | "info" | "foreground" | "alert" | "input";
  /** Default: the server's `rotateMs`. */
  readonly durationMs?: number;
  readonly align?: Align;
}

/** The private side of a server. */
export interface ServerControls {
  /** Replaces the server's own screens. While names and order stay, so do the turn and a hold. */
  setScreens(screens: readonly OwnScreen[]): void;
  /** Hears an MQTT topic, until the returned function is called. It needs the `mqtt` option. */
  subscribe(topic: string, listener: (text: string) => void): () => void;
  /** Darkens the display after `ms` without a key or an alert. Undefined keeps it lit. */
  setIdle(ms: number | undefined): void;
  /**
   * Takes all the options of `serve` anew, and follows `rotateMs`, `heartbeat`, `backlight`,
   * `allowOutputs`, `keys` and `menuKey`. Wrong options throw and change nothing.
   */
  update(options: object): void;
  /** Hears warnings, and MQTT's faults and connections, one line each. They then skip `onError`. */
  onNews(listener: (line: string) => void): void;
}

/** The key of a server's controls. */
export const CONTROLS: unique symbol = Symbol("controls");

/** The controls of what `serve` has returned. */
export function controlsOf(server: object): ServerControls {
  return (server as { [CONTROLS]: ServerControls })[CONTROLS];
}
