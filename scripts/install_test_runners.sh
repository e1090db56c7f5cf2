#!/usr/bin/env bash
# Installs Jest and Vitest into .cache/test_runners. Only the tests of the package and the docs use them.
set -euo pipefail
cd "$(dirname "$0")/.."
# Vitest 5 needs Node 22.
wanted="jest@30.5.2 vitest@4.1.12"
folder=.cache/test_runners

[[ $(cat $folder/installed 2>/dev/null) != "$wanted" ]] || exit 0
mkdir -p $folder
echo '{ "private": true }' >$folder/package.json
(cd $folder && npm install --no-audit --no-fund --loglevel=error $wanted) >/dev/null
echo "$wanted" >$folder/installed
