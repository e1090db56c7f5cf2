import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";

/** Runs `body` with an empty folder, and a function that saves a file there and gives its path. */
export async function withScratch(body) {
  const folder = realpathSync(mkdtempSync(`${tmpdir()}/scratch-`));
  const save = (
    name,
    content,
  ) => (writeFileSync(`${folder}/${name}`, content), `${folder}/${name}`);
  try {
    return await body(save, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
