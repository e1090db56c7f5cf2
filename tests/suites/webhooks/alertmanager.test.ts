// Debian's Alertmanager, on loopback and with clustering off, with the recipe from the docs.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { test } from "node:test";
import { eventually, start } from "../../support/helpers.ts";
import { freePort } from "../../support/lcdd.ts";
import { httpRequest, withServer } from "../../support/server.ts";

const TOKEN = "correct-horse";
const RECIPE = /```yaml\n(route:[^]*?)```/.exec(readFileSync("docs/mqtt.md", "utf8"))[1];

for (
  const [query, firing, resolved] of [
    ["", ["firing: DiskFull", "/srv is at 97%"], ["resolved: DiskFull", "/srv is at 97%"]],
    ["&template={alerts.0.labels.instance}%0A{status}", ["nas", "firing"], ["nas", "resolved"]],
  ]
) {
  test(`an alert and its end reach the display ${query ? "with" : "without"} a template`, () =>
    withServer({ token: TOKEN }, async ({ server, shows }) => {
      const folder = mkdtempSync(`${tmpdir()}/alertmanager-`);
      const config = RECIPE.replace(
        /url: "?http:\/\/[^/]+\/([^"\s]+)"?/,
        `url: "${server.url}$1${query}"`,
      )
        .replace(/credentials_file: .*/, `credentials_file: ${folder}/token`)
        .replace("route:", "route:\n  group_wait: 0s\n  group_interval: 1s");
      assert.deepEqual(config.match(/https?:\/\/[^/]+\//g), [server.url]);
      writeFileSync(`${folder}/token`, TOKEN);
      writeFileSync(`${folder}/config.yml`, config);
      const address = `127.0.0.1:${await freePort()}`;
      const program = start([
        "prometheus-alertmanager",
        `--config.file=${folder}/config.yml`,
        `--storage.path=${folder}`,
        `--web.listen-address=${address}`,
        "--cluster.listen-address=",
      ]);
      const report = (times) => {
        const labels = { alertname: "DiskFull", instance: "nas" };
        const body = JSON.stringify([{
          labels,
          annotations: { summary: "/srv is at 97%" },
          ...times,
        }]);
        return httpRequest(`http://${address}`, "POST", "/api/v2/alerts", body, {
          "content-type": "application/json",
        }).then(({ status }) => status, () => program.output.stderr);
      };
      try {
        const startsAt = new Date(Date.now() - 60_000);
        await eventually(() => report({ startsAt }), 200);
        await shows(...firing);
        assert.equal(await report({ startsAt, endsAt: new Date() }), 200);
        await shows(...resolved);
      } finally {
        program.child.kill("SIGKILL");
        await program.ended;
        rmSync(folder, { recursive: true });
      }
    }));
}
