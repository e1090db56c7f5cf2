import { Buffer } from "node:buffer";
import { Refusal } from "../messages/refusal.ts";

/** Whether only this machine can reach an address. */
export function isLoopback(address: string): boolean {
  return /^(localhost|::1|(::ffff:)?127(\.\d{1,3}){3}|::ffff:7f[\da-f]{2}:[\da-f]{1,4})$/i.test(
    address,
  );
}

/** Refuses a request without the token. The live page can only carry it in its query. */
export function checkToken(request: Request, query: URLSearchParams, token: string): void {
  const bearer = /^bearer +(\S.*)/i.exec(request.headers.get("authorization") ?? "")?.[1];
  // A token has no spaces, so one in the query was a plus sign.
  const given = bearer ?? query.get("token")?.replaceAll(" ", "+") ?? null;
  if (given !== null && isSameSecret(given, token)) return;
  const reason = given === null
    ? 'This server needs its token, as "Authorization: Bearer TOKEN" or as ?token=TOKEN'
    : "The token is wrong";
  throw new Refusal(401, reason, { "www-authenticate": "Bearer" });
}

/** The second argument that `Bun.serve` or `Deno.serve` gives a handler. */
interface RuntimeInfo {
  readonly remoteAddr?: { readonly hostname?: string };
  requestIP?(request: Request): { readonly address: string } | null;
}

/**
 * Refuses a request from another machine. `Bun.serve` and `Deno.serve` listen on every address
 * unless they are told otherwise, and that must not open a server that has no token.
 */
export function checkIsLocal(request: Request, info: unknown): void {
  const runtime = info as RuntimeInfo | undefined;
  const address = runtime?.remoteAddr?.hostname ?? runtime?.requestIP?.(request)?.address;
  if (!address || isLoopback(address)) return;
  throw new Refusal(403, "This server has no token, so it answers only its own machine");
}

/** Takes the same time wherever the two differ. */
function isSameSecret(given: string, secret: string): boolean {
  const [tried, wanted] = [Buffer.from(given), Buffer.from(secret)];
  const difference = tried.reduce((sum, byte, at) => sum | byte ^ wanted[at % wanted.length], 0);
  return difference === 0 && tried.length === wanted.length;
}
