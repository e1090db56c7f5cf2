import process from "node:process";
import { LcdError, messageOf } from "../../core/errors.ts";
import { invalid } from "../../core/validate.ts";
import type { BackendName } from "./types.ts";

/** The runtime that this is. */
export const RUNTIME: "node" | "deno" | "bun" = process.versions.deno
  ? "deno"
  : process.versions.bun
  ? "bun"
  : "node";

/** How to load the two built-in back ends of one transport. */
export interface Backends<B> {
  /** The order in which `"auto"` tries them: the faster one first. */
  readonly order: readonly ["package", "linux"] | readonly ["linux", "package"];
  readonly package: () => Promise<B>;
  readonly linux: () => Promise<B>;
}

/** Checks a transport's `backend` option. */
export function checkBackend<B>(call: string, backend: BackendName | B = "auto"): BackendName | B {
  const isName = backend === "auto" || backend === "package" || backend === "linux";
  if (isName || typeof (backend as { open?: unknown } | null)?.open === "function") return backend;
  throw invalid(`${call}: backend`, `"auto", "package", "linux" or an object with open()`, backend);
}

/** Loads the back end that was asked for. */
export async function loadBackend<B>(choice: BackendName | B, backends: Backends<B>): Promise<B> {
  if (choice === "package") return await backends.package();
  if (choice === "linux") return await backends.linux();
  if (choice !== "auto") return choice;
  if (RUNTIME !== "node") return await backends.linux();
  const [first, second] = backends.order;
  return await backends[first]().catch((firstError: unknown) =>
    backends[second]().catch((cause: LcdError) => {
      if (cause.code !== "UNSUPPORTED") throw cause;
      const message = `No back end works here. ${messageOf(firstError)}. ${cause.message}`;
      throw new LcdError("UNSUPPORTED", message, { cause });
    })
  );
}

/** Loads an optional package. On Deno and Bun they fail, hang or abort, so it does not even try. */
export async function loadPackage<T>(name: string, linuxOnly: boolean): Promise<T> {
  if (RUNTIME !== "node") {
    throw new LcdError(
      "UNSUPPORTED",
      `The ${name} package works only on Node; on ${RUNTIME} use the "linux" back end`,
    );
  }
  if (linuxOnly && process.platform !== "linux") {
    throw new LcdError("UNSUPPORTED", `The ${name} package needs Linux, not ${process.platform}`);
  }
  try {
    const loaded = await import(name);
    return loaded.default ?? loaded;
  } catch (cause) {
    throw new LcdError(
      "UNSUPPORTED",
      `The ${name} package is not installed, or was not built; run npm install ${name}, or use ` +
        `the "linux" back end`,
      { cause },
    );
  }
}
