import { hd44780, openDisplay } from "../../mod.ts";
import { memory } from "../../transports/memory.ts";

/** What a test needs to work an app by keys: `press("down enter")` gives the visible rows. */
export function keyed(wire) {
  const rows = async (ms = 0) => {
    await wire.advance(ms);
    return wire.lines().map((line) => line.trimEnd());
  };
  const press = async (keys) => {
    for (const key of keys.split(" ")) {
      wire.press(key);
      wire.release(key);
      await wire.advance(0);
    }
    return await rows();
  };
  return { rows, press };
}

/** A panel on manual timers, with "App" drawn on it, and the errors that it has reported. */
export async function openKeyed(cols = 16, rows = 2) {
  const wire = memory({ timers: "manual" });
  const errors = [];
  const onError = (error) => errors.push(error.message);
  const lcd = await openDisplay(hd44780({ cols, rows }), wire, { onError });
  await lcd.show("App");
  return { lcd, wire, errors, ...keyed(wire) };
}
