import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, messageOf, printable } from "../../core/errors.ts";
import { badInput, isObject } from "../../core/validate.ts";
import { defineProfile, type LcdError, type Profile } from "../../mod.ts";

/** The profile that a module exports by default. `name` is a file, or a package of this folder. */
export async function loadPlugin(name: string): Promise<Profile> {
  const wrong = (problem: string): LcdError => badInput(`--plugin ${printable(name)}: ${problem}`);
  const url = urlOf(name);
  if (!url) throw wrong("there is no such file, nor a package of that name in this folder");
  let module: { default?: unknown };
  try {
    module = await import(/* webpackIgnore: true */ /* @vite-ignore */ url);
  } catch (error) {
    const isTypeScript = (error as { code?: string })?.code === "ERR_UNKNOWN_FILE_EXTENSION";
    const remedy = isTypeScript ? ". This Node runs no TypeScript; give it a .mjs file" : "";
    throw wrong(`it cannot be loaded: ${messageOf(error)}${remedy}`);
  }
  // A compiler that writes CommonJS puts the default export one level down.
  const exported = (module.default as typeof module | undefined)?.default ?? module.default;
  if (!isObject(exported)) {
    throw wrong(`its default export must be the result of defineDevice, not ${describe(exported)}`);
  }
  try {
    return defineProfile(exported as unknown as Profile);
  } catch (error) {
    throw wrong(messageOf(error));
  }
}

/** Only code that is on this machine already is loaded, so a URL gives nothing. */
function urlOf(name: string): string | undefined {
  if (existsSync(name) && statSync(name).isFile()) return pathToFileURL(name).href;
  const folder = existsSync(name) ? resolve(name) : name;
  try {
    const file = resolveModule(folder);
    return isAbsolute(file) ? pathToFileURL(file).href : undefined;
  } catch (error) {
    // A package that only `import` can load is left to the runtime, which looks beside this one.
    return (error as { code?: string }).code === "ERR_PACKAGE_PATH_NOT_EXPORTED" ? name : undefined;
  }
}

function resolveModule(name: string): string {
  const { Bun } = globalThis as { Bun?: { resolveSync(name: string, folder: string): string } };
  try {
    return createRequire(resolve("package.json")).resolve(name);
  } catch (error) {
    // Bun's `require` calls a package that only `import` can load missing.
    if (Bun) return Bun.resolveSync(name, resolve());
    throw error;
  }
}
