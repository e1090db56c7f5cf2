#!/usr/bin/env bash
# Runs one folder of tests/ on Node, after installing what it needs.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH
suite=$1
shift

node scripts/ensure_installed.mjs
case $suite in
  lcdd) bash scripts/install_debian.sh lcdproc ;;
  examples) bash scripts/install_debian.sh chromium; tsx scripts/build.ts ;;
  docs) tsx scripts/build.ts ;;
esac
node --import tsx --test --test-concurrency=1 --test-reporter=spec "$@" "tests/$suite"/*.test.ts
