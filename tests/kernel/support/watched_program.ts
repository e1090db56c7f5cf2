// Holds every kind of wire and never ends, as an app does. A file that imports it calls `hold`.
import { LK204_25, openDisplay } from "../../../mod.ts";
import { buttons } from "../../../transports/gpio.ts";
import { serial } from "../../../transports/serial.ts";
import { WIRINGS } from "./wirings.ts";

export async function hold(label) {
  const onError = ({ code }) => console.log(code);
  for (const name of ["MOI-AL202C on I²C", "MOP on 4-bit GPIO"]) {
    const inputs = name.includes("GPIO") ? [buttons({ up: 5 })] : [];
    const lcd = await openDisplay(WIRINGS[name].profile, WIRINGS[name].connect(), {
      inputs,
      onError,
    });
    lcd.onKey(() => {});
    await lcd.show([label]);
  }
  const keypad = await openDisplay(LK204_25, serial({ path: "/dev/ttyS1" }), { onError });
  keypad.onKey(() => {});
  // The keypad's port is watched only after its first poll, which nothing answers here.
  await new Promise((resolve) => setTimeout(resolve, 1500));
  console.log(label);
  await new Promise(() => setInterval(() => {}, 1000));
}
