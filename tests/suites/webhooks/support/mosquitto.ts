// Debian's Mosquitto, on a loopback port of its own. It keeps nothing over a restart.
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { eventually, run, start, succeed } from "../../../support/helpers.ts";
import { freePort } from "../../../support/lcdd.ts";

/** Runs `body` with a broker that has not started yet. Its users are `tester` and `lcd`. */
export async function withMosquitto(body) {
  const folder = mkdtempSync(`${tmpdir()}/mosquitto-`);
  // Started by root, Mosquitto reads its files as a user of its own.
  chmodSync(folder, 0o755);
  const port = String(await freePort());
  const login = ["-h", "127.0.0.1", "-p", port, "-u", "tester", "-P", "tester"];
  writeFileSync(`${folder}/conf`, `listener ${port} 127.0.0.1\npassword_file ${folder}/users\n`);
  let program;
  const stop = async () => (program?.child.kill("SIGKILL"), await program?.ended);
  try {
    await body({
      folder,
      url: `mqtt://lcd@127.0.0.1:${port}`,
      stop,
      log: () => program.output.stderr,
      /** Starts it anew, with this password for `lcd`. */
      async start(password) {
        await stop();
        writeFileSync(`${folder}/users`, `tester:tester\nlcd:${password}\n`);
        await succeed(["mosquitto_passwd", "-U", `${folder}/users`]);
        chmodSync(`${folder}/users`, 0o644);
        program = start(["/usr/sbin/mosquitto", "-c", `${folder}/conf`]);
        await eventually(() => / running\n/.test(program.output.stderr));
      },
      publish: (topic, text, ...flags) =>
        succeed(["mosquitto_pub", ...login, "-q", "1", "-t", topic, "-m", text, ...flags]),
      /** The message that a topic has retained, or else its next one within a second. */
      read: async (topic) =>
        (await run(["mosquitto_sub", ...login, "-t", topic, "-C", "1", "-W", "1"])).stdout.trim(),
    });
  } finally {
    await stop();
    rmSync(folder, { recursive: true });
  }
}
