import { LcdError } from "../errors.ts";
import { checkCapability } from "../screen/checks.ts";
import type { CommandSet } from "../screen/protocol.ts";
import type { CallContext } from "./calls.ts";
import { type Append, CallPromise } from "./chain.ts";
import type { Action } from "./queue.ts";

/** What `lcd.native` is. */
export type NativeCalls = Readonly<Record<string, (...args: never[]) => Promise<unknown>>>;

/** `await`, `JSON.stringify` and test runners look for these on any object, and would call them. */
const PROBED_NAMES = ["then", "toJSON", "asymmetricMatch", "inspect"];

/**
 * The methods of `lcd.native`. Any name that the display lacks gives a method that rejects with
 * `UNSUPPORTED`, so that a program which calls another family's command gets no TypeError.
 */
export function nativeCalls(family: CommandSet, append: Append): NativeCalls {
  const method = (key: string): NativeCalls[string] => (...args) =>
    new CallPromise(append((context) => checkNative(context, family, key, args)));
  const anyName = new Proxy({}, {
    get: (plain, key) =>
      typeof key === "symbol" || key in plain || PROBED_NAMES.includes(key)
        ? Reflect.get(plain, key)
        : method(key),
  });
  const calls = Object.create(anyName);
  const listed = family.listedNative ?? Object.keys(family.native);
  for (const key of new Set([...listed, ...Object.keys(family.native)])) {
    Object.defineProperty(calls, key, {
      value: method(key),
      enumerable: listed.includes(key),
      writable: true,
      configurable: true,
    });
  }
  return calls;
}

function checkNative(
  { profile, driver, typesetter }: CallContext,
  family: CommandSet,
  key: string,
  args: never[],
): Action {
  const name = `native.${key}`;
  const method = family.native[key];
  if (!method) {
    throw new LcdError(
      "UNSUPPORTED",
      `${name}: ${profile.name} speaks the ${profile.protocol} protocol, which has no such command`,
    );
  }
  for (const capability of method.needs ?? []) checkCapability(name, profile, capability);
  const prepare = () => method.prepare(driver, ...args);
  const command = prepare();
  const ready = typesetter.tablesFor(() => args.flat().filter((arg) => typeof arg === "string"));
  return { name, command, later: ready && (() => ready.then(prepare)) };
}
