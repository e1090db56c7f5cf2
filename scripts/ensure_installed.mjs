// Installs the dependencies on a fresh clone. Plain JavaScript, since nothing is installed yet.
// With --demo it installs only what runs the source: no Deno, no Bun and nothing native.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { dependencies, devDependencies } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const NPM_CI = "npm ci --no-audit --no-fund --loglevel=error";

function lacksAny(packages) {
  return Object.keys(packages).some((name) => !fs.existsSync(`node_modules/${name}/package.json`));
}

function install(command, cwd) {
  const { status } = spawnSync(command, { cwd, shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** npm cannot install a part of a project, so the part is installed as a project of its own. */
function installOnly(packages) {
  const staging = ".cache/demo";
  fs.rmSync(staging, { recursive: true, force: true });
  fs.mkdirSync(staging, { recursive: true });
  fs.writeFileSync(join(staging, "package.json"), JSON.stringify({ dependencies: packages }));
  fs.copyFileSync("package-lock.json", join(staging, "package-lock.json"));
  // esbuild's binary is an optional dependency.
  install(`${NPM_CI} --ignore-scripts --include=optional`, staging);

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

if (process.argv.includes("--demo")) {
  const packages = { ...dependencies, tsx: devDependencies.tsx };
  if (lacksAny(packages)) {
    console.error(`Installing what the demo needs: ${Object.keys(packages).join(", ")}`);
    installOnly(packages);
  }
} else if (lacksAny({ ...dependencies, ...devDependencies })) {
  const command = process.versions.deno
    ? `"${process.execPath}" install`
    : `${NPM_CI} --include=dev`;
  console.error(`Installing the dependencies: ${command}`);
  install(command, ".");
}
