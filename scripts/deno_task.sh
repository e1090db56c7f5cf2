#!/bin/sh
# Runs a task of deno.json. A task cannot name deno itself: `deno task` finds the copy in
# node_modules/.bin first, and tries to load that binary as a script.
# usage: deno_task.sh start|test [ARGUMENT...]
set -e
PATH=${PATH#*:}:$PWD/node_modules/.bin
task=$1
shift

if [ "$task" = test ]; then
  deno run --allow-all scripts/ensure_installed.mjs
  exec deno test --no-check --allow-all $(sh scripts/unit_tests.sh) "$@"
elif [ -d node_modules/zod ]; then
  exec deno run cli/main.ts demo "$@"
else
  # Without package.json, Deno fetches only the packages that the demo imports.
  DENO_NO_PACKAGE_JSON=1 exec deno run --node-modules-dir=none cli/main.ts demo "$@"
fi
