// A system monitor for Deno: the load and the memory in use.
//
//   deno run --allow-sys=loadavg,systemMemoryInfo examples/deno_monitor.ts
//   deno run --allow-sys=loadavg,systemMemoryInfo --allow-ffi examples/deno_monitor.ts --i2c=1
//
// Without --i2c it draws in the terminal. --frames=N ends it after that many.
import { bar, MOI_AL202C, openDisplay, sparkline } from "orbital-lcd";
import { i2c } from "orbital-lcd/i2c";
import { terminal } from "orbital-lcd/preview";

function flag(name: string): number | undefined {
  const value = Deno.args.find((arg) => arg.startsWith(`--${name}=`))?.split("=")[1];
  return value === undefined ? undefined : Number(value);
}

const [bus, frames = Infinity] = [flag("i2c"), flag("frames")];
await using lcd = await openDisplay(MOI_AL202C, bus === undefined ? terminal() : i2c({ bus }));

let loads: number[] = [];
for (let frame = 1;; frame++) {
  const [load] = Deno.loadavg();
  const { total, available } = Deno.systemMemoryInfo();
  const used = 1 - available / total;
  loads = [...loads.slice(-9), load];

  // A loose wire must not end the monitor; the screen comes back by itself.
  await lcd.show([
    `Load ${load.toFixed(1).padStart(4)} ${
      sparkline(loads, { min: 0, max: navigator.hardwareConcurrency })
    }`,
    `RAM ${(used * 100).toFixed(0).padStart(4)}% ${bar(used, 10)}`,
  ]).catch((error) => console.error(error.message));

  if (frame >= frames) break;
  await new Promise((resolve) => setTimeout(resolve, 1000));
}
