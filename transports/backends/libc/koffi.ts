import process from "node:process";
import { LcdError, messageOf, printable } from "../../../core/errors.ts";
import { ownRequire } from "../runtime.ts";

/** A function that koffi has bound. */
export interface KoffiFunction {
  (...args: unknown[]): number;
  /** Calls it on another thread. The last argument is a callback. */
  async(...args: unknown[]): void;
}

/** What this library uses of koffi. Its own types are not used, as it may not be installed. */
export interface Koffi {
  load(path: null): { func(name: string, result: string, parameters: string[]): KoffiFunction };
  errno(): number;
  address(buffer: ArrayBuffer): bigint;
  node: {
    poll(
      fd: number,
      options: { readable: boolean },
      listener: (status: number, events: { readable: boolean }) => void,
    ): { close(): void; ref(): void; unref(): void };
  };
}

/** The one file that a bundle needs beside it. docs/shipping.md names it. */
const SHIPPED_FILE = "koffi.node";

/** The folder of koffi's binary, and musl's name for the architecture. */
const BUILDS: Readonly<Record<string, { folder: string; musl: string }>> = {
  x64: { folder: "linux_x64", musl: "x86_64" },
  arm64: { folder: "linux_arm64", musl: "aarch64" },
  arm: { folder: "linux_armhf", musl: "armhf" },
};

/** The minor version of glibc 2 that koffi's binary for 32-bit ARM needs. */
const ARM_GLIBC_MINOR = 34;

let loaded: Koffi | undefined;

/** Loads koffi where that is safe. Elsewhere it throws `UNSUPPORTED`, with a remedy that works there. */
// deno-lint-ignore require-await
export async function loadKoffi(): Promise<Koffi> {
  if (loaded) return loaded;
  const obstacle = process.arch === "arm" ? armObstacle() : undefined;
  if (obstacle) {
    throw unsupported(
      `needs koffi, which does not run ${obstacle}. The packages i2c-bus, onoff and serialport do`,
    );
  }
  // The shipped file comes first, so that a bundle never takes a koffi that happens to lie above it.
  const shipped = findFile("./", SHIPPED_FILE);
  // Node's search for the package and koffi's for its binary take longer than loading that does.
  // The path leads through koffi's own folder, which under pnpm is a link.
  const binary = shipped ?? findFile("koffi", `koffi/../${binaryName()}`);
  try {
    return loaded = binary ? loadBinary(binary) : ownRequire()("koffi") as Koffi;
  } catch (cause) {
    if (binary) {
      const remedy = shipped ? `Replace it with ${binaryName()}` : "Run npm install koffi here";
      throw unsupported(
        `could not load ${printable(binary)} (${messageOf(cause)}). ${remedy}`,
        cause,
      );
    }
    throw unsupported(
      `could not load koffi (${
        messageOf(cause)
      }): run npm install koffi. A bundle needs the file ` +
        `${SHIPPED_FILE} beside it: copy node_modules/${binaryName()} there`,
      cause,
    );
  }
}

function unsupported(problem: string, cause?: unknown): LcdError {
  return new LcdError("UNSUPPORTED", `The "linux" back end ${problem}`, { cause });
}

/** Why koffi cannot be loaded on this 32-bit ARM machine, if it cannot. */
function armObstacle(): string | undefined {
  const require = ownRequire();
  // Loading koffi on ARMv6 is a segmentation fault. The processor decides that, and Node's build
  // only stands in for it, since a Node built for ARMv6 also runs on later boards.
  const machine: string = require("node:os").machine();
  const built = (process.config.variables as { arm_version?: string }).arm_version;
  const version = machine === "aarch64" ? 8 : Number(/^armv(\d+)/.exec(machine)?.[1] ?? built);
  if (!(version >= 7)) return "on ARMv6 (Pi Zero, Pi 1)";

  const glibc = glibcVersion();
  if (!glibc) return "on 32-bit ARM without glibc";
  if (Number(glibc.split(".")[1]) >= ARM_GLIBC_MINOR) return undefined;
  return `on 32-bit ARM with glibc ${glibc}, as it needs 2.${ARM_GLIBC_MINOR} (Bookworm)`;
}

function glibcVersion(): string | undefined {
  const report: { excludeNetwork?: boolean; getReport(): unknown } = process.report;
  const { excludeNetwork = false } = report;
  // A report would otherwise look up the name of every open connection.
  report.excludeNetwork = true;
  try {
    return (report.getReport() as { header: { glibcVersionRuntime?: string } }).header
      .glibcVersionRuntime;
  } finally {
    report.excludeNetwork = excludeNetwork;
  }
}

/** Where koffi's binary for this machine lies inside `node_modules`. */
function binaryName(): string {
  const { folder = `linux_${process.arch}`, musl } = BUILDS[process.arch] ?? {};
  // Debian can have musl installed beside glibc, so there the question is what this process uses.
  const isMusl = exists(`/lib/ld-musl-${musl}.so.1`) && !glibcVersion();
  const variant = isMusl ? folder.replace("linux", "musl") : folder;
  return `@koromix/koffi-linux-${process.arch}/${variant}/${SHIPPED_FILE}`;
}

/** Looks for a file in the folders where `require` would look for `request`. */
function findFile(request: string, file: string): string | undefined {
  return ownRequire().resolve.paths(request)?.map((folder) => `${folder}/${file}`).find(exists);
}

function exists(path: string): boolean {
  return ownRequire()("node:fs").existsSync(path);
}

function loadBinary(path: string): Koffi {
  const module = { exports: {} };
  process.dlopen(module, path);
  return module.exports as Koffi;
}
