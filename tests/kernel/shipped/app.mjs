// A user's program that uses every wire. It has no top-level await, so that it bundles as CommonJS.
import { LCD0821, MOI_AL202C, MOP_AL242A, openDisplay } from "orbital-lcd";
import { backpack } from "orbital-lcd/backpack";
import { buttons, gpio } from "orbital-lcd/gpio";
import { i2c } from "orbital-lcd/i2c";
import { serial } from "orbital-lcd/serial";

const printCode = (error) => console.log(error.code);

async function main() {
  const pins = { rs: 25, enable: 24, data: [23, 17, 18, 22] };
  const displays = [
    await openDisplay(MOI_AL202C, i2c({ bus: 1 })),
    await openDisplay(MOP_AL242A, backpack({ bus: 1 })),
    await openDisplay(LCD0821, serial({ path: "/dev/ttyS1" })),
    await openDisplay(MOP_AL242A, gpio(pins), { inputs: [buttons({ enter: 5 })] }),
  ];
  // The second row needs the transliteration table, which is loaded on demand.
  for (const lcd of displays) await lcd.show(["Łódź 5°C", "서울"]);

  console.log(await displays[0].native.readModuleType());
  await openDisplay(MOP_AL242A, backpack({ bus: 1 })).catch(printCode);
  await openDisplay(MOP_AL242A, backpack({ bus: 1, address: 0x3f })).catch(printCode);

  // The prompt is repeated, since the buttons' lines are taken some time after the listener comes.
  const prompt = setInterval(() => console.log("press"), 300);
  const { key } = await new Promise((resolve) => displays[3].onKey(resolve));
  clearInterval(prompt);
  console.log(key);
  for (const lcd of displays) await lcd.close();
}

main().catch((error) => console.log(`${error.code}: ${error.message}`));
