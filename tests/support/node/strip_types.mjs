// A loader for TypeScript. Unlike tsx, it adds no code that keeps the name of each function.
import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";

export function load(url, context, next) {
  const file = new URL(url);
  if (!file.pathname.endsWith(".ts")) return next(url, context);
  const { code } = transformSync(readFileSync(file, "utf8"), { loader: "ts", target: "es2022" });
  return { format: "module", source: code, shortCircuit: true };
}
