#!/usr/bin/env bash
# Installs a tarball or a git URL outside the checkout, and uses it on Node, Deno and Bun.
# usage: smoke.sh TARBALL_OR_URL [NPM_INSTALL_FLAG...]
set -euo pipefail
[[ $# -ge 1 ]] || { echo "usage: smoke.sh TARBALL_OR_URL [NPM_INSTALL_FLAG...]" >&2; exit 2; }
root=$(cd "$(dirname "$0")/.." && pwd)
PATH=$root/node_modules/.bin:$PATH
package=$1
shift
[[ ! -f $package ]] || package=$(realpath "$package")
app=$(mktemp -d)
trap 'rm -rf "$app"' EXIT
cd "$app"

echo '{ "private": true }' >package.json
npm install --no-audit --no-fund --loglevel=error "$@" "$package"

cat >app.mts <<'TS'
import { bar, type Display, LCD0821, LcdError, MOI_AL202C, openDisplay } from "orbital-lcd";
import { backpack } from "orbital-lcd/backpack";
import { gpio } from "orbital-lcd/gpio";
import { i2c } from "orbital-lcd/i2c";
import { memory } from "orbital-lcd/memory";
import { serial } from "orbital-lcd/serial";
import { inspectSystem } from "orbital-lcd/system";

export const wires = [backpack({ bus: 1 }), gpio({ rs: 0, enable: 1, data: [2, 3, 4, 5] }), i2c({ bus: 1 })];

async function main(): Promise<void> {
  const wire = memory();
  await using lcd: Display = await openDisplay(MOI_AL202C, wire);
  await lcd.show([`Łódź 北 ${bar(1, 2)}`]);
  const small = await openDisplay(LCD0821, memory());
  // @ts-expect-error an LCD0821 has no brightness
  const lacking: LcdError = await small.brightness(1).catch((error: unknown) => error);
  const missing = await openDisplay(LCD0821, serial({ path: "no-such-port" }))
    .catch((error) => error instanceof LcdError && error.code);
  const { problem = "usable" } = (await inspectSystem()).i2c.backends[1];
  console.log(wire.lines()[0].trim(), lacking.code, missing, problem);
}
main();
TS
cp app.mts app.cts
tsc --strict --module nodenext --target es2022 app.mts app.cts
deno check --quiet app.mts

expect() {
  local wanted=$1 output
  shift
  output=$("$@" </dev/null)
  [[ $output == *"$wanted"* ]] || { echo "$*: wanted \"$wanted\", got: $output" >&2; exit 1; }
  echo "ok: $*"
}

for runner in "node app.mjs" "node app.cjs" "deno run -A app.mts" "bun app.mts"; do
  expect "Łódź Bei ██ UNSUPPORTED NOT_FOUND usable" $runner
done
for runner in "npx --no-install" "deno run -A npm:" "bun x --bun --no-install"; do
  [[ $runner == *: ]] || runner+=" "
  expect "│21°C " ${runner}orbital-lcd show "21°C"
done
