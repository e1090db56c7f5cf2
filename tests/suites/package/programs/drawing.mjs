// Needs every kind of lazy module, but calls no function that brings one along by a static import.
import { hd44780, LcdError, MOI_AL202C, openDisplay } from "orbital-lcd";
import { memory } from "orbital-lcd/memory";

const codeOf = (error) => error instanceof LcdError && error.code;

async function main() {
  const results = [];
  for (const profile of [hd44780({ cols: 16, rows: 2 }), { ...MOI_AL202C, name: "Mine" }]) {
    const wire = memory();
    const lcd = await openDisplay(profile, wire);
    results.push(lcd.measure("北京"));
    await lcd.show(["Łódź 北京", "שלום"]);
    results.push(...wire.lines().map((line) => line.trim()));
    wire.unplug();
    results.push(await lcd.show(["gone"]).catch((error) => error instanceof LcdError));
    await lcd.close().catch(() => {});
  }
  results.push(await openDisplay({ ...MOI_AL202C, cols: 0 }, memory()).catch(codeOf));
  console.log(results.join(" | "));
}
main();
