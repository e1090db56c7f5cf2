import { asLcdError, describe, LcdError } from "../errors.ts";
import type { Profile } from "../profile/profile.ts";
import { openWithTimeout, withTimeout } from "../timeout.ts";
import type { Link, LinkOptions, Transport } from "../contracts/transport.ts";

// These limits are for transports without time-outs of their own. The built-in ones give up sooner.
const OPEN_MS = 30_000;
const CALL_MS = 5000;
const PER_ITEM_MS = 100;

/** The methods that change a link at once, and so need no time limit. */
const INSTANT_METHODS: readonly PropertyKey[] = ["setAddress"];

type Method = (...args: unknown[]) => unknown;

/** Opens a link on which every call ends in time, and fails with nothing but an `LcdError`. */
export async function openGuarded(
  transport: Transport,
  profile: Profile,
  kind: Link["kind"],
  options: LinkOptions,
): Promise<Link> {
  const opening = `Opening the transport of ${profile.name}`;
  let link: Link;
  try {
    link = await openWithTimeout(transport.open(profile, options), OPEN_MS, opening);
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

/** Wraps each method of the link. `close` first waits for the call that is under way, if any. */
function guard(link: Link, model: string): Link {
  const wrapped = new Map<PropertyKey, Method>();
  let underWay: Promise<unknown> | undefined;

  const invoke = async (name: string, method: Method, args: unknown[]): Promise<unknown> => {
    const what = `The transport's ${name}() for ${model}`;
    if (name === "close") await underWay?.catch(() => {});
    try {
      return await withTimeout(method.apply(link, args), allowanceMs(name, args), what);
    } catch (error) {
      throw asLcdError(error, "DISCONNECTED", `${what} failed`);
    }
  };

  // The target is empty because a proxy may not replace the methods of a link that is frozen.
  return new Proxy({} as Link, {
    get(_, name) {
      const member: unknown = Reflect.get(link, name);
      if (typeof member !== "function") return member;
      if (INSTANT_METHODS.includes(name)) return member.bind(link);
      if (!wrapped.has(name)) {
        wrapped.set(name, (...args) => underWay = invoke(String(name), member as Method, args));
      }
      return wrapped.get(name);
    },
  });
}

/** A write gets time for each of its items, and a read the time that it was asked to wait. */
function allowanceMs(name: string, [items, timeoutMs]: unknown[]): number {
  if (name === "write") return CALL_MS + ((items as unknown[]).length ?? 0) * PER_ITEM_MS;
  return CALL_MS + (name === "read" && typeof timeoutMs === "number" ? timeoutMs : 0);
}
