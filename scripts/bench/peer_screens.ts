// The npm packages that this library is compared with, each driving a 24x2.
import { once } from "node:events";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { promisify } from "node:util";

/** What every contender can do. */
export interface Screen {
  show(rows: string[]): unknown;
  close(): unknown;
}

/** A panel's lines on the rig's chip. */
export type Pins = { rs: number; enable: number; data: number[] };

const requirePeer = createRequire(resolve(".cache/peers/package.json"));
const SYSFS_BASE = 512;

/** The `lcd` package. */
export async function lcdPackage(pins: Pins): Promise<Screen> {
  const [rs, e, ...data] = [pins.rs, pins.enable, ...pins.data].map((line) => SYSFS_BASE + line);
  const lcd = new (requirePeer("lcd"))({ rs, e, data, cols: 24, rows: 2 });
  await once(lcd, "ready");
  const print = promisify(lcd.print.bind(lcd));
  return {
    async show(rows) {
      for (const [row, text] of rows.entries()) {
        lcd.setCursor(0, row);
        await print(text);
      }
    },
    close: () => lcd.close(),
  };
}

/** `raspberrypi-liquid-crystal`, by its synchronous calls, which are its fastest. */
export function liquidCrystalPackage(address: number): Screen {
  const lcd = new (requirePeer("raspberrypi-liquid-crystal"))(1, address, 24, 2);
  lcd.beginSync();
  return {
    show: (rows) => rows.forEach((text, row) => lcd.printLineSync(row, text)),
    close: () => lcd.closeSync(),
  };
}
