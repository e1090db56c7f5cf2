// Checked by the compiler and never run. An expected error that does not come fails the check.
import { checkDevice, defineDevice } from "../../driver.ts";
import { type Display, openDisplay, type Profile } from "../../mod.ts";
import { i2c } from "../../transports/i2c.ts";
import { emulator, memory } from "../../transports/memory.ts";
import { serial } from "../../transports/serial.ts";

const device = defineDevice(
  {
    name: "Pole",
    cols: 20,
    rows: 2,
    interfaces: ["serial"],
    capabilities: ["brightness"],
    options: { font: 1 },
  },
  {
    driver: ({ send, profile }) =>
      Promise.resolve({
        setUp: () => send([profile.options.font]),
        write: (row, col, codes) => send([row, col, ...codes]),
        brightness: (level) => send([level]),
        native: { beep: (ms: number) => send([7, ms]).then(() => "done") },
      }),
  },
);

const lcd = await openDisplay({ ...device, cols: 16 }, serial({ path: "/dev/ttyUSB0" }));
await lcd.brightness(1).show(["Hello"]);
export const answer: string = await lcd.native.beep(1);
export const asAny: [Display, Profile, string[]] = [lcd, device, await checkDevice(device)];
emulator(device).feed([1]);
await openDisplay(device, memory());

// @ts-expect-error it has no contrast
lcd.contrast(1);
// @ts-expect-error nor another family's commands
lcd.native.readModuleType();
// @ts-expect-error a command's arguments are the driver's
lcd.native.beep("long");
// @ts-expect-error it is not on I²C
await openDisplay(device, i2c({ bus: 1 }));
// @ts-expect-error a driver needs setUp
defineDevice({ name: "X", cols: 1, rows: 1, interfaces: ["i2c"] }, { driver: () => ({}) });
