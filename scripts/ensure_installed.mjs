// Installs the dependencies on a fresh clone. Plain JavaScript, since nothing is installed yet.
// With --demo or --build it installs only what that needs: no Deno, no Bun and nothing to compile.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { dependencies, devDependencies } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const ALL = { ...dependencies, ...devDependencies };
const FOR_THE_DEMO = [...Object.keys(dependencies), "bidi-js", "zod", "tsx"];
const FOR_THE_BUILD = [...FOR_THE_DEMO, "@types/node", "rolldown", "typescript"];
const PARTS = { "--demo": FOR_THE_DEMO, "--build": FOR_THE_BUILD };

// npm passes its own settings on to this script, as in `npm pack --dry-run`.
const NPM_CI = "npm ci --dry-run=false --no-audit --no-fund --loglevel=error";

function install(command, cwd) {
  const { status } = spawnSync(command, { cwd, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** npm cannot install a part of a project, so the part is installed as a project of its own. */
function installOnly(names) {
  const staging = ".cache/staging";
  const packages = Object.fromEntries(names.map((name) => [name, ALL[name]]));
  fs.rmSync(staging, { recursive: true, force: true });
  fs.mkdirSync(staging, { recursive: true });
  fs.writeFileSync(join(staging, "package.json"), JSON.stringify({ dependencies: packages }));
  fs.copyFileSync("package-lock.json", join(staging, "package-lock.json"));
  // The binaries of esbuild and Rolldown are optional dependencies.
  install(`${NPM_CI} --prefix=. --ignore-scripts --include=optional`, staging);

  const { packages: installed } = JSON.parse(
    fs.readFileSync(join(staging, "node_modules/.package-lock.json"), "utf8"),
  );
  for (const path of Object.keys(installed).filter((path) => path.startsWith("node_modules/"))) {
    if (fs.existsSync(path)) continue;
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.renameSync(join(staging, path), path);
  }
  fs.rmSync(staging, { recursive: true });
}

const wanted = PARTS[process.argv[2]] ?? Object.keys(ALL);
const missing = wanted.filter((name) => !fs.existsSync(`node_modules/${name}/package.json`));
if (missing.some((name) => !FOR_THE_BUILD.includes(name))) {
  const command = process.versions.deno
    ? `"${process.execPath}" install`
    : `${NPM_CI} --include=dev`;
  console.error(`Installing the dependencies: ${command}`);
  install(command, ".");
} else if (missing.length > 0) {
  console.error(`Installing ${missing.join(", ")}`);
  installOnly(missing);
}
