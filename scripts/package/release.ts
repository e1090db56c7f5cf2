import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { finishBuild } from "./finish.ts";
import { entryFields, PACKAGE } from "./manifest.ts";
import { save } from "./output.ts";

/** Makes what dnt has left in `folder` into the same package that `npm pack` gives. */
export async function finishRelease(folder: string): Promise<void> {
  await finishBuild(folder);
  // dnt's copy of the source is there for source maps, which the bundles do not have.
  rmSync(join(folder, "src"), { recursive: true, force: true });
  for (const name of ["LICENSE", "README.md", "docs", "systemd"]) {
    cpSync(name, join(folder, name), { recursive: true });
  }
  const path = join(folder, "package.json");
  const { module: _module, ...generated } = JSON.parse(readFileSync(path, "utf8"));
  // dnt makes every package that it sees imported a plain dependency, whose failure fails ours.
  const { dependencies, optionalDependencies } = PACKAGE;
  const manifest = { ...generated, ...entryFields("."), dependencies, optionalDependencies };
  save(path, `${JSON.stringify(manifest, undefined, 2)}\n`);
}
