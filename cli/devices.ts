import type { Arguments } from "./arguments.ts";
import { modelNamed, MODELS } from "./models.ts";
import { print, table } from "./terminal.ts";

const WIRING_FLAGS = { i2c: "--i2c", serial: "--serial", parallel: "--gpio --backpack" };

/** The `devices` command. */
export async function devices({ words: [name] }: Arguments): Promise<void> {
  if (name !== undefined) return await print(JSON.stringify(modelNamed(name), null, 2));
  await print(table([
    ["MODEL", "SIZE", "ROM", "WIRING"],
    ...MODELS.map(({ name, cols, rows, charset, interfaces }) => [
      name,
      `${cols}x${rows}`,
      charset,
      interfaces.map((wire) => WIRING_FLAGS[wire]).join(" "),
    ]),
    ["16x2, 20x4, ...", "any HD44780", "a00", WIRING_FLAGS.parallel],
  ]));
}
