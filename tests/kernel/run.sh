#!/usr/bin/env bash
# Runs the tests of this folder inside the rig, once for each runtime and back end.
# usage: run.sh [node-package | node-linux | deno | bun]...
set -euo pipefail
cd "$(dirname "$0")/../.."
PATH=$PWD/node_modules/.bin:$PATH
node scripts/ensure_installed.mjs
[[ $# -gt 0 ]] || set -- node-package node-linux deno bun

# Without a compiler, npm leaves these optional packages out.
if ! node -e 'require("i2c-bus"), require("onoff")' 2>/dev/null; then
  bash scripts/install_debian.sh make g++ python3
  npm ci --include=dev --include=optional --no-audit --no-fund
fi

# The command is tested as users get it: from the tarball, here with nothing compiled.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
npm pack --silent --pack-destination "$scratch" >/dev/null
(cd "$scratch" && npm init -y && npm install --ignore-scripts --no-audit --no-fund ./*.tgz) >/dev/null

# One file each, since loading hundreds of them is slow on an emulated CPU.
bundle=(esbuild --bundle --format=esm --platform=node --target=es2022 --external:koffi --log-level=warning)
printf 'import "./%s";\n' tests/kernel/*.test.ts | "${bundle[@]}" --outfile=.cache/kernel/all.test.mjs
"${bundle[@]}" tests/kernel/support/program.ts --outfile=.cache/kernel/program.mjs

for target in "$@"; do
  case $target in
    node-package) runner=(BACKEND=package node --test-reporter=spec) ;;
    node-linux) runner=(BACKEND=linux node --test-reporter=spec) ;;
    deno) runner=(BACKEND=auto deno test --no-check --allow-all) ;;
    bun) runner=(BACKEND=auto bun test --timeout 600000) ;;
    *) echo "Unknown target: $target" >&2 && exit 2 ;;
  esac
  echo "=== On the real kernel: $target"
  RIG_SECONDS=1200 tests/kernel/rig/boot "$scratch/$target" \
    env NO_COLOR=1 UNBUILT_INSTALL="$scratch" "${runner[@]}" ./.cache/kernel/all.test.mjs
done
echo "=== Passed on the real kernel: $*"
