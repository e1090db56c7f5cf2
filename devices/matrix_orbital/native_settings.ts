import { checkOutput } from "../../core/screen/checks.ts";
import { LcdError } from "../../core/errors.ts";
import type { NativeCommand, NativeMethod, NativeTable } from "../../core/screen/protocol.ts";
import { LIGHT_OFF, lightFor } from "../../core/screen/device_state.ts";
import { checkBoolean, checkBytes, checkInteger, checkOptions } from "../../core/validate.ts";
import { characterBytes, range, screenCodes } from "../../core/screen/native_support.ts";
import type { MatrixOrbitalDriver, NativeSend } from "./driver.ts";
import { encode, levelBytes, Lock, Op, startupScreenLength } from "./encoder.ts";
import { command } from "./native_screen.ts";
import type {
  LockOptions,
  MatrixOrbitalQueries,
  MatrixOrbitalSettings,
  MatrixOrbitalStorage,
} from "./native_types.ts";

/** How a setting is sent. It is saved while remember is on (MOI 9.2). */
export const SETTING: NativeSend = { remembered: true, blockedBy: Lock.settings };

/** A command that was cut off is completed with output 0, which does not exist, so no relay fires. */
export const SWITCHING: NativeSend = { ...SETTING, switchesOutput: true, undo: 0 };

const SAVING = { saves: true, blockedBy: Lock.settings };
const CUSTOMER_BYTES = 16; // MOI 9.5

function levelMethod(
  name: "contrast" | "brightness" | "saveContrast" | "saveBrightness",
  setting: "contrast" | "brightness",
): NativeMethod<MatrixOrbitalDriver, [number], void> {
  const saves = name !== setting;
  return {
    needs: saves ? [setting, "eeprom"] : [setting],
    prepare(driver, level) {
      checkInteger(`native.${name}: level`, level, 0, driver.context.profile.limits[setting]);
      const how = saves ? SAVING : SETTING;
      return command(driver, levelBytes(name, level, driver.context.profile), {
        settings: { [setting]: level },
      }, how);
    },
  };
}

function lockCommand(
  driver: MatrixOrbitalDriver,
  name: "lock" | "saveLock",
  options: LockOptions,
): NativeCommand<void> {
  const call = `native.${name}`;
  const parts = ["address", "settings", "commands", "display"] as const;
  const given = checkOptions(call, options, [...parts, "confirm"]);
  let level = 0;
  for (const part of parts) {
    if (checkBoolean(`${call}: ${part}`, given[part] ?? false)) level |= Lock[part];
  }
  if (given.commands && given.confirm !== true) {
    throw new LcdError(
      "INVALID_ARGUMENT",
      `${call}: locking commands makes the module ignore every program, even after a power ` +
        "cycle, until one unlocks it; pass confirm: true if you mean it",
    );
  }
  return {
    effect: () => ({ repaint: (driver.lockLevel & ~level & ~Lock.address) !== 0 || level === 0 }),
    run: () => driver.lock(Op[name], level),
    afterFailure: (error) => driver.afterFailure(SAVING, error),
  };
}

async function queryByte(driver: MatrixOrbitalDriver, op: number): Promise<number> {
  const reply = await driver.tryQuery(op, 1);
  if (!reply) throw driver.noReply(op);
  return reply[0];
}

async function readCustomerData(driver: MatrixOrbitalDriver): Promise<Uint8Array> {
  const reply = await driver.tryQuery(Op.readCustomerData, CUSTOMER_BYTES);
  if (reply) return reply;
  // On I²C, erased EEPROM and a silent module both read as 0xFF. If the module answers another
  // query and this one again gives nothing, the EEPROM is erased.
  const onI2c = driver.context.link().address !== undefined;
  if (!onI2c || !await driver.tryQuery(Op.readModuleType, 1)) {
    throw driver.noReply(Op.readCustomerData);
  }
  return await driver.tryQuery(Op.readCustomerData, CUSTOMER_BYTES) ??
    new Uint8Array(CUSTOMER_BYTES).fill(0xff);
}

/** Settings, EEPROM and queries: MOI 4.2 and 7 to 10, LCD0821 5. */
export const SETTING_COMMANDS: NativeTable<
  MatrixOrbitalDriver,
  MatrixOrbitalSettings & MatrixOrbitalStorage & MatrixOrbitalQueries
