import { isIPv6 } from "node:net";

/**
 * The usual spelling of an address or a name, such as `::1` for `[::1]` and `127.0.0.1` for `127.1`.
 * Undefined if it is neither, as when it has a port.
 */
export function usualHost(text: string): string | undefined {
  const bare = text.replace(/^\[(.*)\]$/, "$1");
  // A URL cannot hold the zone of a link-local address.
  if (isIPv6(bare) && bare.includes("%")) return bare;
  const url = `http://${isIPv6(bare) ? `[${bare}]` : text}`;
  const isHost = (isIPv6(bare) || /^[\w.-]+$/.test(text)) && URL.canParse(url);
  return isHost ? new URL(url).hostname.replace(/^\[|\]$/g, "") : undefined;
}
