import { createServer, type Socket } from "node:net";
import { openPort } from "../../internal/ports.ts";
import type { Hub } from "../model/hub.ts";
import { LIMITS } from "../model/limits.ts";
import { clientEncodingNamed } from "./client/encoding.ts";
import { tooMany } from "./client/replies.ts";
import { Connection } from "./connection.ts";
import { Menus } from "./menus/menus.ts";

/** A port that is being served. */
export interface Listener {
  readonly port: number;
  /** Drops every client, and frees the port. */
  close(): Promise<void>;
}

/** Serves LCDproc's clients on a TCP port. */
export async function listenForLcdproc(
  hub: Hub,
  host: string,
  port: number,
  encodingName?: string,
): Promise<Listener> {
  const encoding = await clientEncodingNamed(encodingName);
  const menus = new Menus(hub);
  const clients = new Set<Connection>();
  const sockets = new Set<Socket>();
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    // A refused client's socket stays open for a moment, so sockets need a limit of their own.
    if (sockets.size >= 2 * LIMITS.clients) return void socket.destroy();
    sockets.add(socket);
    socket.on("close", () => sockets.delete(socket));
    const client: Connection = new Connection(
      socket,
      hub,
      menus,
      encoding,
      () => clients.delete(client),
    );
    if (clients.add(client).size <= LIMITS.clients) return;
    // The oldest that has not said hello goes, so that silent connections lock nobody out.
    [...clients].find(({ hasSaidHello }) => !hasSaidHello)!.end(tooMany("clients", LIMITS.clients));
  });

  server.on("error", (error) => server.listening && hub.lcd.reportError(error));
  return {
    port: await openPort(server, host, port, "LCDd if it is running"),
    close() {
      menus.close();
      for (const client of clients) client.end();
      for (const socket of sockets) socket.destroy();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}
