import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { succeed } from "../../support/helpers.ts";
import { IMPORT_PATHS } from "./projects.ts";

const PROGRAM = `
${IMPORT_PATHS.map((path, index) => `export * as entry${index} from "${path}";`).join("\n")}
import { LCD0821, openDisplay } from "orbital-lcd";
import { memory } from "orbital-lcd/memory";

export async function main(): Promise<void> {
  await using lcd = await openDisplay(LCD0821, memory());
  // @ts-expect-error an LCD0821 has no brightness
  lcd.brightness(1);
}
`;

/** The flags that users compile with, and the files to compile that way. */
export const COMPILATIONS = {
  nodenext: ["--module", "nodenext", "types.mts", "types.cts"],
  bundler: ["--module", "esnext", "--moduleResolution", "bundler", "types.ts"],
  node10: ["--module", "commonjs", "--moduleResolution", "node10", "types.ts"],
};

/** Compiles a program that imports every entry point, with our declarations checked as well. */
export function compile(folder, flags) {
  for (const extension of ["ts", "mts", "cts"]) {
    writeFileSync(join(folder, `types.${extension}`), PROGRAM);
  }
  const strict = ["--strict", "--target", "es2022", "--skipDefaultLibCheck", "--noEmit"];
  return succeed(["tsc", ...strict, ...flags], { cwd: folder });
}
