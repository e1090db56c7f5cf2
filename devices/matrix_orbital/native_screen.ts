import { checkCell } from "../../core/screen/checks.ts";
import { withModes } from "../../core/screen/device_state.ts";
import type {
  Effect,
  NativeCommand,
  NativeState,
  NativeTable,
} from "../../core/screen/protocol.ts";
import {
  checkBoolean,
  checkInteger,
  checkOneOf,
  checkOptions,
  checkText,
} from "../../core/validate.ts";
import {
  characterBytes,
  EVERY_SLOT,
  MAX_NATIVE_BYTES,
  range,
  romCodes,
} from "../../core/screen/native_support.ts";
import { afterDroppedText, positionOf, stepped, toCaret, writeEffect } from "./cursor_rules.ts";
import type { MatrixOrbitalDriver, NativeSend } from "./driver.ts";
import { Lock, Op, PREFIX } from "./encoder.ts";
import type { MatrixOrbitalGraphics, MatrixOrbitalText } from "./native_types.ts";

const TOP_LEFT = /* @__PURE__ */ toCaret({ row: 0, col: 0 });

/** A command whose effect is known beforehand. */
export function command(
  driver: MatrixOrbitalDriver,
  body: number[],
  effect: Effect = {},
  how: NativeSend = {},
): NativeCommand<void> {
  return {
    effect: () => effect,
    run: () => driver.sendNative([PREFIX, ...body], how),
    afterFailure: (error) => driver.afterFailure(how, error),
  };
}

/** A command that draws a bar or a digit. The manuals do not say where those leave the cursor. */
export function drawing(
  driver: MatrixOrbitalDriver,
  body: number[],
  effect: Effect,
): NativeCommand<void> {
  const whole = { shows: EVERY_SLOT, losesCursor: true, ...effect };
  return command(driver, body, whole, { blockedBy: Lock.display });
}

/** A command that fills all eight glyph slots (MOI 6.4 to 6.11, LCD0821 4). */
export function loading(driver: MatrixOrbitalDriver, body: number[]): NativeCommand<void> {
  return command(driver, body, { defines: EVERY_SLOT, losesCursor: true });
}

function stepping(driver: MatrixOrbitalDriver, op: number, by: 1 | -1): NativeCommand<void> {
  const { profile } = driver.context;
  return {
    ...command(driver, [op]),
    usesCursor: true,
    effect({ caret }) {
      const from = positionOf(profile, caret);
      const to = stepped(profile, from, by);
      // What lies beyond the end of a row differs by firmware.
      return { caret: toCaret(to), losesCursor: to.row !== from.row || from.col === profile.cols };
    },
  };
}

function modeChange(
  driver: MatrixOrbitalDriver,
  op: number,
  changes: Record<string, boolean>,
): NativeCommand<void> {
  return {
    ...command(driver, [op], {}, { remembered: true }),
    effect: ({ modes }) => ({ modes: withModes(modes, changes) }),
  };
}

/** Text, cursor, custom characters, bars and digits: MOI 5 and 6, LCD0821 3 and 4. */
export const SCREEN_COMMANDS: NativeTable<
  MatrixOrbitalDriver,
  MatrixOrbitalText & MatrixOrbitalGraphics
