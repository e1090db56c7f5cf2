import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { openPort } from "../ports.ts";
import { plainText } from "./sites.ts";
import type { HttpServer } from "./types.ts";

const MAX_CONNECTIONS = 256;
/** The most answers that one connection may have unread. A browser never has more than one. */
const MAX_UNREAD_ANSWERS = 16;
/** How long a request may take to arrive. */
const REQUEST_MS = 10_000;
/** How long a connection may neither send nor read. */
const SILENCE_MS = 30_000;

type Handler = (request: Request) => Response | Promise<Response>;

/** Serves `handler` through `node:http`, which all three runtimes have. */
export async function listen(handler: Handler, host: string, port: number): Promise<HttpServer> {
  const unread = new WeakMap<Socket, number>();
  /** The open connections, starting with the one whose last request is longest ago. */
  const sockets = new Set<Socket>();
  const server = createServer(
    { requestTimeout: REQUEST_MS, headersTimeout: REQUEST_MS, connectionsCheckingInterval: 2000 },
    (incoming, outgoing) => {
      const { socket } = incoming;
      if (sockets.delete(socket)) sockets.add(socket);
      const count = (unread.get(socket) ?? 0) + 1;
      unread.set(socket, count);
      if (count > MAX_UNREAD_ANSWERS) return void socket.destroy();
      outgoing.once("finish", () => unread.set(socket, unread.get(socket)! - 1));
      answer(handler, incoming, outgoing).catch(() => socket.destroy());
    },
  );
  // The newcomer stays, so that a program that holds connections open locks nobody out.
  server.on("connection", (socket: Socket) => {
    socket.once("close", () => sockets.delete(socket));
    if (sockets.add(socket).size <= MAX_CONNECTIONS) return;
    const [quietest] = sockets;
    sockets.delete(quietest);
    quietest.destroy();
  });
  server.timeout = SILENCE_MS;
  // Without this, a client that closes its side after sending loses its request or the answer.
  Object.assign(server, { httpAllowHalfOpen: true });
  const bound = await openPort(server, host, port);
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${bound}/`,
    port: bound,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

async function answer(
  handler: Handler,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const gone = new AbortController();
  const abort = (): void => gone.abort();
  // A request that waits behind another on its connection is told only through the socket.
  const { socket } = incoming;
  // A client that has only stopped sending looks the same as one that has gone.
  socket.setMaxListeners(0).once("end", abort).once("close", abort);
  const request = toRequest(incoming, gone.signal);
  let response = plainText(400, "The request needs a Host header, a path and a usual method");
  try {
    if (request) response = await handler(request);
  } catch (error) {
    if (!gone.signal.aborted) console.error(error);
    response = plainText(500, "The server failed to answer");
  }
  const body = new Uint8Array(await response.arrayBuffer());
  socket.off("end", abort).off("close", abort);
  // What the handler has not read is dropped, so that the client gets to read the answer.
  incoming.removeAllListeners("data").resume();
  outgoing.statusCode = response.status;
  response.headers.forEach((value, name) => outgoing.appendHeader(name, value));
  outgoing.end(body);
}

function toRequest(incoming: IncomingMessage, signal: AbortSignal): Request | undefined {
  const { method = "GET", url = "", headers: { host = "" }, rawHeaders } = incoming;
  if (!url.startsWith("/") || !/^[\w.:[\]-]+$/.test(host)) return;
  try {
    const headers = new Headers();
    for (let at = 0; at < rawHeaders.length; at += 2) {
      headers.append(rawHeaders[at], rawHeaders[at + 1]);
    }
    const body = method === "GET" || method === "HEAD" ? null : bodyOf(incoming, signal);
    const init = { method, headers, body, signal, duplex: "half" };
    return new Request(`http://${host}${url}`, init as RequestInit);
  } catch {
    return undefined;
  }
}

function bodyOf(incoming: IncomingMessage, gone: AbortSignal): ReadableStream<Uint8Array> {
  let isOver = false;
  return new ReadableStream<Uint8Array>({
    start(controller) {
      const breakOff = (): void => {
        if (!isOver) controller.error(gone.reason ?? new Error("The client has gone"));
        isOver = true;
      };
      incoming.pause().on("data", (chunk: Uint8Array) => {
        incoming.pause();
        if (!isOver) controller.enqueue(chunk);
      }).on("end", () => {
        if (!isOver) controller.close();
        isOver = true;
      }).on("close", breakOff);
      // A body that has arrived whole can still be read after the client has stopped sending.
      gone.addEventListener("abort", () => incoming.complete || breakOff());
    },
    pull: () => void incoming.resume(),
    cancel: () => void (isOver = true),
  }, { highWaterMark: 0 });
}
