import type { NativeTable } from "../../core/screen/protocol.ts";
import { checkBytes, checkInteger, checkOneOf } from "../../core/validate.ts";
import { MAX_NATIVE_BYTES, range } from "../../core/screen/native_support.ts";
import type { MatrixOrbitalDriver } from "./driver.ts";
import { encode, Op } from "./encoder.ts";
import { command, drawing, loading } from "./native_screen.ts";
import { SETTING, SWITCHING } from "./native_settings.ts";
import type { MatrixOrbitalExtras, RawCommand } from "./native_types.ts";

const LARGE_DIGIT = { cols: 3, rows: 4 };

/** The commands that an MOI lacks, and `raw`. */
export const EXTRA_COMMANDS: NativeTable<MatrixOrbitalDriver, MatrixOrbitalExtras & RawCommand> = {
  initLargeDigits: {
    needs: ["largeDigits"],
    prepare: (driver) => loading(driver, [Op.initLargeDigits]),
  },

  largeDigit: {
    needs: ["largeDigits"],
    prepare(driver, col, digit) {
      const { cols } = driver.context.profile;
      checkInteger("native.largeDigit: col", col, 0, cols - LARGE_DIGIT.cols);
      checkInteger("native.largeDigit: digit", digit, 0, 9);
      const cells = range(col, LARGE_DIGIT.rows, cols)
        .flatMap((first) => range(first, LARGE_DIGIT.cols));
      return drawing(driver, [Op.largeDigit, col + 1, digit], { cells });
    },
  },

  led: {
    needs: ["leds"],
    prepare(driver, led, color) {
      const { profile } = driver.context;
      checkInteger("native.led: led", led, 1, profile.limits.outputs >> 1);
      checkOneOf("native.led: color", color, ["off", "red", "green", "yellow"]);
      const bothOn = profile.quirks.ledDark === "both-off" ? "yellow" : "off";
      const switches = (["red", "green"] as const).map((own, index) => {
        const on = color === own || color === bothOn;
        return encode({ type: "output", output: 2 * led - 1 + index, on }, profile);
      });
      return {
        async run() {
          for (const bytes of switches) await driver.sendNative(bytes, SWITCHING);
        },
      };
    },
  },

  keyLight: {
    needs: ["keyLight"],
    prepare(driver, level) {
      checkInteger("native.keyLight: level", level, 0, 255);
      return command(driver, level === 0 ? [Op.keyLightOff] : [Op.keyLight, level], {}, SETTING);
    },
  },

  raw: {
    prepare(driver, given) {
      const bytes = checkBytes("native.raw: bytes", given, 1, MAX_NATIVE_BYTES);
      return { effect: () => ({ forgets: true }), run: () => driver.sendRaw(bytes) };
    },
  },
};
