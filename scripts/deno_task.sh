#!/bin/sh
# Installs what is missing, then runs deno with these arguments. A task cannot name deno itself:
# `deno task` finds the copy in node_modules/.bin first, and tries to load that binary as a script.
set -e
PATH=${PATH#*:}:$PWD/node_modules/.bin
deno run --allow-all scripts/ensure_installed.mjs
exec deno "$@"
