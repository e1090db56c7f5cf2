// What both npm builds start from: entry points from deno.json, metadata from package.json.
import { readFileSync } from "node:fs";

const { "./cli": cli, ...modules }: Record<string, string> =
  JSON.parse(readFileSync("deno.json", "utf8")).exports;

/** The source file behind each import path. */
export const MODULES: Readonly<Record<string, string>> = modules;

/** The source file of the command. */
export const CLI: string = cli;

/** The root package.json. */
export const PACKAGE = JSON.parse(readFileSync("package.json", "utf8"));
