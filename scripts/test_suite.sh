#!/usr/bin/env bash
# Runs one folder of tests/ on Node. The folder's prepare.sh installs or builds what it needs.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH
suite=$1
shift

node scripts/ensure_installed.mjs
[[ ! -f tests/$suite/prepare.sh ]] || bash -euo pipefail "tests/$suite/prepare.sh"
node --import tsx --test --test-concurrency=1 --test-reporter=spec "$@" "tests/$suite"/*.test.ts
