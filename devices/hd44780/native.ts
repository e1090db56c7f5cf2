import { hex } from "../../core/errors.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { usesTwoLines } from "./addresses.ts";
import { type Modes, withModes } from "../../core/screen/device_state.ts";
import type {
  Effect,
  NativeCommand,
  NativeState,
  NativeTable,
} from "../../core/screen/protocol.ts";
import {
  checkBoolean,
  checkBytes,
  checkInteger,
  checkOneOf,
  checkOptions,
  checkText,
  invalid,
} from "../../core/validate.ts";
import { characterBytes, MAX_NATIVE_BYTES, romCodes } from "../../core/screen/native_support.ts";
import { type Counter, counterOf, hasTwoLines, HOME, step, toCaret } from "./address_counter.ts";
import type { Hd44780Driver } from "./driver.ts";
import { shifted, walk, writeEffect } from "./native_effects.ts";
import { Instruction } from "./encoder.ts";
import type { Hd44780Native } from "./native_types.ts";
import type { Sequence } from "./sequence.ts";

const UNSHIFTED = { shift: 0, wasShifted: false };

function command(
  driver: Hd44780Driver,
  build: (sequence: Sequence, before: NativeState) => void,
  effect: (before: NativeState) => Effect,
): NativeCommand<void> {
  return {
    effect,
    run: async (before) => await driver.transfer(before, (sequence) => build(sequence, before)),
  };
}

/** A command that changes some modes, and has `build` send them. */
function modeChange(
  driver: Hd44780Driver,
  changes: Record<string, boolean>,
  build: (sequence: Sequence, modes: Modes) => void,
): NativeCommand<void> {
  return command(
    driver,
    (sequence, { modes }) => build(sequence, withModes(modes, changes)),
    ({ modes }) => ({ modes: withModes(modes, changes) }),
  );
}

function selecting(driver: Hd44780Driver, counter: Counter): NativeCommand<void> {
  return command(
    driver,
    (sequence) => sequence.select(counter),
    () => ({ caret: toCaret(counter) }),
  );
}

/** Reads from `from`, or without it from where the counter stands. */
function reading(
  call: string,
  driver: Hd44780Driver,
  count: number,
  from?: Counter,
): NativeCommand<Uint8Array> {
  const { profile } = driver.context;
  driver.checkReadable(call);
  checkInteger(`${call}: count`, count, 1, 80);
  const startOf = ({ caret }: NativeState): Counter => from ?? counterOf(profile, caret);
  return {
    usesCursor: !from,
    effect: (before) => ({
      caret: toCaret(walk(profile, startOf(before), count, before.modes).end),
    }),
    async run(before) {
      if (from) await driver.transfer(before, (sequence) => sequence.select(from));
      const bytes = new Uint8Array(count);
      for (let at = 0; at < count; at++) {
        bytes[at] = await driver.read(true, startOf(before).controller);
      }
      return bytes;
    },
  };
}

function isRight(call: string, direction: unknown): boolean {
  return checkOneOf(`${call}: direction`, direction, ["right", "left"]) === "right";
}

/** DDRAM's addresses are in Tables 4 and 5 of the MOP-AL242A's manual, under "Outline". */
function checkDdram(
  call: string,
  profile: Profile,
  address: number,
  options?: { controller?: number },
): Counter {
  const { controller = 0 } = checkOptions(call, options, ["controller"]);
  checkInteger(`${call}: address`, address, 0, usesTwoLines(profile) ? 0x67 : 0x4f);
  if (usesTwoLines(profile) && address > 0x27 && address < 0x40) {
    throw invalid(`${call}: address`, "within 0x00..0x27 or 0x40..0x67", hex(address));
  }
  checkInteger(`${call}: controller`, controller, 0, profile.controllers - 1);
  return { controller, memory: "ddram", address };
}

/** CGRAM has eight rows for each of eight characters ("Character RAM", Table 8). */
function checkCgram(call: string, address: number): Counter {
  return { ...HOME, memory: "cgram", address: checkInteger(`${call}: address`, address, 0, 63) };
}

