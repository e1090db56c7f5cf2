#!/usr/bin/env bash
# Runs the type tests, and the same unit tests on Node, Deno and Bun, all at once.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH
tests=$(sh scripts/unit_tests.sh)

names=()
pids=()
# Each one's output is printed whole afterwards, so that they do not mix.
start() {
  names+=("$1")
  "${@:2}" >".cache/unit_$1.log" 2>&1 &
  pids+=($!)
}
trap 'kill "${pids[@]}" 2>/dev/null' INT TERM

echo "Testing on Node $(node --version), Deno $(deno --version | awk 'NR == 1 { print $2 }') and Bun $(bun --version)"
start types deno check --quiet tests/types/
start Bun bun test --timeout 120000 --dots "$tests"
start Deno deno test --no-check --allow-all "$tests"
start Node node --import ./tests/support/node/set_up.mjs --test-reporter=spec "$tests"

failed=()
for index in "${!names[@]}"; do
  wait "${pids[index]}" || failed+=("${names[index]}")
  echo "=== ${names[index]}"
  cat ".cache/unit_${names[index]}.log"
done
[[ ${#failed[@]} -eq 0 ]] || { echo "=== FAILED: ${failed[*]}" && exit 1; }
echo "=== Passed on Node, Deno and Bun in $SECONDS s"
