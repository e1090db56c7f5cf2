/**
 * Serial modules behind anything that offers web streams, such as a browser's Web Serial port or
 * a TCP serial server. It imports nothing of a runtime, so it can be bundled for a browser.
 *
 * @module
 */
import type { Transport } from "../core/contracts/transport.ts";
import { checkInteger, checkOneOf, checkOptions, invalid } from "../core/validate.ts";
import { connectTcp } from "./streams/tcp_socket.ts";
import type { OpenStreams } from "./streams/types.ts";
import { webStreamLink } from "./streams/web_stream_link.ts";

export type { ByteReader, ByteWriter, OpenStreams, StreamPort } from "./streams/types.ts";

/** How fast the serial line behind a stream is. */
export interface StreamOptions {
  /** What the module is set to. Writes are paced by it. Default: the profile's. */
  readonly baudRate?: number;
}

/** Where a TCP serial server listens. */
export interface TcpOptions extends StreamOptions {
  /** A name or an IP address. */
  readonly host: string;
  /** The TCP port that the server gives to the module's serial port. */
  readonly port: number;
}

/**
 * Describes a module behind a pair of web streams. `openDisplay` calls `open`, and calls it again
 * whenever the streams have ended or failed.
 */
export function stream(open: OpenStreams, options?: StreamOptions): Transport<"serial"> {
  if (typeof open !== "function") {
    throw invalid("stream: open", "a function that gives { writable, readable }", open);
  }
  const { baudRate } = checkOptions("stream", options, ["baudRate"]);
  return streamTransport("stream", "The stream", open, baudRate);
}

/** Describes a module behind a raw TCP serial server, such as ser2net. For Node, Deno and Bun. */
export function tcp(options: TcpOptions): Transport<"serial"> {
  const { host, baudRate, ...given } = checkOptions("tcp", options, ["host", "port", "baudRate"]);
  // A URL puts an IPv6 address in brackets, which a socket does not take.
  const bare = typeof host === "string" ? host.replace(/^\[(.+)\]$/, "$1") : "";
  if (!/^([\p{L}\p{N}_.-]+|[\da-f.]*:[\da-f.]*:[\da-f:.]*(%[\w.-]+)?)$/iu.test(bare)) {
    throw invalid("tcp: host", "a name or an IP address, without a port", host);
  }
  const port = checkInteger("tcp: port", given.port, 1, 65535);
  const name = `The serial server at ${bare.includes(":") ? `[${bare}]` : bare}:${port}`;
  return streamTransport("tcp", name, () => connectTcp(bare, port, name), baudRate);
}

function streamTransport(
  call: string,
  name: string,
  open: OpenStreams,
  wantedRate: number | undefined,
): Transport<"serial"> {
  return {
    wire: "serial",
    async open(profile) {
      const baudRate = checkOneOf(
        `${call}: baudRate for ${profile.name}`,
        wantedRate ?? profile.baudRate,
        profile.baudRates,
      );
      return await webStreamLink(await open({ baudRate }), baudRate, name);
    },
  };
}
