#!/usr/bin/env bash
# Runs the same unit tests on Node, Deno and Bun.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH
files=$(sh scripts/unit_tests.sh)

echo "=== Types"
deno check --quiet tests/types/
echo "=== Node $(node --version)"
node --import tsx --test --test-concurrency="$(nproc 2>/dev/null || echo 2)" --test-reporter=spec $files
echo "=== Deno $(deno --version | awk 'NR == 1 { print $2 }')"
deno test --no-check --allow-all $files
echo "=== Bun $(bun --version)"
bun test --timeout 120000 --dots $files
echo "=== Passed on Node, Deno and Bun"
