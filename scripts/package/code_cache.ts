// Runs at the start of the built command. Compiling is a third of what a `show` costs beyond Node
// itself, so V8's bytecode is kept in the user's cache folder from one run to the next. Node 22 can
// do that by itself, but Node 20 cannot.
import fs from "node:fs";
import Module from "node:module";
import { basename, dirname, isAbsolute, join } from "node:path";
import process from "node:process";
import { Script } from "node:vm";

/** Loads a CommonJS file into `require`'s cache with saved bytecode. Where it cannot, it does nothing. */
export function preload(path: string, require: NodeJS.Require): void {
  const file = cacheFileFor(path);
  if (!file || !fs.existsSync(path)) return;
  const cachedData = readIfOurs(file);
  const source = `(function (exports, require, module, __filename) {${
    fs.readFileSync(path, "utf8")
  }\n})`;
  const script = new Script(source, { filename: path, cachedData });
  const module = require.cache[path] = new Module(path);
  script.runInThisContext()(module.exports, require, module, path);
  module.loaded = true;
  if (cachedData && !script.cachedDataRejected) return;
  // V8 compiles a function at its first call, so the bytecode is complete only after a good run.
  process.once("exit", (status) => status === 0 && save(file, script));
}

function cacheFileFor(path: string): string | undefined {
  const { env, versions, argv } = process;
  const isWanted = !env.NODE_DISABLE_COMPILE_CACHE && !env.NODE_V8_COVERAGE;
  const folder = env.XDG_CACHE_HOME || env.HOME && join(env.HOME, ".cache");
  if (!isWanted || versions.bun || versions.deno || !folder || !isAbsolute(folder)) return;
  // Only the commands that scripts run again and again are worth a file.
  if (!["show", "clear", "set"].includes(argv[2])) return;
  // A chunk's name holds a hash of its code.
  const name = [argv[2], basename(path, ".js"), process.version, process.arch].join("-");
  return join(folder, "orbital-lcd", name);
}

/** Bytecode is run unchecked, so it is taken only from a file that nobody else could have written. */
function readIfOurs(file: string): Uint8Array | undefined {
  try {
    const fd = fs.openSync(file, "r");
    try {
      const { uid, mode } = fs.fstatSync(fd);
      const othersMayWrite = (mode & 0o022) !== 0;
      return uid === process.geteuid!() && !othersMayWrite ? fs.readFileSync(fd) : undefined;
    } finally {
      fs.closeSync(fd);
    }
  } catch {
    return undefined;
  }
}

function save(file: string, script: Script): void {
  const draft = `${file}.${process.pid}`;
  try {
    // Under sudo, HOME may be another user's, who must not be left with a folder of root's.
    const folders = [dirname(file), dirname(dirname(file)), dirname(dirname(dirname(file)))];
    if (fs.statSync(folders.find(fs.existsSync)!).uid !== process.geteuid!()) return;
    fs.mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    const fd = fs.openSync(draft, "wx", 0o600);
    try {
      fs.writeFileSync(fd, script.createCachedData());
      // A power cut must not leave half a file under the real name.
      fs.fsyncSync(fd);
      fs.renameSync(draft, file);
    } finally {
      fs.closeSync(fd);
      fs.rmSync(draft, { force: true });
    }
  } catch {
    // A full or read-only disk only makes the next start as slow as this one.
  }
}
