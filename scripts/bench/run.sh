#!/usr/bin/env bash
# Measures this library and its peers in one run. docs/performance.md gives the method.
# usage: run.sh [bytes | pacing | host | rig]...
set -euo pipefail
cd "$(dirname "$0")/../.."
PATH=$PWD/node_modules/.bin:$PATH
node scripts/ensure_installed.mjs
[[ $# -gt 0 ]] || set -- bytes pacing host rig

# Compiled beforehand, as users get it: tsx would add work of its own to every function.
bundle() {
  esbuild --bundle --format=esm --platform=node --target=es2022 --external:koffi --log-level=warning \
    "scripts/bench/$1.ts" --outfile=".cache/bench/$1.mjs"
}

on_each_runtime() {
  bundle "$1"
  node ".cache/bench/$1.mjs"
  deno run --allow-all ".cache/bench/$1.mjs"
  bun ".cache/bench/$1.mjs"
}

install_peers() {
  [[ -f .cache/peers/installed ]] && return
  bash scripts/install_debian.sh make g++ python3
  mkdir -p .cache/peers
  echo '{ "private": true }' >.cache/peers/package.json
  (cd .cache/peers && npm install --no-audit --no-fund lcd@3.1.1 raspberrypi-liquid-crystal@1.20.0) >/dev/null
  touch .cache/peers/installed
}

for part in "$@"; do
  case $part in
    bytes) bash scripts/install_debian.sh lcdproc; tsx scripts/bench/wire_bytes.ts ;;
    pacing) on_each_runtime pacing ;;
    host) tsx scripts/build.ts; on_each_runtime host ;;
    rig)
      install_peers
      bundle peers
      tests/kernel/rig/boot .cache/bench/out node .cache/bench/peers.mjs
      ;;
    *) echo "Unknown part: $part" >&2 && exit 2 ;;
  esac
done
