import type { Profile } from "../../../core/profile/profile.ts";
import { outside } from "../../glass/ranges.ts";
import { type BackpackState, PANEL_BYTE_US, PANEL_HOME_US, type Saved } from "./state.ts";

/** Carries a command out, and returns the rule that its parameters broke, if any. */
type Handler = (state: BackpackState, params: number[]) => string | void;

const BANKS = 5;
const OUTPUTS = 4;

const doNothing: Handler = () => {};

function saveIfChanged(name: keyof Saved): Handler {
  return (state, bytes) => state.save(name, bytes, "if changed");
}

/** Setting the colour or the brightness also lights a backlight that was dark. */
function relight(name: "color" | "brightness"): Handler {
  return (state, bytes) => {
    state.save(name, bytes, "if changed");
    state.isLit = true;
  };
}

function setOutput(on: boolean): Handler {
  return (state, [output]) => {
    const broken = outside("output", output, 1, OUTPUTS);
    if (!broken) state.outputs[output - 1] = on;
    return broken;
  };
}

const hideCursors: Handler = (state) => void (state.underline = state.block = false);

const home: Handler = (state) => {
  state.cell = 0;
  state.workedUs += PANEL_HOME_US;
};

const clear: Handler = (state) => {
  state.cells.fill(0x20);
  home(state, []);
};

const setCursor: Handler = (state, [col, row]) => {
  const { cols, rows } = state.profile;
  state.moveTo((row - 1) * cols + col - 1);
  return outside("column", col, 1, cols) ?? outside("row", row, 1, rows);
};

const defineCharacter: Handler = (state, [slot, ...rows]) => {
  state.slots[slot & 7] = rows.map((bits) => bits & 0x1f);
  state.workedUs += 10 * PANEL_BYTE_US;
  return outside("slot", slot, 0, 7);
};

const saveCharacter: Handler = ({ eeprom }, [bank, slot, ...rows]) => {
  const broken = outside("bank", bank, 0, BANKS - 1) ?? outside("slot", slot, 0, 7);
  if (!broken) eeprom.banks[bank][slot] = rows.map((bits) => bits & 0x1f);
  eeprom.bytesWritten += rows.length;
  return broken;
};

const loadBank: Handler = (state, [bank]) => {
  const broken = outside("bank", bank, 0, BANKS - 1);
  if (!broken) state.slots = [...state.eeprom.banks[bank]];
  return broken;
};

/** The firmware saves any size. One that is not the panel's garbles every later screen. */
const saveSize: Handler = (state, [cols, rows]) => {
  state.save("size", [cols, rows], "if changed");
  const isRight = cols === state.profile.cols && rows === state.profile.rows;
  return isRight ? undefined : `${cols}x${rows} is not the panel's size`;
};

const saveStartupOutput: Handler = (state, [output, level]) => {
  const levels = state.eeprom.saved.outputs.map((was, at) => at === output - 1 ? level : was);
  state.eeprom.saved.outputs = levels;
  state.eeprom.bytesWritten++;
  return outside("output", output, 1, OUTPUTS);
};

/** The firmware's commands by the byte after 0xFE, each with the number of its parameters. */
export function commandsOf({ cols, rows }: Profile): ReadonlyMap<number, [number, Handler]> {
  return new Map<number, [number, Handler]>([
    [0x39, [1, saveIfChanged("baudRate")]],
    [0x40, [cols * rows, (state, text) => state.save("screen", text, "always")]],
    [0x42, [1, (state) => void (state.isLit = true)]],
    [0x43, [0, doNothing]],
    [0x44, [0, doNothing]],
    [0x46, [0, (state) => void (state.isLit = false)]],
    [0x47, [2, setCursor]],
    [0x48, [0, home]],
    [0x4a, [0, (state) => void (state.underline = true)]],
    [0x4b, [0, hideCursors]],
    [0x4c, [0, (state) => state.moveTo(state.cell - 1)]],
    [0x4d, [0, (state) => state.moveTo(state.cell + 1)]],
    [0x4e, [9, defineCharacter]],
    [0x50, [1, saveIfChanged("contrast")]],
    [0x51, [0, (state) => state.save("scroll", [1], "always")]],
    [0x52, [0, (state) => state.save("scroll", [0], "always")]],
    [0x53, [0, (state) => void (state.block = true)]],
    [0x54, [0, hideCursors]],
    [0x56, [1, setOutput(false)]],
    [0x57, [1, setOutput(true)]],
    [0x58, [0, clear]],
    [0x91, [1, saveIfChanged("contrast")]],
    [0x98, [1, relight("brightness")]],
    [0x99, [1, relight("brightness")]],
    [0xc0, [1, loadBank]],
    [0xc1, [10, saveCharacter]],
    [0xc3, [2, saveStartupOutput]],
    [0xd0, [3, relight("color")]],
    [0xd1, [2, saveSize]],
    [0xd2, [0, doNothing]],
  ]);
}
