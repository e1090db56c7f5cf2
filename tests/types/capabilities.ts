// Checked by the compiler and never run. An expected error that does not come fails the check.
import { type Display, LCD0821, MOI_AL202C, MOP_AL242A, openDisplay } from "../../mod.ts";
import { backpack } from "../../transports/backpack.ts";
import { i2c } from "../../transports/i2c.ts";
import { memory } from "../../transports/memory.ts";
import { serial } from "../../transports/serial.ts";

const moi = await openDisplay(MOI_AL202C, i2c({ bus: 1 }));
const small = await openDisplay(LCD0821, serial({ path: "port" }));
const panel = await openDisplay(MOP_AL242A, backpack({ bus: 1 }));

await moi.clear().brightness(1).gpo(1, true).write("x");
await small.contrast(1).backlight(true);
export const version: number = await moi.native.readVersion();
export const all: Display[] = [moi, small, panel, await openDisplay(LCD0821, memory())];

// @ts-expect-error an LCD0821 has no brightness
small.brightness(1);
// @ts-expect-error nor has a chain on it
small.clear().write("x").brightness(1);
// @ts-expect-error nor has it EEPROM
small.native.saveContrast(1);
// @ts-expect-error an MOP has no serial interface
await openDisplay(MOP_AL242A, serial({ path: "port" }));
// @ts-expect-error an MOI is no HD44780
await openDisplay(MOI_AL202C, backpack({ bus: 1 }));
// @ts-expect-error an MOP has no outputs
panel.gpo(1, true);
// @ts-expect-error nor Matrix Orbital's commands
panel.native.readModuleType();
// @ts-expect-error nor the other way round
moi.native.shiftDisplay("left");
