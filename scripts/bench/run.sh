#!/usr/bin/env bash
# Measures this library and its peers in one run. docs/performance.md gives the method.
# usage: run.sh [bytes | pacing | host | rig]...
set -euo pipefail
cd "$(dirname "$0")/../.."
PATH=$PWD/node_modules/.bin:$PATH
node scripts/ensure_installed.mjs
[[ $# -gt 0 ]] || set -- bytes pacing host rig

on_each_runtime() {
  node --import tsx "$1"
  deno run --allow-all "$1"
  bun "$1"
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
    bytes) bash scripts/install_debian.sh lcdproc && tsx scripts/bench/wire_bytes.ts ;;
    pacing) on_each_runtime scripts/bench/pacing.ts ;;
    host) tsx scripts/build.ts && on_each_runtime scripts/bench/host.ts ;;
    rig)
      install_peers
      esbuild --bundle --format=esm --platform=node --external:koffi --log-level=warning \
        scripts/bench/peers.ts --outfile=.cache/bench/peers.mjs
      tests/kernel/rig/boot .cache/bench/out node .cache/bench/peers.mjs
      ;;
    *) echo "Unknown part: $part" >&2 && exit 2 ;;
  esac
done
