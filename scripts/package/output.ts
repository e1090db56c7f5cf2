import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import * as esbuild from "esbuild";

/** Writes a file, making its folder. A file that starts with `#!` can be run. */
export function save(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}

/** Runs esbuild without writing anything. A warning fails the build. */
export async function bundle(
  options: esbuild.BuildOptions,
): Promise<{ outputFiles: esbuild.OutputFile[]; metafile: esbuild.Metafile }> {
  const result = await esbuild.build({
    bundle: true,
    target: "es2022",
    outbase: ".",
    logLevel: "silent",
    logOverride: { "import-is-undefined": "error" },
    ...options,
    write: false,
    metafile: true,
  });
  if (result.warnings.length === 0) return result;
  throw new Error((await esbuild.formatMessages(result.warnings, { kind: "error" })).join(""));
}

/**
 * Escapes what esbuild leaves outside ASCII, which is in regular expressions and comments. One such
 * character makes Node decode the whole file the slow way, and keep it at twice the size.
 */
export function toAscii(code: string): string {
  // In a raw string an escape would mean something else.
  const raw = code.match(/\.raw`[^`]*`/g) ?? [];
  if (raw.some((text) => /\P{ASCII}/u.test(text))) return code;
  return code.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
