import { asLcdError, describe, LcdError } from "../errors.ts";
import type { Profile } from "../profile.ts";
import { openWithTimeout, withTimeout } from "../timeout.ts";
import type { Link, Transport } from "../transport.ts";

// A safety net for transports without time-outs of their own; the built-in ones give up sooner.
const OPEN_MS = 30_000;
const CALL_MS = 5000;
const PER_ITEM_MS = 100;

const WAITING_METHODS = [
  "write",
  "read",
  "discardInput",
  "setBacklight",
  "reset",
  "check",
  "close",
] as const;

/** Opens a link on which every call ends in time, and fails with nothing but an `LcdError`. */
export async function openGuarded(
  transport: Transport,
  profile: Profile,
  kind: Link["kind"],
): Promise<Link> {
  const opening = `Opening the transport of ${profile.name}`;
  let link: Link;
  try {
    link = await openWithTimeout(transport.open(profile), OPEN_MS, opening);
  } catch (error) {
    throw asLcdError(error, "DISCONNECTED", `${opening} failed`);
  }
  if (typeof link?.write !== "function" || typeof link.close !== "function") {
    throw new LcdError("INVALID_ARGUMENT", `${opening} gave no link with write() and close()`);
  }
  const guarded = guard(link, profile.name);
  if (link.kind === kind) return guarded;
  await Promise.resolve(guarded.close()).catch(() => {});
  throw new LcdError(
    "UNSUPPORTED",
    `${profile.name} needs a link of kind "${kind}", but the transport's is ${describe(link.kind)}`,
  );
}

function guard(link: Link, model: string): Link {
  const methods = link as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;
  const guarded: Record<string, unknown> = {};
  for (const name of WAITING_METHODS) {
    if (!methods[name]) continue;
    const what = `The transport's ${name}() for ${model}`;
    guarded[name] = async (first: unknown, second: unknown) => {
      const items = name === "write" ? (first as unknown[]).length : 0;
      const allowance = CALL_MS + items * PER_ITEM_MS + (typeof second === "number" ? second : 0);
      try {
        return await withTimeout(methods[name]!(first, second), allowance, what);
      } catch (error) {
        throw asLcdError(error, "DISCONNECTED", `${what} failed`);
      }
    };
  }
  if (link.kind === "parallel") {
    const { kind, width, byteUs, busyFlag } = link;
    return { ...guarded, kind, width, byteUs, busyFlag } as Link;
  }
  return {
    ...guarded,
    kind: link.kind,
    get address() {
      return link.address;
    },
    setAddress: link.setAddress?.bind(link),
  } as Link;
}
