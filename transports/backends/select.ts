import process from "node:process";
import { LcdError, messageOf } from "../../core/errors.ts";
import { invalid } from "../../core/validate.ts";
import { isWorkerThread, ownRequire, RUNTIME } from "./runtime.ts";
import type { BackendName } from "./types.ts";

/** How to load the two built-in back ends of one transport. */
export interface Backends<B> {
  /** The order in which `"auto"` tries them: the faster one first. */
  readonly order: readonly ["package", "linux"] | readonly ["linux", "package"];
  readonly package: () => Promise<B>;
  readonly linux: () => Promise<B>;
}

/** These use the main thread's event loop from any thread, which crashes a worker's process. */
const MAIN_THREAD_PACKAGES = ["onoff", "serialport"];
/** These have no prebuilt binary. */
const COMPILED_PACKAGES = ["onoff", "i2c-bus"];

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

/** Loads an optional package, unless it would fail, hang or crash here. */
// deno-lint-ignore require-await
export async function loadPackage<T>(name: string, linuxOnly: boolean): Promise<T> {
  const refusal = (why: string, options?: { cause: unknown }): LcdError =>
    new LcdError("UNSUPPORTED", `The ${name} package ${why}`, options);
  if (RUNTIME !== "node") {
    throw refusal(`works only on Node; on ${RUNTIME} use the "linux" back end`);
  }
  if (linuxOnly && process.platform !== "linux") {
    throw refusal(`needs Linux, not ${process.platform}`);
  }
  if (MAIN_THREAD_PACKAGES.includes(name) && isWorkerThread()) {
    throw refusal("can crash in a worker thread; open the display on the main thread");
  }
  try {
    return ownRequire()(name);
  } catch (cause) {
    const tools = COMPILED_PACKAGES.includes(name)
      ? ", with a compiler at hand (sudo apt install make g++ python3)"
      : "";
    // npm install does not compile a package that is there already.
    const command = isInstalled(name) ? "npm rebuild" : "npm install";
    throw refusal(`is not installed, or was not built; run ${command} ${name}${tools}`, { cause });
  }
}

function isInstalled(name: string): boolean {
  try {
    return Boolean(ownRequire().resolve(name));
  } catch {
    return false;
  }
}
