import { Declined } from "../../core/errors.ts";
import { rowsOf } from "../../core/glyphs/bitmap.ts";
import type { Profile } from "../../core/profile/profile.ts";
import type { DeviceState, Modes } from "../../core/screen/device_state.ts";
import type { Command } from "../../core/screen/protocol.ts";
import { type Counter, counterAt, counterOf, hasTwoLines, HOME } from "./address_counter.ts";
import { Instruction, type Transfer } from "./encoder.ts";

/** The three switches of the display control instruction. */
export interface Control {
  readonly dark: boolean;
  readonly underline: boolean;
  readonly block: boolean;
}

/** The picture is back where it was after this many shifts, with one line or two. */
export const FULL_SHIFT = 80;

/**
 * Builds the bytes of one batch, starting from the state that the core has tracked.
 *
 * The native modes are `dark`, `countsDown`, `autoShift`, `otherLines` (not the panel's own number
 * of lines), `tallFont`, `shift` (cells to the left) and `wasShifted`. The last is set by any shift,
 * since with two controllers a `shift` of 0 does not show that both are back in place.
 */
export class Sequence {
  readonly #profile: Profile;
  readonly #width: 4 | 8;
  readonly #transfers: Transfer[] = [];
  #counter: Counter;
  #modes: Modes;
  #control: Control;
  /** True while an OLED's dots are off because the program has switched its "backlight" off. */
  #isLightOff: boolean;
  /** The controller whose cursor is switched on, if any is. It is -1 if that is not known. */
  #cursorOn: number;

  constructor(profile: Profile, width: 4 | 8, { cursor, modes, settings }: DeviceState) {
    const { underline = false, block = false } = settings;
    this.#profile = profile;
    this.#width = width;
    this.#modes = modes;
    this.#counter = cursor.kind === "unknown" ? HOME : counterOf(profile, cursor);
    this.#control = { dark: Boolean(modes.dark), underline, block };
    this.#isLightOff = lightsItself(profile) && settings.backlight?.on === false;
    const isKnown = cursor.kind !== "unknown" || profile.controllers === 1;
    this.#cursorOn = isKnown ? this.#counter.controller : -1;
  }

  /** The enable line of the controller that data goes to. */
  get selected(): number {
    return 1 << this.#counter.controller;
  }

