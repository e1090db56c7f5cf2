#!/usr/bin/env bash
# Builds the command as one file for each 64-bit Linux, with Bun inside, into executables/.
# usage: executables.sh [arm64|x64]...
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH
node scripts/ensure_installed.mjs
npm run --silent build
[[ $# -gt 0 ]] || set -- arm64 x64

# Bun's packages on npm. The x64 one needs no AVX, which tests/suites/executable checks.
declare -A PACKAGES=([arm64]=bun-linux-aarch64 [x64]=bun-linux-x64)
for arch in "$@"; do
  package=${PACKAGES[$arch]:?Choose arm64 or x64}@$(bun --version)
  runtime=.cache/executables/$package
  if [[ ! -f $runtime/bin/bun ]]; then
    mkdir -p "$runtime"
    (cd "$runtime" && tar -xzf "$(npm pack --silent "@oven/$package")" --strip-components=1)
  fi
  # Bun would otherwise obey a .env or a bunfig.toml in whichever folder the command is run.
  # It must read package.json files, to find a plug-in that is a package.
  bun build --compile --bytecode --target="bun-linux-$arch" \
    --compile-executable-path="$runtime/bin/bun" \
    --no-compile-autoload-dotenv --no-compile-autoload-bunfig --compile-autoload-package-json \
    scripts/executable_main.cjs --outfile="executables/orbital-lcd-linux-$arch"
done
