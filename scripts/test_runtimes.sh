#!/usr/bin/env bash
# Runs the same unit tests on Node, Deno and Bun.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH

echo "=== Types"
deno check --quiet tests/types/
echo "=== Node $(node --version)"
node --import tsx --test --test-concurrency="$(nproc 2>/dev/null || echo 2)" --test-reporter=spec tests/unit/*.test.ts
echo "=== Deno $(deno --version | awk 'NR == 1 { print $2 }')"
deno test --no-check --allow-all tests/unit/
echo "=== Bun $(bun --version)"
bun test --timeout 120000 --dots ./tests/unit/
echo "=== Passed on Node, Deno and Bun"
