// The part of the package `mqtt` that we use. Its own types are not imported, since a program
// that has no use for MQTT must compile and bundle without it.
import type { Buffer } from "node:buffer";
import { LcdError } from "../core/errors.ts";

/** A connection that reconnects by itself. */
export interface MqttClient {
  readonly connected: boolean;
  on(event: "connect" | "close", listener: () => void): unknown;
  on(event: "error", listener: (error: Error & { code?: number | string }) => void): unknown;
  on(
    event: "message",
    listener: (topic: string, payload: Buffer, packet: { retain: boolean }) => void,
  ): unknown;
  publish(topic: string, payload: string, options: { retain: boolean }): unknown;
  subscribe(filter: string, options: { qos: 0 }, done: (error?: Error | null) => void): unknown;
  unsubscribe(filter: string): unknown;
  end(force: boolean, done?: () => void): unknown;
  readonly stream: { destroy(): unknown };
}

/** Opens a connection. */
export type Connect = (url: string, options: object) => MqttClient;

/** Loads the package, or says how to install it. */
export async function loadMqtt(): Promise<Connect> {
  try {
    // A bundler leaves a name in a variable alone, so it does not ask for the package.
    const name = "mqtt";
    const library = await import(/* webpackIgnore: true */ name);
    return library.connect ?? library.default.connect;
  } catch (cause) {
    const remedy = "Install it beside orbital-lcd: npm install mqtt (with -g for a global install)";
    throw new LcdError("UNSUPPORTED", `MQTT needs the package mqtt. ${remedy}`, { cause });
  }
}
