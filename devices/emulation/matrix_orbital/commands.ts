// Written from the manuals, apart from the encoder, so that they cannot share a mistake.
import type { Capability, Profile } from "../../../core/profile.ts";
import { characterSet, digitPieces, horizontalPiece, type SetName } from "./graphics.ts";
import type { ModuleSettings, ModuleState } from "./state.ts";

/** The bits of the data lock. */
export const LOCK = { address: 1 << 3, settings: 1 << 4, commands: 1 << 6, text: 1 << 7 };

/** What a command can do beside changing the state. */
export interface Firmware {
  readonly nowUs: number;
  reply(bytes: number[]): void;
  /** Counts a write to EEPROM. */
  save(): void;
}

/** One command. `run` returns the rule that its parameters broke, if any. */
export interface FirmwareCommand {
  readonly params: number;
  /** The lock bits, beside the command lock, that make the module ignore it. */
  readonly lockedBy?: number;
  run(state: ModuleState, params: number[], firmware: Firmware): string | void;
}

type Run = FirmwareCommand["run"];
type Change = (params: number[], state: ModuleState) => Partial<ModuleSettings> | string;

function outside(name: string, value: number, min: number, max: number): string | undefined {
  if (value < min || value > max) return `${name} ${value} is outside ${min}..${max}`;
}

function setting(params: number, change: Change, lockedBy = 0, saves = false): FirmwareCommand {
  const run: Run = (state, bytes, firmware) => {
    const changed = change(bytes, state);
    if (typeof changed === "string") return changed;
    Object.assign(state.settings, changed);
    if ("light" in changed) state.lightSetAtUs = firmware.nowUs;
    if (!saves && !state.remember) return;
    Object.assign(state.eeprom.settings, changed);
    firmware.save();
  };
  return { params, lockedBy, run };
}

function saving(params: number, run: Run, lockedBy: number = LOCK.settings): FirmwareCommand {
  return {
    params,
    lockedBy,
    run: (state, bytes, firmware) => run(state, bytes, firmware) || firmware.save(),
  };
}

function loadSet(name: SetName): FirmwareCommand {
  const run: Run = (state) => {
    state.slots = characterSet(name);
    state.loadedSet = name;
  };
  return { params: 0, run };
}

function needsSet(state: ModuleState, ...names: string[]): string | undefined {
  if (state.loadedSet === "bank" || names.includes(state.loadedSet!)) return;
  return "its characters were not loaded, or were overwritten since";
}

function query(answer: (state: ModuleState) => number[]): FirmwareCommand {
  return { params: 0, run: (state, _, firmware) => firmware.reply(answer(state)) };
}

function withOutput(outputs: readonly boolean[], output: number, on: boolean): boolean[] {
  return outputs.map((was, index) => index === output - 1 ? on : was);
}

function outputCommand({ quirks, limits }: Profile, level: boolean): FirmwareCommand {
  const on = level !== quirks.invertOutputs;
  const run: Run = (state, [output = 1], firmware) => {
    const broken = outside("output", output, 1, limits.outputs);
    if (broken) return broken;
    state.settings.outputs = withOutput(state.settings.outputs, output, on);
    if (!state.remember) return;
    state.eeprom.settings.outputs = withOutput(state.eeprom.settings.outputs, output, on);
    firmware.save();
  };
  return { params: quirks.numberedOutputs ? 1 : 0, lockedBy: LOCK.settings, run };
}

const setCursor: Run = (state, [col, row]) => {
  const { cols, rows } = state.profile;
  const broken = outside("column", col, 1, cols) ?? outside("row", row, 1, rows);
  // A column past the end goes on in the next row.
  if (col >= 1 && row >= 1 && row <= rows) state.moveTo((row - 1) * cols + Math.min(col - 1, cols));
  return broken;
};

const defineCharacter: Run = (state, [slot, ...rows]) => {
  if (slot > 7) return outside("slot", slot, 0, 7);
  state.slots[slot] = rows.map((bits) => bits & 0x1f);
  state.loadedSet = undefined;
};

const saveCharacter: Run = ({ eeprom: { banks } }, [bank, slot, ...rows]) => {
  const broken = outside("bank", bank, 0, banks.length - 1) ?? outside("slot", slot, 0, 7);
  if (!broken) banks[bank][slot] = rows.map((bits) => bits & 0x1f);
  return broken;
};

