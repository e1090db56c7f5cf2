import { describe, LcdError } from "../errors.ts";
import { nearestName } from "../nearest.ts";
import type { Capability, Profile } from "../profile/profile.ts";
import type { DeviceDriver, KeyChange } from "./types.ts";

/** The method that serves each capability. */
const SERVED_BY: Partial<Record<Capability, keyof DeviceDriver>> = {
  backlight: "backlight",
  contrast: "contrast",
  brightness: "brightness",
  color: "color",
  outputs: "output",
  keypad: "readKeys",
};

const OTHER_METHODS = ["setUp", "write", "defineGlyph", "draw", "cursor", "needsSetUp"] as const;

/** Returns what a plug-in's `driver` gave, or refuses it and names the method that is wrong. */
export function checkDriver(profile: Profile, given: unknown): DeviceDriver {
  const problem = typeof given === "object" && given !== null
    ? findProblem(profile, given as DeviceDriver)
    : `must be an object of methods, not ${describe(given)}`;
  if (!problem) return given as DeviceDriver;
  throw new LcdError("INVALID_ARGUMENT", `The driver of ${profile.name} ${problem}`);
}

function findProblem({ capabilities }: Profile, driver: DeviceDriver): string | undefined {
  const methods = [
    ...[...OTHER_METHODS, ...Object.values(SERVED_BY)].map((name) => [name, driver[name]]),
    ...Object.entries(driver.native ?? {}).map(([name, method]) => [`native.${name}`, method]),
  ];
  for (const [name, method] of methods) {
    if (method === undefined || typeof method === "function") continue;
    return `has ${describe(method)} for ${name}, which must be a function`;
  }
  // A misspelt optional method would be ignored in silence.
  const known: readonly string[] = [...OTHER_METHODS, ...Object.values(SERVED_BY)];
  for (const name of Object.keys(driver).filter((name) => !known.includes(name))) {
    const meant = known.find((each) => !(each in driver) && isMisspelt(name, each));
    if (meant) return `has ${name}, which the SDK never calls; did you mean ${meant}?`;
  }
  if (!driver.setUp) return "has no setUp()";
  if (!driver.write && !driver.draw) return "needs write() for a ROM, or draw() for dots";
  const surplus = (["write", "defineGlyph", "cursor"] as const).find((name) => driver[name]);
  if (driver.draw && surplus) {
    return `has both ${surplus}() and draw(); the first is for a ROM, and the second for dots`;
  }
  for (const capability of capabilities) {
    const method = SERVED_BY[capability];
    if (method && !driver[method]) {
      return `has no ${method}(), which the capability "${capability}" needs`;
    }
  }
  const { jumpCost = 0, reservedCodes = [] } = driver;
  const isReservable = (code: number): boolean =>
    Number.isInteger(code) && code > 0x20 && code < 256;
  if (!Array.isArray(reservedCodes) || !reservedCodes.every(isReservable)) {
    return "has wrong reservedCodes, which must be an array of bytes from 0x21 to 0xFF";
  }
  if (!Number.isFinite(jumpCost) || jumpCost < 0) {
    return `has ${describe(jumpCost)} for jumpCost, which must be a number from 0 up`;
  }
}

/** A driver may have helpers of its own, so only a name of about the same length counts. */
function isMisspelt(name: string, right: string): boolean {
  return Math.abs(name.length - right.length) < 2 && nearestName(name, [right]) === right;
}

/** Returns what `readKeys` gave, or refuses it. */
export function checkKeyChanges(given: unknown): readonly KeyChange[] {
  const isChange = (change: KeyChange): boolean =>
    Number.isInteger(change?.code) && typeof change.isDown === "boolean";
  if (Array.isArray(given) && given.every(isChange)) return given;
  const wrong = Array.isArray(given) ? given.find((change) => !isChange(change)) : given;
  throw new Error(
    `it must give an array such as [{ code: 1, isDown: true }], and gave ${describe(wrong)}`,
  );
}
