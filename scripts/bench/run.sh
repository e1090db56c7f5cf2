#!/usr/bin/env bash
# Measures this library and its peers in one run. docs/performance.md gives the method.
# usage: run.sh [PART]...    A part is a file scripts/bench/PART.sh. The default is all of them.
#
# A part runs from the project's root, with the tools on its PATH and the functions below.
set -euo pipefail
cd "$(dirname "$0")/../.."
PATH=$PWD/node_modules/.bin:$PATH
node scripts/ensure_installed.mjs

# Compiles scripts/bench/NAME.ts to .cache/bench/NAME.mjs. tsx would add work to every function.
bundle() {
  esbuild --bundle --format=esm --platform=node --target=es2022 --log-level=warning \
    --external:koffi --external:bun:ffi "scripts/bench/$1.ts" --outfile=".cache/bench/$1.mjs"
}

# Runs scripts/bench/NAME.ts on Node, Deno and Bun.
on_each_runtime() {
  bundle "$1"
  node ".cache/bench/$1.mjs"
  deno run --allow-all ".cache/bench/$1.mjs"
  bun ".cache/bench/$1.mjs"
}

# Installs the libraries that ours is compared with into .cache/peers.
install_peers() {
  [[ -f .cache/peers/installed ]] && return
  bash scripts/install_debian.sh make g++ python3
  mkdir -p .cache/peers
  echo '{ "private": true }' >.cache/peers/package.json
  (cd .cache/peers && npm install --no-audit --no-fund lcd@3.1.1 raspberrypi-liquid-crystal@1.20.0) >/dev/null
  touch .cache/peers/installed
}
export -f bundle on_each_runtime install_peers

known=$(basename --suffix=.sh scripts/bench/*.sh | grep -vx run)
[[ $# -gt 0 ]] || set -- $known
for part in "$@"; do
  grep -qxF -- "$part" <<<"$known" || { echo "Unknown part: $part. The parts are:" $known >&2; exit 2; }
done
for part in "$@"; do
  bash -euo pipefail "scripts/bench/$part.sh"
done
