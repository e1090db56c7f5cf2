import { hex } from "../../../core/errors.ts";
import { ALL_SLOTS } from "../../../core/glyphs/bitmap.ts";
import { usesTwoLines } from "../../../core/profile.ts";
import {
  type Effect,
  type NativeCommand,
  type NativeTable,
  UNKNOWN,
} from "../../../core/screen/protocol.ts";
import {
  checkBoolean,
  checkBytes,
  checkInteger,
  checkOneOf,
  checkOptions,
  checkText,
  invalid,
} from "../../../core/validate.ts";
import {
  ALL_ROWS,
  characterBytes,
  MAX_NATIVE_BYTES,
  romCodes,
  writeEffect,
} from "../common/native_support.ts";
import type { Hd44780Driver } from "./driver.ts";
import { cellAt, Instruction, type Transfer } from "./encoder.ts";
import type { Hd44780Native } from "./native_types.ts";

const LOST_CURSOR: Effect = { cursor: UNKNOWN };

/** The transfers are made only when it runs, since making them changes the driver's state. */
function command(
  driver: Hd44780Driver,
  transfers: () => Transfer[],
  effect: Effect,
): NativeCommand<void> {
  return { effect: () => effect, run: () => driver.transfer(transfers()) };
}

function modeChange(driver: Hd44780Driver, instruction: number): NativeCommand<void> {
  return command(driver, () => {
    driver.modesChanged = true;
    return [driver.instruction(instruction)];
  }, {});
}

function isRight(call: string, direction: unknown): boolean {
  return checkOneOf(`${call}: direction`, direction, ["right", "left"]) === "right";
}

function checkDdram(
  call: string,
  { context: { profile } }: Hd44780Driver,
  address: number,
  options?: { controller?: number },
): number {
  const { controller = 0 } = checkOptions(call, options, ["controller"]);
  checkInteger(`${call}: address`, address, 0, usesTwoLines(profile) ? 0x67 : 0x4f);
  if (usesTwoLines(profile) && address > 0x27 && address < 0x40) {
    throw invalid(`${call}: address`, "within 0x00..0x27 or 0x40..0x67", hex(address));
  }
  return checkInteger(`${call}: controller`, controller, 0, profile.controllers - 1);
}

function reading(
  call: string,
  driver: Hd44780Driver,
  count: number,
  select?: () => Transfer,
): NativeCommand<Uint8Array> {
  driver.checkReadable(call);
  checkInteger(`${call}: count`, count, 1, 80);
  return {
    usesCursor: !select,
    effect: () => LOST_CURSOR,
    async run() {
      if (select) await driver.transfer([select()]);
      const bytes = new Uint8Array(count);
      for (let index = 0; index < count; index++) bytes[index] = await driver.read(true);
      return bytes;
    },
  };
}

