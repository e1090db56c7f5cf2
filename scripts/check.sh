#!/usr/bin/env bash
# Format and lint on all code; strict types and doc comments on the source.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH
node scripts/ensure_installed.mjs

deno fmt --check
deno lint
deno check ./*.ts core devices transports cli sdk internal ui server
deno doc --lint mod.ts connect.ts driver.ts ui/mod.ts server/mod.ts transports/*.ts
deno publish --dry-run --allow-dirty --quiet
echo "Format, lint, types, doc comments and the Deno package are in order"