/** Every instruction of the HD44780: Table 7 in the MOP-AL242A's manual. */
export const HD44780_COMMANDS: NativeTable<Hd44780Driver, Hd44780Native> = {
  // Clear Display also makes the address count up again.
  clear: {
    prepare: (driver) =>
      command(driver, (sequence) => sequence.goHome(Instruction.clear), ({ modes }) => ({
        cells: driver.costModel.order,
        caret: toCaret(HOME),
        modes: withModes(modes, { ...UNSHIFTED, countsDown: false }),
      })),
  },

  home: {
    prepare: (driver) =>
      command(driver, (sequence) => sequence.goHome(Instruction.home), ({ modes }) => ({
        caret: toCaret(HOME),
        modes: withModes(modes, UNSHIFTED),
      })),
  },

  entryMode: {
    prepare(driver, options) {
      const call = "native.entryMode";
      const given = checkOptions(call, options, ["direction", "shift"]);
      const { direction = "right", shift = false } = given;
      const autoShift = checkBoolean(`${call}: shift`, shift);
      const changes = { autoShift, countsDown: !isRight(call, direction) };
      return modeChange(driver, changes, (sequence, modes) => sequence.entryMode(modes));
    },
  },

  displayControl: {
    prepare(driver, options) {
      const call = "native.displayControl";
      const given = checkOptions(call, options, ["display", "underline", "block"]);
      const { display, ...settings }: typeof given = Object.fromEntries(
        Object.entries(given).filter(([, on]) => on !== undefined)
          .map(([name, on]) => [name, checkBoolean(`${call}: ${name}`, on)]),
      );
      const changes: Record<string, boolean> = display === undefined ? {} : { dark: !display };
      const sent = command(
        driver,
        (sequence) => sequence.control({ ...settings, ...changes }),
        ({ modes }) => ({ settings, modes: withModes(modes, changes) }),
      );
      return { ...sent, usesCursor: settings.underline || settings.block };
    },
  },

  shiftCursor: {
    prepare(driver, direction) {
      const { profile } = driver.context;
      const right = isRight("native.shiftCursor", direction);
      const sent = command(
        driver,
        (sequence) => sequence.instruction(Instruction.shift(false, right), sequence.selected),
        ({ caret, modes }) => ({
          caret: toCaret(
            step(counterOf(profile, caret), right ? 1 : -1, hasTwoLines(profile, modes)),
          ),
        }),
      );
      return { ...sent, usesCursor: true };
    },
  },

  shiftDisplay: {
    prepare(driver, direction) {
      const right = isRight("native.shiftDisplay", direction);
      return command(
        driver,
        (sequence) => sequence.instruction(Instruction.shift(true, right)),
        ({ modes }) => ({ modes: shifted(modes, right ? -1 : 1) }),
      );
    },
  },

  functionSet: {
    prepare(driver, options) {
      const call = "native.functionSet";
      const ownLines = usesTwoLines(driver.context.profile) ? 2 : 1;
      const { font = "5x8", lines = ownLines } = checkOptions(call, options, ["lines", "font"]);
      checkOneOf(`${call}: font`, font, ["5x8", "5x10"]);
      checkOneOf(`${call}: lines with the ${font} font`, lines, font === "5x8" ? [1, 2] : [1]);
      const changes = { otherLines: lines !== ownLines, tallFont: font === "5x10" };
      return modeChange(driver, changes, (sequence, modes) => sequence.functionSet(modes));
    },
  },

  setCgramAddress: {
    prepare: (driver, address) => selecting(driver, checkCgram("native.setCgramAddress", address)),
  },

  setDdramAddress: {
    prepare(driver, address, options) {
      const { profile } = driver.context;
      return selecting(driver, checkDdram("native.setDdramAddress", profile, address, options));
    },
  },

  writeData: {
    prepare(driver, data) {
      const name = "native.writeData: data";
      const { profile, typesetter } = driver.context;
      const given = typeof data === "string" ? romCodes(checkText(name, data), typesetter) : data;
      const codes = checkBytes(name, given, 0, MAX_NATIVE_BYTES);
      const sent = command(
        driver,
        (sequence) => sequence.data(codes),
        ({ caret, modes }) => writeEffect(profile, counterOf(profile, caret), codes, modes),
      );
      return { ...sent, usesCursor: true };
    },
  },

  defineCharacter: {
    prepare(driver, slot, bitmap) {
      const [, ...rows] = characterBytes("native.defineCharacter", slot, bitmap);
      const startOf = ({ countsDown }: Modes): Counter => {
        return { ...HOME, memory: "cgram", address: slot * 8 + (countsDown ? 7 : 0) };
      };
      return command(driver, (sequence, { modes }) => {
        sequence.select(startOf(modes));
        sequence.data(modes.countsDown ? [...rows].reverse() : rows);
      }, ({ modes }) => writeEffect(driver.context.profile, startOf(modes), rows, modes));
    },
  },

  readStatus: {
    prepare(driver) {
      driver.checkReadable("native.readStatus");
      return {
        usesCursor: true,
        async run({ caret }) {
          const status = await driver.read(
            false,
            counterOf(driver.context.profile, caret).controller,
          );
          return { busy: status >= 0x80, address: status & 0x7f };
        },
      };
    },
  },

  readData: { prepare: (driver, count) => reading("native.readData", driver, count) },

  readDdram: {
    prepare(driver, address, count, options) {
      const call = "native.readDdram";
      return reading(
        call,
        driver,
        count,
        checkDdram(call, driver.context.profile, address, options),
      );
    },
  },

  readCgram: {
    prepare: (driver, address, count) =>
      reading("native.readCgram", driver, count, checkCgram("native.readCgram", address)),
  },
};
