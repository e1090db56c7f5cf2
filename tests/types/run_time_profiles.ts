// Checked by the compiler and never run. An expected error that does not come fails the check.
import {
  type Display,
  field,
  gauge,
  LCD0821,
  MOI_AL202C,
  MOP_AL242A,
  openDisplay,
} from "../../mod.ts";
import { memory } from "../../transports/memory.ts";

const choice = Math.random() < 0.5;
const module = await openDisplay(choice ? MOI_AL202C : LCD0821, memory());
const either = await openDisplay(choice ? MOI_AL202C : MOP_AL242A, memory());

await module.clear().contrast(1).gpo(1, true);
await module.native.readModuleType();
await either.backlight(true).show([1, ["a", field(2), gauge(0.5)]]);
await either.native.home();
export const displays: Display[] = [module, either];

// @ts-expect-error only one of the candidates has a brightness
module.brightness(1);
// @ts-expect-error or EEPROM
module.native.saveContrast(1);
// @ts-expect-error an MOP has no contrast, on a chain either
either.clear().contrast(1);
// @ts-expect-error and none of Matrix Orbital's commands
either.native.readModuleType();

if (either.can("contrast")) await either.clear().contrast(1).backlight(true);
if (either.can("gpo") && either.can("brightness")) {
  await Promise.all([either.gpo(1, true), either.brightness(1)]);
}
if (either.can("color") && either.can("brightness")) await either.color(1, 2, 3).brightness(1);
// @ts-expect-error one call says nothing of another
if (either.can("contrast")) either.brightness(1);
// @ts-expect-error there is no such call
either.can("contrst");

export async function tint(lcd: Display): Promise<void> {
  if (lcd.can("color")) await lcd.color(1, 2, 3).show("x");
  else await lcd.show("plain");
  // @ts-expect-error a layer has no settings
  lcd.layer().backlight(true);
}