> = {
  write: {
    prepare(driver, text) {
      const { profile, typesetter } = driver.context;
      const codes = checkText("native.write: text", text).split(/([\b\f\r\n])/).flatMap(
        (part, index) => index % 2 ? [part.charCodeAt(0)] : romCodes(part, typesetter),
      );
      checkInteger("native.write: the number of bytes", codes.length, 0, MAX_NATIVE_BYTES);
      const isOffTheRow = ({ caret, wasMovedBack }: NativeState): boolean =>
        wasMovedBack && positionOf(profile, caret).col === profile.cols;
      return {
        usesCursor: true,
        effect: (before) => ({
          ...writeEffect(profile, positionOf(profile, before.caret), codes, before.modes),
          losesCursor: isOffTheRow(before),
        }),
        run(before) {
          const bytes = isOffTheRow(before) ? afterDroppedText(codes) : codes;
          return driver.sendNative(bytes, { blockedBy: Lock.display });
        },
      };
    },
  },

  clear: {
    prepare(driver) {
      const effect = { cells: driver.costModel.order, caret: TOP_LEFT };
      return command(driver, [Op.clear], effect, { blockedBy: Lock.display });
    },
  },

  autoScroll: {
    prepare(driver, on) {
      const op = checkBoolean("native.autoScroll: on", on) ? Op.scrollOn : Op.scrollOff;
      return modeChange(driver, op, { autoScroll: on });
    },
  },

  lineWrap: {
    prepare(driver, on) {
      const op = checkBoolean("native.lineWrap: on", on) ? Op.wrapOn : Op.wrapOff;
      return modeChange(driver, op, { wrapOn: on, wrapOff: !on });
    },
  },

  setCursor: {
    prepare(driver, row, col) {
      checkCell("native.setCursor", driver.context.profile, row, col);
      return command(driver, [Op.setCursor, col + 1, row + 1], { caret: toCaret({ row, col }) });
    },
  },

  home: { prepare: (driver) => command(driver, [Op.home], { caret: TOP_LEFT }) },

  cursorBack: { prepare: (driver) => stepping(driver, Op.left, -1) },

  cursorForward: { prepare: (driver) => stepping(driver, Op.right, 1) },

  underlineCursor: {
    prepare(driver, on) {
      const op = checkBoolean("native.underlineCursor: on", on) ? Op.underlineOn : Op.underlineOff;
      const sent = command(driver, [op], { settings: { underline: on } }, { remembered: true });
      return { ...sent, usesCursor: on };
    },
  },

  blockCursor: {
    prepare(driver, on) {
      const op = checkBoolean("native.blockCursor: on", on) ? Op.blockOn : Op.blockOff;
      const sent = command(driver, [op], { settings: { block: on } }, { remembered: true });
      return { ...sent, usesCursor: on };
    },
  },

  defineCharacter: {
    prepare(driver, slot, bitmap) {
      const body = [Op.defineCharacter, ...characterBytes("native.defineCharacter", slot, bitmap)];
      return command(driver, body, { defines: [slot], losesCursor: true });
    },
  },

  loadBank: {
    needs: ["banks"],
    prepare(driver, bank) {
      // MOI 6.4 allows banks 0 to 4, while 6.1 and the table in 6.3 have four.
      checkInteger("native.loadBank: bank", bank, 0, driver.context.profile.limits.banks - 1);
      return loading(driver, [Op.loadBank, bank]);
    },
  },

  initMediumDigits: {
    needs: ["mediumDigits"],
    prepare: (driver) => loading(driver, [Op.initMediumDigits]),
  },

  mediumDigit: {
    needs: ["mediumDigits"],
    prepare(driver, row, col, digit) {
      const { rows, cols, quirks: { mediumDigitCols } } = driver.context.profile;
      checkInteger("native.mediumDigit: row", row, 0, rows - 2);
      checkInteger("native.mediumDigit: col", col, 0, cols - mediumDigitCols);
      checkInteger("native.mediumDigit: digit", digit, 0, 9);
      const cells = [row, row + 1].flatMap((each) => range(each * cols + col, mediumDigitCols));
      // Unlike every other command, this one takes the row first (MOI 6.7).
      return drawing(driver, [Op.mediumDigit, row + 1, col + 1, digit], { cells });
    },
  },

  initHorizontalBar: { prepare: (driver) => loading(driver, [Op.initHorizontalBar]) },

  horizontalBar: {
    prepare(driver, row, col, pixels, options) {
      const call = "native.horizontalBar";
      const { profile } = driver.context;
      const start = checkCell(call, profile, row, col);
      const { direction = "right" } = checkOptions(call, options, ["direction"]);
      const left = checkOneOf(`${call}: direction`, direction, ["right", "left"]) === "left";
      const room = range(start, left ? col + 1 : profile.cols - col, left ? -1 : 1);
      checkInteger(`${call}: pixels`, pixels, 0, Math.min(255, room.length * 5));
      const cells = room.splice(0, Math.ceil(pixels / 5));
      // Column, row, 1 for leftwards, and pixels, of which a cell has 5 (MOI 6.9, LCD0821 4.1.5).
      const body = [Op.horizontalBar, col + 1, row + 1, Number(left), pixels];
      return drawing(driver, body, { cells, doubts: room });
    },
  },

  initVerticalBar: {
    prepare(driver, width) {
      checkOneOf("native.initVerticalBar: width", width, ["wide", "narrow"]);
      return loading(driver, [width === "wide" ? Op.initWideBar : Op.initNarrowBar]);
    },
  },

  verticalBar: {
    prepare(driver, col, pixels) {
      const { profile } = driver.context;
      checkCell("native.verticalBar", profile, 0, col);
      checkInteger("native.verticalBar: pixels", pixels, 0, profile.rows * 8);
      const cells = range(col, profile.rows, profile.cols);
      // MOI 6.12. The 32 pixels of LCD0821 4.1.3 are those of a model with four rows.
      return drawing(driver, [Op.verticalBar, col + 1, pixels], { cells });
    },
  },
};
