import type { AddressInfo, Server } from "node:net";
import { LcdError, messageOf, printable } from "../core/errors.ts";

interface DenoPermissions {
  requestSync?(what: { name: "net"; host: string }): { state: string };
}

/** Makes a server listen, and returns its port. `rival` is who may have taken that. */
export async function openPort(
  server: Server,
  host: string,
  port: number,
  rival = "the program that has it",
): Promise<number> {
  const place = `Port ${port} of ${printable(host)}`;
  checkNetPermission(place, `${host.includes(":") ? `[${host}]` : host}:${port}`);
  try {
    await new Promise<void>((resolve, reject) => {
      // The listener stays, so that a later failure to accept a client does not end the process.
      server.on("error", reject).listen(port, host, resolve);
    });
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    const { code } = cause as { code?: string };
    if (code === "EADDRINUSE") {
      const remedy = `stop ${rival}, or choose another port`;
      throw new LcdError("BUSY", `${place} is taken; ${remedy}`, { cause });
    }
    if (code === "EACCES" || code === "EPERM") {
      const remedy = "choose a port from 1024 up";
      throw new LcdError("PERMISSION", `${place} is not open to this user; ${remedy}`, { cause });
    }
    throw new LcdError("NOT_FOUND", `${place} cannot be used: ${messageOf(cause)}`, { cause });
  }
}

/**
 * Asks Deno for leave to use `address`, a host with its port. Its `node:net` would throw the
 * refusal in a later tick, where no caller can catch it.
 */
export function checkNetPermission(place: string, address: string): void {
  const { Deno } = globalThis as { Deno?: { permissions?: DenoPermissions } };
  let state: string | undefined;
  try {
    state = Deno?.permissions?.requestSync?.({ name: "net", host: address }).state;
  } catch {
    // Deno cannot parse the address, and using it will give a clearer error.
  }
  if (state !== undefined && state !== "granted") {
    throw new LcdError("PERMISSION", `${place} needs Deno's --allow-net`);
  }
}
