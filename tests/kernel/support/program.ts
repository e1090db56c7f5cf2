// A user's program in a process of its own. usage: program MODE WIRING
import process from "node:process";
import { openDisplay } from "../../../mod.ts";
import { setParameter } from "./kernel.ts";
import { WIRINGS } from "./wirings.ts";

const [mode, ...names] = process.argv.slice(2);

for (const name of names) {
  const { profile, connect, path } = WIRINGS[name];
  const lcd = await openDisplay(profile, connect(), { refreshMs: 60_000 });
  if (mode === "draw") {
    await lcd.show(["New", "Ärger"]);
    if (path) console.log(await lcd.native.readModuleType());
    await lcd.close();
  } else if (mode === "abandon") {
    setParameter("present", 0);
    await lcd.show(["lost"]).catch((error) => console.log(error.code, lcd.state));
  } else {
    for (let frame = 0;; frame++) {
      // New glyphs in each frame keep the wire in the middle of a command most of the time.
      await lcd.show(frame % 2 ? ["ЖЩЯЮБДЖЩ".repeat(3), "ąęłńąęłń"] : ["ŘŠŤŽČĎŘŠ".repeat(3), "▁▂"]);
      if (frame === 2) console.log("streaming");
    }
  }
}
