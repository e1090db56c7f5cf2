// Written from the manuals, apart from the encoder, so that they cannot share a mistake.
import type { Capability, Profile } from "../../../core/profile/profile.ts";
import { outside } from "../../glass/ranges.ts";
import {
  type Change,
  type FirmwareCommand,
  type Handler,
  LOCK,
  saving,
  setting,
} from "./command_kinds.ts";
import {
  horizontalBar,
  largeDigit,
  loadSet,
  mediumDigit,
  verticalBar,
} from "./drawing_commands.ts";
import type { FirmwareKeypad } from "./keypad.ts";
import type { ModuleState } from "./state.ts";

function query(answer: (state: ModuleState) => number[]): FirmwareCommand {
  return { params: 0, run: (state, _, firmware) => firmware.reply(answer(state)) };
}

function keypadCommand(
  params: number,
  run: (keypad: FirmwareKeypad, param: number) => unknown,
): FirmwareCommand {
  return { params, run: (_, [param], { keypad }) => void run(keypad, param) };
}

/** A VFD has four steps of brightness, which the emulator reports as 64, 128, 191 and 255. */
function vfdBrightness(brightest: number, saves: boolean): FirmwareCommand {
  const change: Change = ([step]) =>
    outside("brightness", step, 0, 3) ??
      { brightness: Math.round(255 * (4 - Math.abs(step - brightest)) / 4) };
  return setting(1, change, LOCK.settings, saves);
}

function withOutput(outputs: readonly boolean[], output: number, on: boolean): boolean[] {
  return outputs.map((was, index) => index === output - 1 ? on : was);
}

function outputCommand({ quirks, limits }: Profile, level: boolean): FirmwareCommand {
  const on = level !== quirks.invertOutputs;
  const run: Handler = (state, [output = 1], firmware) => {
    const broken = outside("output", output, 1, limits.outputs);
    if (broken) return broken;
    state.settings.outputs = withOutput(state.settings.outputs, output, on);
    if (!state.remember) return;
    state.eeprom.settings.outputs = withOutput(state.eeprom.settings.outputs, output, on);
    firmware.save();
  };
  return { params: quirks.numberedOutputs ? 1 : 0, lockedBy: LOCK.settings, run };
}

const setCursor: Handler = (state, [col, row]) => {
  const { cols, rows } = state.profile;
  const broken = outside("column", col, 1, cols) ?? outside("row", row, 1, rows);
  // A column past the end goes on in the next row.
  if (col >= 1 && row >= 1 && row <= rows) state.moveTo((row - 1) * cols + Math.min(col - 1, cols));
  return broken;
};

const defineCharacter: Handler = (state, [slot, ...rows]) => {
  if (slot > 7) return outside("slot", slot, 0, 7);
  state.slots[slot] = rows.map((bits) => bits & 0x1f);
  state.loadedSet = undefined;
};

const saveCharacter: Handler = ({ eeprom: { banks } }, [bank, slot, ...rows]) => {
  const broken = outside("bank", bank, 0, banks.length - 1) ?? outside("slot", slot, 0, 7);
  if (!broken) banks[bank][slot] = rows.map((bits) => bits & 0x1f);
  return broken;
};

const setLock: Handler = ({ eeprom }, [first, second, level]) => {
  if (first !== 0xf5 || second !== 0xa0) return "the key is not F5 A0";
  if (level & 0b0010_0111) return "reserved bits of the level are set";
  eeprom.lock = level;
};

const setAddress: Handler = ({ eeprom }, [address]) => {
  if (address % 2) return `the address ${address} is odd`;
  eeprom.address = address / 2;
};

const saveStartupOutput: Handler = ({ eeprom: { settings }, profile }, [output, level]) => {
  const broken = outside("output", output, 1, settings.outputs.length) ??
    outside("state", level, 0, 1);
  if (broken) return broken;
  const on = (level === 1) !== profile.quirks.invertOutputs;
  settings.outputs = withOutput(settings.outputs, output, on);
};

