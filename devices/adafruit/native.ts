import type { Caret } from "../../core/screen/device_state.ts";
import type { Effect, NativeCommand, NativeTable } from "../../core/screen/protocol.ts";
import { checkBoolean, checkBytes } from "../../core/validate.ts";
import { characterBytes, MAX_NATIVE_BYTES, screenCodes } from "../../core/screen/native_support.ts";
import type { AdafruitDriver } from "./driver.ts";
import { Op, PREFIX } from "./encoder.ts";
import type { AdafruitNative } from "./native_types.ts";

const TOP_LEFT: Caret = { kind: "ours", cell: 0 };

function command(driver: AdafruitDriver, body: number[], effect: Effect): NativeCommand<void> {
  return { effect: () => effect, run: () => driver.write([PREFIX, ...body]) };
}

/** The backpack's own commands. */
export const ADAFRUIT_COMMANDS: NativeTable<AdafruitDriver, AdafruitNative> = {
  clear: {
    prepare: (driver) =>
      command(driver, [Op.clear], { cells: driver.costModel.order, caret: TOP_LEFT }),
  },

  home: { prepare: (driver) => command(driver, [Op.home], { caret: TOP_LEFT }) },

  defineCharacter: {
    prepare(driver, slot, bitmap) {
      const body = [Op.defineCharacter, ...characterBytes("native.defineCharacter", slot, bitmap)];
      return command(driver, body, { defines: [slot] });
    },
  },

  saveAutoScroll: {
    prepare(driver, on) {
      checkBoolean("native.saveAutoScroll: on", on);
      // The last cell may have been blank until now.
      return { effect: () => ({ repaint: !on }), run: () => driver.saveAutoScroll(on) };
    },
  },

  saveSize: { prepare: (driver) => ({ run: () => driver.saveSize() }) },

  saveStartupScreen: {
    prepare(driver, rows) {
      const codes = screenCodes("native.saveStartupScreen: rows", rows, driver.context);
      return { run: () => driver.save(Op.startupScreen, codes) };
    },
  },

  raw: {
    prepare(driver, given) {
      const bytes = checkBytes("native.raw: bytes", given, 1, MAX_NATIVE_BYTES);
      return { effect: () => ({ forgets: true }), run: () => driver.sendRaw(bytes) };
    },
  },
};
