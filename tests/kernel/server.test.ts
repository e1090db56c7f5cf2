// Targets: node-linux deno bun
import assert from "node:assert/strict";
import { test } from "node:test";
import { openDisplay } from "../../mod.ts";
import { serve } from "../../server/mod.ts";
import { eventually, start, succeed } from "../support/helpers.ts";
import { withGlass } from "./support/glass.ts";
import { plugAll, setParameter } from "./support/kernel.ts";
import { WIRINGS } from "./support/wirings.ts";

test("curl and lcdproc share a display across an unplugging", async () => {
  const wiring = WIRINGS["MOI-AL202C on I²C"];
  setParameter("present", 0);
  const lcd = await openDisplay(wiring.profile, wiring.connect(), { retry: true, onError() {} });
  let lcdproc;
  try {
    const { url, lcdprocPort } = await serve(lcd, { http: 0, lcdproc: 0, rotateMs: 2000 });
    const curl = (path, ...words) =>
      succeed(["curl", "-fsS", "--noproxy", "*", ...words, url + path]);
    const where = ["-s", "127.0.0.1", "-p", String(lcdprocPort)];
    lcdproc = start(["lcdproc", "-f", "-c", "/dev/null", ...where, "U"]);

    for (const text of ["Backup running", "Backup done"]) {
      await curl("screens/backup", "-X", "PUT", "-d", text);
      assert.match(await curl("display"), /"state":"reconnecting"/);
      await withGlass(wiring, async ({ look, shows }) => {
        plugAll();
        await shows([text]);
        await eventually(() => /day.* \d\d:\d\d:\d\d/.test(look().lines()[1]));
        assert.deepEqual(look().violations, []);
      });
      setParameter("present", 0);
      await eventually(() => lcd.state, "reconnecting");
    }
    assert.equal(lcdproc.child.exitCode, null);
  } finally {
    lcdproc?.child.kill("SIGKILL");
    plugAll();
    await lcd.close();
  }
});