/** The commands that a model knows, by the byte after 0xFE. */
export function commandsOf(profile: Profile): ReadonlyMap<number, FirmwareCommand> {
  const { cols, rows, limits, quirks, factory, capabilities } = profile;
  const level = (name: "contrast" | "brightness", saves: boolean): FirmwareCommand =>
    setting(
      1,
      ([value]) => outside(name, value, 0, limits[name]) ?? { [name]: value },
      LOCK.settings,
      saves,
    );
  const lightOn: Change = ([light]) =>
    outside("minutes", light, 0, limits.backlightMinutes) ?? { light };

  const table: [number, FirmwareCommand, ...Capability[]][] = [
    [0x23, { params: 2, lockedBy: LOCK.text, run: largeDigit }, "largeDigits"],
    [0x26, { params: 0, run: (_, __, { keypad, reply }) => reply([keypad.poll()]) }, "keypad"],
    [0x33, saving(1, setAddress, LOCK.address), "eeprom"],
    [0x34, saving(16, ({ eeprom }, data) => void (eeprom.customerData = data)), "eeprom"],
    [0x35, query(({ eeprom }) => eeprom.customerData), "eeprom"],
    [0x36, query(() => [factory.version]), "version"],
    [0x37, query(() => [factory.moduleType])],
    [0x39, saving(1, () => {})],
    [0x3a, { params: 2, run: () => {} }],
    [0x3b, { params: 0, run: () => {} }],
    [0x3d, { params: 2, lockedBy: LOCK.text, run: verticalBar }],
    [
      0x40,
      saving(
        quirks.startupScreenBytes ?? cols * rows,
        ({ eeprom }, text) => void (eeprom.startupScreen = text),
      ),
      "eeprom",
    ],
    [0x41, keypadCommand(0, (keypad) => keypad.sendsAtOnce = true), "keypad"],
    [0x42, setting(1, lightOn, LOCK.settings), "backlight"],
    [0x43, setting(0, () => ({ wrap: true }))],
    [0x44, setting(0, () => ({ wrap: false }))],
    [0x45, keypadCommand(0, (keypad) => keypad.kept = []), "keypad"],
    [0x46, setting(0, () => ({ light: undefined }), LOCK.settings), "backlight"],
    [0x47, { params: 2, run: setCursor }],
    [0x48, { params: 0, run: (state) => state.moveTo(0) }],
    [0x4a, setting(0, () => ({ underline: true }))],
    [0x4b, setting(0, () => ({ underline: false }))],
    [0x4c, { params: 0, run: (state) => state.step(-1) }],
    [0x4d, { params: 0, run: (state) => state.step(1) }],
    [0x4e, { params: 9, run: defineCharacter }],
    [0x4f, keypadCommand(0, (keypad) => keypad.sendsAtOnce = false), "keypad"],
    [0x50, level("contrast", false), "contrast"],
    [0x51, setting(0, () => ({ scroll: true }))],
    [0x52, setting(0, () => ({ scroll: false }))],
    [0x53, setting(0, () => ({ block: true }))],
    [0x54, setting(0, () => ({ block: false }))],
    [0x55, keypadCommand(1, (keypad, steps) => keypad.debounceSteps = steps), "keypad"],
    [0x56, outputCommand(profile, false), "outputs"],
    [0x57, outputCommand(profile, true), "outputs"],
    [0x58, { params: 0, lockedBy: LOCK.text, run: (state) => state.clear() }],
    [0x60, keypadCommand(0, (keypad) => keypad.mode = "once"), "keypad"],
    [0x68, loadSet("horizontal")],
    [0x6d, loadSet("digits"), "mediumDigits"],
    [0x6e, loadSet("large"), "largeDigits"],
    [0x6f, { params: 3, lockedBy: LOCK.text, run: mediumDigit }, "mediumDigits"],
    [0x73, loadSet("narrow")],
    [0x76, loadSet("wide")],
    [0x7c, { params: 4, lockedBy: LOCK.text, run: horizontalBar }],
    [0x7e, keypadCommand(1, (keypad, mode) => keypad.mode = mode ? "release" : "repeat"), "keypad"],
    [0x82, setting(3, ([r, g, b]) => ({ color: [r, g, b] }), LOCK.settings), "color"],
    [0x91, level("contrast", true), "contrast", "eeprom"],
    [0x93, {
      params: 1,
      run(state, [on]) {
        state.remember = on !== 0;
        return outside("switch", on, 0, 1);
      },
    }, "eeprom"],
    [0x98, level("brightness", true), "brightness", "eeprom"],
    [0x99, level("brightness", false), "brightness"],
    [0x9b, setting(0, () => ({ keyLight: 0 }), LOCK.settings), "keyLight"],
    [0x9c, setting(1, ([keyLight]) => ({ keyLight }), LOCK.settings), "keyLight"],
    [0xc0, {
      params: 1,
      run(state, [bank]) {
        if (bank >= limits.banks) return outside("bank", bank, 0, limits.banks - 1);
        state.slots = [...state.eeprom.banks[bank]];
        state.loadedSet = "bank";
      },
    }, "banks"],
    [0xc1, saving(10, saveCharacter), "banks"],
    [
      0xc2,
      saving(9, (state, data, firmware) => saveCharacter(state, [0, ...data], firmware)),
      "banks",
    ],
    [0xc3, saving(2, saveStartupOutput), "outputs", "eeprom"],
    [0xca, saving(3, setLock, 0), "lock"],
    [0xcb, saving(3, setLock, 0), "lock"],
    [0xd5, saving(50, () => {}), "keypad", "eeprom"],
  ];
  if (quirks.routeReplies) {
    table.push([0xa0, { params: 1, run: (state, [to]) => void (state.repliesOnI2c = to === 0) }]);
  }
  const commands = new Map(
    table.filter(([, , ...needs]) => needs.every((need) => capabilities.includes(need)))
      .map(([code, command]) => [code, command]),
  );
  if (quirks.vfdBrightest !== undefined) {
    commands.delete(0x98);
    commands.delete(0x99);
    commands.set(0x59, vfdBrightness(quirks.vfdBrightest, false));
    commands.set(0x91, vfdBrightness(quirks.vfdBrightest, true));
  }
  return commands;
}
