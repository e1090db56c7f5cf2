import { describe, LcdError } from "../errors.ts";
import type { Capability, Profile } from "../profile/profile.ts";
import type { DeviceDriver } from "./types.ts";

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
  const { jumpCost = 0 } = driver;
  if (!Number.isFinite(jumpCost) || jumpCost < 0) {
    return `has ${describe(jumpCost)} for jumpCost, which must be a number from 0 up`;
  }
}