const horizontalBar: Run = (state, [col, row, direction, pixels]) => {
  const { cols, rows } = state.profile;
  const broken = outside("column", col, 1, cols) ?? outside("row", row, 1, rows) ??
    outside("direction", direction, 0, 1) ??
    outside("length", pixels, 0, 5 * (direction ? col : cols - col + 1));
  if (broken) return broken;
  const origin = `${col} ${row} ${direction}`;
  for (const cell of state.bars.get(origin) ?? []) {
    if (state.cells[cell] < 8) state.cells[cell] = 0x20;
  }
  const covered: number[] = [];
  for (let left = pixels; left > 0; left -= 5) {
    const cell = (row - 1) * cols + col - 1 + (direction ? -covered.length : covered.length);
    state.cells[cell] = horizontalPiece(Math.min(left, 5), direction === 1);
    covered.push(cell);
  }
  state.bars.set(origin, covered);
  return needsSet(state, "horizontal");
};

const verticalBar: Run = (state, [col, pixels]) => {
  const { cols, rows } = state.profile;
  const broken = outside("column", col, 1, cols) ?? outside("height", pixels, 0, rows * 8);
  if (broken) return broken;
  for (let row = 0; row < rows; row++) {
    const inCell = Math.min(8, pixels - (rows - 1 - row) * 8);
    state.cells[row * cols + col - 1] = inCell > 0 ? inCell - 1 : 0x20;
  }
  return needsSet(state, "wide", "narrow");
};

const mediumDigit: Run = (state, [row, col, digit]) => {
  const { cols, rows, quirks: { mediumDigitCols } } = state.profile;
  const broken = outside("row", row, 1, rows - 1) ?? outside("digit", digit, 0, 9) ??
    outside("column", col, 1, cols - mediumDigitCols + 1);
  if (broken) return broken;
  digitPieces(digit).forEach((slot, half) => {
    const cell = (row - 1 + half) * cols + col - 1;
    state.cells.fill(0x20, cell, cell + mediumDigitCols)[cell] = slot;
  });
  return needsSet(state, "digits");
};

const setLock: Run = ({ eeprom }, [first, second, level]) => {
  if (first !== 0xf5 || second !== 0xa0) return "the key is not F5 A0";
  if (level & 0b0010_0111) return "reserved bits of the level are set";
  eeprom.lock = level;
};

const setAddress: Run = ({ eeprom }, [address]) => {
  if (address % 2) return `the address ${address} is odd`;
  eeprom.address = address / 2;
};

const saveStartupOutput: Run = ({ eeprom: { settings }, profile }, [output, level]) => {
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
    [0x33, saving(1, setAddress, LOCK.address), "eeprom"],
    [0x34, saving(16, ({ eeprom }, data) => void (eeprom.customerData = data)), "eeprom"],
    [0x35, query(({ eeprom }) => eeprom.customerData), "eeprom"],
    [0x36, query(() => [factory.version]), "version"],
    [0x37, query(() => [factory.moduleType])],
    [0x3d, { params: 2, lockedBy: LOCK.text, run: verticalBar }],
    [
      0x40,
      saving(
        quirks.startupScreenBytes ?? cols * rows,
        ({ eeprom }, text) => void (eeprom.startupScreen = text),
      ),
      "eeprom",
    ],
    [0x42, setting(1, lightOn, LOCK.settings), "backlight"],
    [0x43, setting(0, () => ({ wrap: true }))],
    [0x44, setting(0, () => ({ wrap: false }))],
    [0x46, setting(0, () => ({ light: undefined }), LOCK.settings), "backlight"],
    [0x47, { params: 2, run: setCursor }],
    [0x48, { params: 0, run: (state) => state.moveTo(0) }],
    [0x4a, setting(0, () => ({ underline: true }))],
    [0x4b, setting(0, () => ({ underline: false }))],
    [0x4c, { params: 0, run: (state) => state.step(-1) }],
    [0x4d, { params: 0, run: (state) => state.step(1) }],
    [0x4e, { params: 9, run: defineCharacter }],
    [0x50, level("contrast", false), "contrast"],
    [0x51, setting(0, () => ({ scroll: true }))],
    [0x52, setting(0, () => ({ scroll: false }))],
    [0x53, setting(0, () => ({ block: true }))],
    [0x54, setting(0, () => ({ block: false }))],
    [0x56, outputCommand(profile, false), "outputs"],
    [0x57, outputCommand(profile, true), "outputs"],
    [0x58, { params: 0, lockedBy: LOCK.text, run: (state) => state.clear() }],
    [0x68, loadSet("horizontal")],
    [0x6d, loadSet("digits"), "mediumDigits"],
    [0x6f, { params: 3, lockedBy: LOCK.text, run: mediumDigit }, "mediumDigits"],
    [0x73, loadSet("narrow")],
    [0x76, loadSet("wide")],
    [0x7c, { params: 4, lockedBy: LOCK.text, run: horizontalBar }],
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
  ];
  if (quirks.routeReplies) {
    table.push([0xa0, { params: 1, run: (state, [to]) => void (state.repliesOnI2c = to === 0) }]);
  }
  return new Map(
    table.filter(([, , ...needs]) => needs.every((need) => capabilities.includes(need)))
      .map(([code, command]) => [code, command]),
  );
}
