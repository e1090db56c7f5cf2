// A thermostat. Enter opens its menu, which an encoder and its push button are enough to work.
//   npx tsx examples/thermostat.ts    (or deno run -A, or bun; ORBITAL_LCD names a real display)
import { field } from "orbital-lcd";
import { connect } from "orbital-lcd/connect";
import { type ChoiceItem, menu, type NumberItem, type TextItem } from "orbital-lcd/ui";

// The menu keeps each value in its item.
const range = { min: 5, max: 30, step: 0.5, unit: "°C" };
const target: NumberItem = { label: "Target", type: "number", value: 21, ...range };
const mode: ChoiceItem = { label: "Mode", type: "choice", value: "Heat", choices: ["Heat", "Off"] };
const room: TextItem = { label: "Room", type: "text", value: "Küche", maxLength: 12 };
const reset = { label: "Reset target", action: () => target.value = 21 };
const items = [target, mode, { label: "Setup", items: [room, reset] }];

const lcd = await connect();
let celsius = 19.5;
const isHeating = () => mode.value === "Heat" && celsius < target.value;

function render() {
  lcd.show([
    [field(room.value), `${celsius.toFixed(1)}°C`],
    [field(isHeating() ? "Heating" : "Idle"), `→${target.value.toFixed(1)}°C`],
  ]);
}

lcd.onPress(async (key) => {
  if (key !== "enter") return;
  await menu(lcd, items, { title: "Settings", timeoutMs: 30_000 }).closed;
  render();
});
lcd.every(2000, () => {
  celsius = Math.max(15, celsius + (isHeating() ? 0.1 : -0.1)); // Read your sensor here.
  render();
});
render();
