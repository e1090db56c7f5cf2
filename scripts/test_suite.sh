#!/usr/bin/env bash
# Runs one folder of tests/suites/ on Node. The folder's prepare.sh installs or builds what it needs.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH
suite=$1
shift

node scripts/ensure_installed.mjs
[[ ! -f tests/suites/$suite/prepare.sh ]] || bash -euo pipefail "tests/suites/$suite/prepare.sh"
node --import tsx --test --test-concurrency=1 --test-reporter=spec "$@" "tests/suites/$suite"/*.test.ts
