#!/usr/bin/env bash
# Tests the unit tests: how many small faults in core/ and the drivers do they notice?
# usage: run.sh [COUNT] [SEED] [PATH]...        (the defaults are 300, 1, core and the drivers)
# TESTS=keys,layers runs only those test files, and JOBS=1 only one at a time.
set -euo pipefail
cd "$(dirname "$0")/../.."
PATH=$PWD/node_modules/.bin:$PATH
node scripts/ensure_installed.mjs

if [[ ! -d .cache/stryker/node_modules ]]; then
  mkdir -p .cache/stryker
  echo '{ "private": true }' >.cache/stryker/package.json
  (cd .cache/stryker && npm install --no-audit --no-fund @stryker-mutator/instrumenter@9.5.1) >/dev/null
fi
node --import tsx scripts/mutate/mutate.ts "$@"
