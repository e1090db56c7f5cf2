// The one-file command for arm64, alone in its folder, on the arm64 kernel.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { before, test } from "node:test";
import { succeed } from "../../support/helpers.ts";
import { assertDrew, form, runForms } from "./forms.ts";

// The guest has no broker, so the server's own port stands in. The MQTT client only has to load.
const CONFIG = `version = 1
display = "backpack:1?device=mop-al242a"
mqtt = "mqtt://127.0.0.1:8420"
http = 8420
[[screens]]
rows = ["{host}"]
`;

const SCRIPT = `
./orbital-lcd serve --config status.toml >/tmp/serve.log 2>&1 &
until ./orbital-lcd show --to http://127.0.0.1:8420 Hi 2>/dev/null; do
  kill -0 $! || { cat /tmp/serve.log; exit 1; }
done
kill $! && wait $! && echo served
for display in 'i2c:1?device=moi-al202c' 'backpack:1?device=mop-al242a' \\
  'serial:/dev/ttyS1?device=lcd0821' 'gpio:?rs=25&enable=24&data=23,17,18,22&device=mop-al242a'; do
  ./orbital-lcd show --display "$display" 'Łódź 5°C' '서울' || exit
done
`;

let result;

before(async () => {
  await succeed(["bash", "scripts/executables.sh", "arm64"]);
  const files = { "orbital-lcd": "executables/orbital-lcd-linux-arm64" };
  const folder = form("executable", "sh script", files);
  writeFileSync(`${folder}/script`, SCRIPT);
  writeFileSync(`${folder}/status.toml`, CONFIG);
  result = (await runForms("arm64", ["executable"])).executable;
});

test("it serves a config that uses MQTT", () => assert.equal(result.log, "served\nexit 0\n"));

test("it draws through I²C, GPIO and serial", () => assertDrew(result));
