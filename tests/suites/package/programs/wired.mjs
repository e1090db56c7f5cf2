// Needs a table, and native code: only the C library can tell that the port is not there.
import { LCD0821, openDisplay } from "orbital-lcd";
import { memory } from "orbital-lcd/memory";
import { serial } from "orbital-lcd/serial";

async function main() {
  const wire = memory();
  const lcd = await openDisplay(LCD0821, wire);
  const width = lcd.measure("北京");
  await lcd.show(["北京"]);
  const port = serial({ path: "no-such-port" });
  const { code } = await openDisplay(LCD0821, port).catch((error) => error);
  console.log(wire.lines()[0].trim(), width, code);
}
main();
