import { checkCell } from "../../../core/display/calls.ts";
import { ALL_SLOTS } from "../../../core/glyphs/bitmap.ts";
import {
  type Effect,
  type NativeCommand,
  type NativeTable,
  UNKNOWN,
} from "../../../core/screen/protocol.ts";
import {
  checkBoolean,
  checkInteger,
  checkOneOf,
  checkOptions,
  checkText,
} from "../../../core/validate.ts";
import {
  ALL_ROWS,
  characterBytes,
  MAX_NATIVE_BYTES,
  range,
  romCodes,
  writeEffect,
} from "../common/native_support.ts";
import { Lock, type MatrixOrbitalDriver, type NativeSend } from "./driver.ts";
import { encode, isText, Op, PREFIX } from "./encoder.ts";
import type { MatrixOrbitalGraphics, MatrixOrbitalText } from "./native_types.ts";

/** A command whose effect is known beforehand. */
export function command(
  driver: MatrixOrbitalDriver,
  body: number[],
  effect: Effect = {},
  how?: NativeSend,
): NativeCommand<void> {
  return { effect: () => effect, run: () => driver.sendNative([PREFIX, ...body], how) };
}

function drawing(driver: MatrixOrbitalDriver, body: number[], effect: Effect): NativeCommand<void> {
  const { cols } = driver.context.profile;
  const rows = effect.cells!.reduce((bits, cell) => bits | 1 << Math.floor(cell / cols), 0);
  const whole = { shows: ALL_SLOTS, cursor: UNKNOWN, ...effect };
  return { ...command(driver, body, whole, { blockedBy: Lock.display }), rows };
}

function loading(driver: MatrixOrbitalDriver, body: number[]): NativeCommand<void> {
  return command(driver, body, { defines: ALL_SLOTS, cursor: UNKNOWN });
}

function stepping(driver: MatrixOrbitalDriver, op: number, by: number): NativeCommand<void> {
  const { cols } = driver.context.profile;
  return {
    ...command(driver, [op]),
    usesCursor: true,
    effect(cursor) {
      const col = cursor % cols + by;
      return { cursor: cursor !== UNKNOWN && col >= 0 && col < cols ? cursor + by : UNKNOWN };
    },
  };
}

/** Text, cursor, custom characters, bars and digits. */
export const SCREEN_COMMANDS: NativeTable<
  MatrixOrbitalDriver,
  MatrixOrbitalText & MatrixOrbitalGraphics
> = {
  write: {
    prepare(driver, text) {
      const codes = checkText("native.write: text", text).split(/([\b\f\r\n])/).flatMap(
        (part, index) => index % 2 ? [part.charCodeAt(0)] : romCodes(part, driver.context.charset),
      );
      checkInteger("native.write: the number of bytes", codes.length, 0, MAX_NATIVE_BYTES);
      return {
        rows: ALL_ROWS,
        usesCursor: true,
        effect(cursor) {
          const isPlain = !driver.modesChanged && codes.every(isText);
          const from = isPlain ? cursor : UNKNOWN;
          return writeEffect(driver.terrain, from, codes.map((code) => isText(code) ? code : 0x20));
        },
        run: () => driver.sendNative(codes, { blockedBy: Lock.display }),
      };
    },
  },

  clear: {
    prepare: (driver) =>
      drawing(driver, [Op.clear], { cells: driver.terrain.order, shows: 0, cursor: 0 }),
  },

  autoScroll: {
    prepare(driver, on) {
      const op = checkBoolean("native.autoScroll: on", on) ? Op.scrollOn : Op.scrollOff;
      return {
        async run() {
          await driver.sendNative([PREFIX, op], { remembered: true });
          driver.modesChanged = on;
        },
      };
    },
  },

  lineWrap: {
    prepare(driver, on) {
      const op = checkBoolean("native.lineWrap: on", on) ? Op.wrapOn : Op.wrapOff;
      return command(driver, [op], {}, { remembered: true });
    },
  },

  setCursor: {
    prepare(driver, row, col) {
      const { profile } = driver.context;
      const cell = checkCell("native.setCursor", profile, row, col);
      return command(driver, encode({ type: "move", cell }, profile).slice(1), { cursor: cell });
    },
  },

  home: { prepare: (driver) => command(driver, [Op.home], { cursor: 0 }) },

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
      return command(driver, body, { defines: 1 << slot, cursor: UNKNOWN });
    },
  },

  loadBank: {
    needs: ["banks"],
    prepare(driver, bank) {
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
      return drawing(driver, [Op.verticalBar, col + 1, pixels], { cells });
    },
  },
};
