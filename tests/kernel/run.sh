#!/usr/bin/env bash
# Runs the tests of this folder on the real kernel. rig/README.md describes targets and settings.
# usage: run.sh [TARGET]... [FILE.test.ts]...        (the default is all of both)
set -euo pipefail
cd "$(dirname "$0")/../.."
PATH=$PWD/node_modules/.bin:$PATH
node scripts/ensure_installed.mjs

# These run the test files inside one boot each. The slowest comes first.
RUNTIMES=(node-linux node-package deno bun)
# These are test files of shipped/, which run on the host and boot guests of their own.
SHIPPED=(arm shipping executable)

built=.cache/kernel
install=$PWD/$built/install
targets=()
files=()
for argument in "$@"; do
  if [[ $argument == *.test.ts ]]; then
    files+=("tests/kernel/${argument#tests/kernel/}")
  elif [[ " ${RUNTIMES[*]} ${SHIPPED[*]} " == *" $argument "* ]]; then
    targets+=("$argument")
  else
    echo "Neither a test file nor one of ${RUNTIMES[*]} ${SHIPPED[*]}: $argument" >&2
    exit 2
  fi
done
if [[ ${#targets[@]} -eq 0 ]]; then
  targets=("${RUNTIMES[@]}")
  [[ ${#files[@]} -gt 0 ]] || targets+=("${SHIPPED[@]}")
fi
[[ ${#files[@]} -gt 0 ]] || files=(tests/kernel/*.test.ts)

# Prints the test files of a target. A line "// Targets: a b" keeps a file to those runtimes.
files_for() {
  local file wanted
  if [[ " ${SHIPPED[*]} " == *" $1 "* ]]; then
    echo tests/kernel/shipped/{"$1".test.ts,forms.ts}
    return
  fi
  for file in "${files[@]}"; do
    wanted=$(sed -n 's#^// Targets: ##p' "$file")
    if [[ " ${wanted:-$1} " == *" $1 "* ]]; then echo "$file"; fi
  done
}

# Makes one file of many, since loading hundreds is slow on an emulated CPU.
bundle() {
  esbuild --bundle --format=esm --platform=node --target=es2022 --external:koffi --log-level=warning "$@"
}

# Installs the package as users get it: from the tarball, here with nothing compiled.
install_package() {
  rm -rf "$install"
  mkdir -p "$install"
  npm pack --silent --pack-destination "$install" >/dev/null
  echo '{ "private": true }' >"$install/package.json"
  (cd "$install" && npm install --prefer-offline --ignore-scripts --no-audit --no-fund ./*.tgz) >/dev/null
}

run_target() {
  local target=$1 runner environment=(env NO_COLOR=1 UNBUILT_INSTALL="$install")
  case $target in
    node-package) runner=(BACKEND=package node --test-reporter=spec) ;;
    node-linux) runner=(BACKEND=linux node --test-reporter=spec) ;;
    deno) runner=(BACKEND=auto deno test --no-check --allow-all) ;;
    bun) runner=(BACKEND=auto bun test --timeout 600000) ;;
    *)
      "${environment[@]}" node --import tsx --test-reporter=spec "tests/kernel/shipped/$target.test.ts"
      return
      ;;
  esac
  printf 'import "./%s";\n' $(files_for "$target") | bundle --outfile="$built/$target.test.mjs" &&
    RIG_SECONDS=${RIG_SECONDS:-1500} tests/kernel/rig/boot "$built/out/$target" \
      "${environment[@]}" "${runner[@]}" "./$built/$target.test.mjs"
}

# Runs a target, and prints all its output at its end, so that two at once do not mix.
report_on() {
  local started=$SECONDS result=passed
  run_target "$1" >"$built/$1.log" 2>&1 || result=FAILED
  printf '\n%s\n' "=== On the real kernel: $1 $result in $((SECONDS - started)) s" >>"$built/$1.log"
  flock "$built" cat "$built/$1.log"
}

chosen=()
for target in "${targets[@]}"; do
  [[ -z $(files_for "$target") ]] || chosen+=("$target")
done
[[ ${#chosen[@]} -gt 0 ]] || { echo "None of those files runs on ${targets[*]}" >&2 && exit 2; }

# Without a compiler, npm leaves these optional packages out.
if ! node -e 'require("i2c-bus"), require("onoff")' 2>/dev/null; then
  bash scripts/install_debian.sh make g++ python3
  npm ci --include=dev --include=optional --no-audit --no-fund
fi
if grep -q UNBUILT_INSTALL $(for target in "${chosen[@]}"; do files_for "$target"; done); then
  [[ -n ${KEEP_INSTALL:-} && -d $install/node_modules ]] || install_package
fi
if [[ ${files[*]} == *server* ]]; then bash scripts/install_debian.sh curl lcdproc lcdproc-extra-drivers; fi
bundle tests/kernel/support/*program.ts --outdir=$built --out-extension:.js=.mjs

for target in "${chosen[@]}"; do
  rm -f "$built/$target.log"
  while [[ $(jobs -pr | wc -l) -ge ${RIG_JOBS:-$(nproc)} ]]; do wait -n || true; done
  report_on "$target" &
done
wait

echo "=== Summary"
status=0
for target in "${chosen[@]}"; do
  verdict=$(tail -1 "$built/$target.log")
  echo "$verdict"
  grep -o 'NOT RUN: .*' "$built/$target.log" || true
  [[ $verdict == *" passed in "* ]] || status=1
done
exit $status
