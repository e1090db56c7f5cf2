#!/usr/bin/env bash
# Runs the tests of this folder inside the rig, in one boot for each target.
# usage: run.sh [TARGET]... [FILE.test.ts]...        (see rig/README.md; the default is all of both)
set -euo pipefail
cd "$(dirname "$0")/../.."
PATH=$PWD/node_modules/.bin:$PATH
node scripts/ensure_installed.mjs

EVERY_RUNTIME=(node-package node-linux deno bun)
built=.cache/kernel
targets=()
files=()
for argument in "$@"; do
  case $argument in
    node-package | node-linux | deno | bun) targets+=("$argument") ;;
    *.test.ts) files+=("tests/kernel/${argument#tests/kernel/}") ;;
    *) echo "Neither a target nor a test file: $argument" >&2 && exit 2 ;;
  esac
done
[[ ${#targets[@]} -gt 0 ]] || targets=("${EVERY_RUNTIME[@]}")
[[ ${#files[@]} -gt 0 ]] || files=(tests/kernel/*.test.ts)

# Prints the chosen files that run on a target. A line "// Targets: a b" keeps a file to those.
files_for() {
  local file wanted
  for file in "${files[@]}"; do
    wanted=$(sed -n 's#^// Targets: ##p' "$file")
    if [[ " ${wanted:-${EVERY_RUNTIME[*]}} " == *" $1 "* ]]; then echo "$file"; fi
  done
}

# One file each, since loading hundreds of them is slow on an emulated CPU.
bundle() {
  esbuild --bundle --format=esm --platform=node --target=es2022 --external:koffi --log-level=warning "$@"
}

# Without a compiler, npm leaves these optional packages out.
if ! node -e 'require("i2c-bus"), require("onoff")' 2>/dev/null; then
  bash scripts/install_debian.sh make g++ python3
  npm ci --include=dev --include=optional --no-audit --no-fund
fi

# The command is tested as users get it: from the tarball, here with nothing compiled.
install=$PWD/$built/install
if grep -q UNBUILT_INSTALL "${files[@]}" && [[ -z ${KEEP_INSTALL:-} || ! -d $install/node_modules ]]; then
  rm -rf "$install"
  mkdir -p "$install"
  npm pack --silent --pack-destination "$install" >/dev/null
  echo '{ "private": true }' >"$install/package.json"
  (cd "$install" && npm install --prefer-offline --ignore-scripts --no-audit --no-fund ./*.tgz) >/dev/null
fi
bundle tests/kernel/support/*program.ts --outdir=$built --out-extension:.js=.mjs

for target in "${targets[@]}"; do
  chosen=$(files_for "$target")
  [[ -n $chosen ]] || continue
  printf 'import "./%s";\n' $chosen | bundle --outfile="$built/$target.test.mjs"
  case $target in
    node-package) runner=(BACKEND=package node --test-reporter=spec) ;;
    node-linux) runner=(BACKEND=linux node --test-reporter=spec) ;;
    deno) runner=(BACKEND=auto deno test --no-check --allow-all) ;;
    bun) runner=(BACKEND=auto bun test --timeout 600000) ;;
  esac
  echo "=== On the real kernel: $target"
  RIG_SECONDS=${RIG_SECONDS:-1200} tests/kernel/rig/boot "$built/out/$target" \
    env NO_COLOR=1 UNBUILT_INSTALL="$install" "${runner[@]}" "./$built/$target.test.mjs"
done
echo "=== Passed on the real kernel: ${targets[*]}"
