import { O_RDONLY } from "./libc.ts";
import { loadedLibc } from "./load.ts";
import { ownRequire, RUNTIME } from "../runtime.ts";

/** The text of a short file under `/sys`, or undefined if it cannot be read. */
export function readSystemFile(path: string): string | undefined {
  try {
    const text = RUNTIME === "deno"
      ? readWithLibc(path)
      : ownRequire()("node:fs").readFileSync(path, "utf8");
    return text?.trim();
  } catch {
    return undefined;
  }
}

/** Deno's own calls would ask for every permission before reading there. */
function readWithLibc(path: string): string | undefined {
  const libc = loadedLibc();
  if (!libc) return undefined;
  const fd = libc.open(path, O_RDONLY);
  try {
    const bytes = new Uint8Array(256);
    return new TextDecoder().decode(bytes.subarray(0, libc.read(fd, bytes)));
  } finally {
    libc.close(fd);
  }
}