> = {
  backlightOn: {
    needs: ["backlight"],
    prepare(driver, minutes = 0) {
      const { profile: { limits, quirks }, clock } = driver.context;
      checkInteger("native.backlightOn: minutes", minutes, 0, limits.backlightMinutes);
      const isKnown = minutes === 0 || quirks.backlightTimer === "for";
      return {
        ...command(driver, [Op.backlightOn, minutes], {}, SETTING),
        effect: () => ({
          settings: { backlight: isKnown ? lightFor(minutes, clock.now()) : undefined },
        }),
      };
    },
  },

  backlightOff: {
    needs: ["backlight"],
    prepare: (driver) =>
      command(driver, [Op.backlightOff], { settings: { backlight: LIGHT_OFF } }, SETTING),
  },

  contrast: levelMethod("contrast", "contrast"),
  brightness: levelMethod("brightness", "brightness"),
  saveContrast: levelMethod("saveContrast", "contrast"),
  saveBrightness: levelMethod("saveBrightness", "brightness"),

  output: {
    needs: ["outputs"],
    prepare(driver, output, on) {
      checkOutput("native.output", driver.context.profile, output, on);
      const bytes = encode({ type: "output", output, on }, driver.context.profile);
      return command(driver, bytes.slice(1), {}, SWITCHING);
    },
  },

  remember: {
    needs: ["eeprom"],
    prepare(driver, on) {
      checkBoolean("native.remember: on", on);
      return { run: () => driver.remember(on) };
    },
  },

  saveStartupOutput: {
    needs: ["outputs", "eeprom"],
    prepare(driver, output, on) {
      checkOutput("native.saveStartupOutput", driver.context.profile, output, on);
      const { invertOutputs } = driver.context.profile.quirks;
      // The table of MOI 7.4 has 1 for on. Its text gives 1 for both states.
      const body = [Op.saveStartupOutput, output, Number(on !== invertOutputs)];
      return command(driver, body, {}, SAVING);
    },
  },

  saveStartupScreen: {
    needs: ["eeprom"],
    prepare(driver, rows) {
      const { profile } = driver.context;
      const cells = screenCodes("native.saveStartupScreen: rows", rows, driver.context);
      const codes = range(0, startupScreenLength(profile)).map((at) => cells[at] ?? 0x20);
      const how = { ...SAVING, byteUs: profile.timing.startupScreenByteUs };
      return command(driver, [Op.startupScreen, ...codes], {}, how);
    },
  },

  saveStartupCharacter: {
    needs: ["banks"],
    prepare(driver, slot, bitmap) {
      const character = characterBytes("native.saveStartupCharacter", slot, bitmap);
      return command(driver, [Op.saveStartupCharacter, ...character], {}, SAVING);
    },
  },

  saveCharacter: {
    needs: ["banks"],
    prepare(driver, bank, slot, bitmap) {
      checkInteger("native.saveCharacter: bank", bank, 0, driver.context.profile.limits.banks - 1);
      const character = characterBytes("native.saveCharacter", slot, bitmap);
      return command(driver, [Op.saveCharacter, bank, ...character], {}, SAVING);
    },
  },

  writeCustomerData: {
    needs: ["eeprom"],
    prepare(driver, bytes) {
      const data = checkBytes(
        "native.writeCustomerData: bytes",
        bytes,
        CUSTOMER_BYTES,
        CUSTOMER_BYTES,
      );
      return command(driver, [Op.writeCustomerData, ...data], {}, SAVING);
    },
  },

  setAddress: {
    needs: ["eeprom"],
    prepare(driver, address) {
      checkInteger("native.setAddress: the 7-bit address", address, 0x08, 0x77);
      return {
        run: () => driver.moveTo(address),
        afterFailure: (error) => driver.afterFailure(SAVING, error),
      };
    },
  },

  lock: { needs: ["lock"], prepare: (driver, options) => lockCommand(driver, "lock", options) },

  saveLock: {
    needs: ["lock"],
    prepare: (driver, options) => lockCommand(driver, "saveLock", options),
  },

  unlock: { needs: ["lock"], prepare: (driver) => lockCommand(driver, "lock", {}) },

  readCustomerData: {
    needs: ["eeprom"],
    prepare: (driver) => ({ run: () => readCustomerData(driver) }),
  },

  readVersion: {
    needs: ["version"],
    prepare: (driver) => ({ run: () => queryByte(driver, Op.readVersion) }),
  },

  readModuleType: { prepare: (driver) => ({ run: () => queryByte(driver, Op.readModuleType) }) },
};