/** Every instruction of the HD44780. */
export const HD44780_COMMANDS: NativeTable<Hd44780Driver, Hd44780Native> = {
  clear: {
    prepare(driver) {
      const effect = { cells: driver.terrain.order, cursor: driver.terrain.origin };
      return {
        ...command(driver, () => [driver.goHome(Instruction.clear)], effect),
        rows: ALL_ROWS,
      };
    },
  },

  home: {
    prepare(driver) {
      const cursor = driver.terrain.origin;
      return command(driver, () => [driver.goHome(Instruction.home)], { cursor });
    },
  },

  entryMode: {
    prepare(driver, options) {
      const call = "native.entryMode";
      const { direction = "right", shift = false } = checkOptions(call, options, [
        "direction",
        "shift",
      ]);
      checkBoolean(`${call}: shift`, shift);
      return modeChange(driver, Instruction.entryMode(isRight(call, direction), shift));
    },
  },

  displayControl: {
    prepare(driver, options) {
      const call = "native.displayControl";
      const given = checkOptions(call, options, ["display", "underline", "block"]);
      const change: Partial<Hd44780Driver["control"]> = Object.fromEntries(
        Object.entries(given).filter(([, on]) => on !== undefined)
          .map(([name, on]) => [name, checkBoolean(`${call}: ${name}`, on)]),
      );
      const { display, ...settings } = change;
      const sent = command(driver, () => {
        if (display === false) driver.modesChanged = true;
        return driver.setControl(change);
      }, { settings });
      return { ...sent, usesCursor: settings.underline || settings.block };
    },
  },

  shiftCursor: {
    prepare(driver, direction) {
      const right = isRight("native.shiftCursor", direction);
      const { next } = driver.terrain;
      return {
        usesCursor: true,
        effect(cursor) {
          if (cursor === UNKNOWN) return LOST_CURSOR;
          return { cursor: right ? next[cursor] : next.indexOf(cursor) };
        },
        run: () =>
          driver.transfer([
            driver.instruction(Instruction.shift(false, right), 1 << driver.selected),
          ]),
      };
    },
  },

  shiftDisplay: {
    prepare: (driver, direction) =>
      modeChange(driver, Instruction.shift(true, isRight("native.shiftDisplay", direction))),
  },

  functionSet: {
    prepare(driver, options) {
      const call = "native.functionSet";
      const { profile, link } = driver.context;
      const { font = "5x8", lines = usesTwoLines(profile) ? 2 : 1 } = checkOptions(call, options, [
        "lines",
        "font",
      ]);
      checkOneOf(`${call}: font`, font, ["5x8", "5x10"]);
      checkOneOf(`${call}: lines with the ${font} font`, lines, font === "5x8" ? [1, 2] : [1]);
      return modeChange(
        driver,
        Instruction.functionSet(link().width, lines === 2, font === "5x10"),
      );
    },
  },

  setCgramAddress: {
    prepare(driver, address) {
      checkInteger("native.setCgramAddress: address", address, 0, 63);
      return command(driver, () => [driver.selectCgram(address)], LOST_CURSOR);
    },
  },

  setDdramAddress: {
    prepare(driver, address, options) {
      const controller = checkDdram("native.setDdramAddress", driver, address, options);
      const cursor = cellAt(driver.context.profile, controller, address);
      return command(driver, () => [driver.selectDdram(controller, address)], { cursor });
    },
  },

  writeData: {
    prepare(driver, data) {
      const name = "native.writeData: data";
      const given = typeof data === "string"
        ? romCodes(checkText(name, data), driver.context.charset)
        : data;
      const codes = checkBytes(name, given, 0, MAX_NATIVE_BYTES);
      return {
        rows: ALL_ROWS,
        usesCursor: true,
        effect: (cursor) =>
          driver.inCgram
            ? { defines: ALL_SLOTS }
            : writeEffect(driver.terrain, driver.modesChanged ? UNKNOWN : cursor, codes),
        run: () => driver.transfer(driver.data(codes)),
      };
    },
  },

  defineCharacter: {
    prepare(driver, slot, bitmap) {
      const [, ...rows] = characterBytes("native.defineCharacter", slot, bitmap);
      return command(driver, () => {
        // An entry mode of the program's may be counting down.
        const writes = driver.modesChanged ? rows.map((row) => [row]) : [rows];
        return writes.flatMap((bytes, row) => [
          driver.selectCgram(slot * 8 + row),
          ...driver.data(bytes),
        ]);
      }, { ...LOST_CURSOR, defines: 1 << slot });
    },
  },

  readStatus: {
    prepare(driver) {
      driver.checkReadable("native.readStatus");
      return {
        usesCursor: true,
        async run() {
          const status = await driver.read(false);
          return { busy: status >= 0x80, address: status & 0x7f };
        },
      };
    },
  },

  readData: { prepare: (driver, count) => reading("native.readData", driver, count) },

  readDdram: {
    prepare(driver, address, count, options) {
      const controller = checkDdram("native.readDdram", driver, address, options);
      const select = (): Transfer => driver.selectDdram(controller, address);
      return reading("native.readDdram", driver, count, select);
    },
  },

  readCgram: {
    prepare(driver, address, count) {
      checkInteger("native.readCgram: address", address, 0, 63);
      return reading("native.readCgram", driver, count, () => driver.selectCgram(address));
    },
  },
};
