// A page's script. The test drives `lcd`, and reads `wire` and `errors`.
import { gauge, hd44780, MOI_AL202C, openDisplay, scroll } from "orbital-lcd";
import { memory } from "orbital-lcd/memory";

globalThis.open = async (model) => {
  const [wire, errors] = [memory(), []];
  const profile = model === "panel" ? hd44780({ cols: 20, rows: 2 }) : MOI_AL202C;
  const lcd = await openDisplay(profile, wire, { onError: (error) => errors.push(error) });
  const lines = () => wire.lines().map((line) => line.trim());
  Object.assign(globalThis, { lcd, wire, errors, lines, gauge, scroll });
};