  /** The finished batch. Of two controllers, only the selected one is left showing a cursor. */
  finish(): readonly Transfer[] {
    const { underline, block } = this.#control;
    if ((underline || block) && this.#cursorOn !== this.#counter.controller) this.control({});
    return this.#transfers;
  }

  /** An instruction, for all controllers unless `enable` says otherwise. */
  instruction(data: number, enable: number = everyController(this.#profile)): void {
    const { clearUs, instructionUs } = this.#profile.timing;
    // Clear and home are the slow ones. The times are the HD44780's: the MOP's manual gives none.
    this.#transfers.push({ rs: false, data, enable, waitUs: data <= 3 ? clearUs : instructionUs });
  }

  /** Data for the selected controller, or for all of them if it goes to CGRAM. */
  data(bytes: readonly number[]): void {
    const enable = this.#counter.memory === "cgram"
      ? everyController(this.#profile)
      : this.selected;
    const waitUs = this.#profile.timing.instructionUs;
    for (let at = 0; at < bytes.length; at++) {
      this.#transfers.push({ rs: true, data: bytes[at], enable, waitUs });
    }
  }

  /** Clear or home, which also undo a display shift. */
  goHome(instruction: number): void {
    this.#counter = HOME;
    this.instruction(instruction);
  }

  select(counter: Counter): void {
    this.#counter = counter;
    if (counter.memory === "cgram") this.instruction(Instruction.cgramAddress(counter.address));
    else this.instruction(Instruction.ddramAddress(counter.address), this.selected);
  }

  selectCgram(address: number): void {
    this.select({ controller: this.#counter.controller, memory: "cgram", address });
  }

  control(change: Partial<Control>): void {
    const { dark, underline, block } = this.#control = { ...this.#control, ...change };
    const others = everyController(this.#profile) & ~this.selected;
    const isOn = !dark && !this.#isLightOff;
    const plain = Instruction.control(isOn, false, false);
    this.#cursorOn = this.#counter.controller;
    if (!underline && !block) return this.instruction(plain);
    if (others) this.instruction(plain, others);
    this.instruction(Instruction.control(isOn, underline, block), this.selected);
  }

  /** Makes the wait after the last byte at least this long. */
  pause(waitUs: number): void {
    const last = this.#transfers.pop()!;
    this.#transfers.push({ ...last, waitUs: Math.max(last.waitUs, waitUs) });
  }

  /** The two lowest bits choose a WS0010's font, and an ST7032's table of instructions. */
  functionSet(modes: Modes, lowBits?: number): void {
    const { chip } = this.#profile;
    const twoLines = hasTwoLines(this.#profile, this.#modes = modes);
    // The width means nothing on I²C. An AiP31068 gets the byte that its vendors send.
    const width = chip?.type === "aip31068" ? 4 : this.#width;
    const font = chip?.type === "ws0010" ? chip.font : 0;
    this.instruction(
      Instruction.functionSet(width, twoLines, Boolean(modes.tallFont)) | (lowBits ?? font),
    );
  }

  /** Sends an ST7032's extended instructions, and switches back, since those take CGRAM's opcodes. */
  secondTable(instructions: readonly number[], waitUs = 0): void {
    this.functionSet(this.#modes, 1);
    for (const instruction of instructions) this.instruction(instruction);
    this.pause(waitUs);
    this.functionSet(this.#modes);
  }

  entryMode({ countsDown, autoShift }: Modes): void {
    this.instruction(Instruction.entryMode(!countsDown, Boolean(autoShift)));
  }

  /** Shifts a picture that is in its home position, by the shorter way round. */
  shiftFromHome({ shift = 0 }: Modes): void {
    const toRight = shift > FULL_SHIFT / 2;
    for (let left = toRight ? FULL_SHIFT - shift : shift; left > 0; left--) {
      this.instruction(Instruction.shift(true, toRight));
    }
  }

  /** Adds one of the planner's commands. */
  add(command: Command): void {
    switch (command.type) {
      case "text":
        return this.data(command.codes);
      case "move":
        return this.select(counterAt(this.#profile, command.cell));
      case "return":
        return this.select(counterOf(this.#profile, { kind: "native", address: command.address }));
      case "glyph":
        this.selectCgram(command.slot * 8);
        return this.data(rowsOf(command.bitmap));
      case "clear":
        return this.goHome(Instruction.clear);
      case "modes":
        return this.#changeModes(command.from, command.to);
      case "cursor":
        return this.control({ underline: command.underline, block: command.block });
      case "backlight":
        if (!lightsItself(this.#profile)) return;
        this.#isLightOff = !command.on;
        return this.control({});
      case "contrast":
        return this.secondTable(Instruction.contrast(command.level, this.#profile.chip!.booster));
      default:
        throw new Declined("UNSUPPORTED", `An HD44780 has no "${command.type}" command`);
    }
  }

  #changeModes(from: Modes, to: Modes): void {
    const differs = (...names: string[]): boolean => names.some((name) => from[name] !== to[name]);
    if (differs("otherLines", "tallFont")) this.functionSet(to);
    if (differs("shift", "wasShifted")) {
      this.goHome(Instruction.home);
      this.shiftFromHome(to);
    }
    if (differs("countsDown", "autoShift")) this.entryMode(to);
    if (differs("dark")) this.control({ dark: Boolean(to.dark) });
  }
}

/** Whether the panel is an OLED, on which `backlight` switches the dots. */
export function lightsItself({ chip }: Profile): boolean {
  return chip?.type === "ws0010";
}

/** The enable lines of all controllers. */
export function everyController({ controllers }: Profile): number {
  return (1 << controllers) - 1;
}
