import { Declined, LcdError } from "../../../core/errors.ts";
import { rowsOf } from "../../../core/glyphs/bitmap.ts";
import { locate, usesTwoLines } from "../../../core/profile.ts";
import type { Command, Driver, DriverContext, Terrain } from "../../../core/screen/protocol.ts";
import type { ParallelBus } from "../../../core/transport.ts";
import { Instruction, resetStrobes, terrainOf, toStrobes, type Transfer } from "./encoder.ts";

/** The address counter moves this long after the busy flag clears, on a slow chip. */
const ADDRESS_SETTLE_US = 8;

/** Speaks the HD44780 protocol over a parallel bus. */
export class Hd44780Driver implements Driver {
  readonly context: DriverContext<ParallelBus>;
  readonly terrain: Terrain;
  readonly hasBacklight: boolean;
  readonly locked = { drawing: false, settings: false };
  modesChanged = false;
  /** The controller that data goes to, and that shows the cursor. */
  selected = 0;
  /** Data goes to CGRAM. */
  inCgram = false;
  /** What display control was last set to. */
  control = { display: true, underline: false, block: false };
  #cursorOn = 0;
  #light = true;

  constructor(context: DriverContext<ParallelBus>) {
    const link = context.link();
    this.context = context;
    this.terrain = terrainOf(context.profile, link.byteUs ?? 0);
    this.hasBacklight = link.setBacklight !== undefined;
  }

  /** The enable lines of all controllers. */
  get everyController(): number {
    return (1 << this.context.profile.controllers) - 1;
  }

  async setUp(clear: boolean): Promise<void> {
    const { profile, clock } = this.context;
    const link = this.context.link();
    await link.reset?.();
    await link.setBacklight?.(this.#light);
    await clock.sleep(profile.timing.powerUpUs / 1000);
    await link.write(resetStrobes(profile, link.width, this.everyController, !clear));
    const blanking = [Instruction.control(false, false, false), Instruction.clear];
    await this.transfer(this.#modes(clear ? blanking : undefined));
  }

  async send(commands: readonly Command[]): Promise<void> {
    const transfers: Transfer[] = [];
    for (const command of commands) {
      if (command.type === "backlight") this.#light = command.on;
      else transfers.push(...this.#encode(command));
    }
    await this.transfer(transfers);
    if (commands.some(({ type }) => type === "backlight")) {
      await this.context.link().setBacklight?.(this.#light);
    }
  }

  /** An instruction, for all controllers unless `enable` says otherwise. */
  instruction(data: number, enable: number = this.everyController): Transfer {
    const { clearUs, instructionUs } = this.context.profile.timing;
    return { rs: false, data, enable, waitUs: data <= 0x03 ? clearUs : instructionUs };
  }

  /** Data for the selected controller, or for all of them if it goes to CGRAM. */
  data(bytes: readonly number[]): Transfer[] {
    const enable = this.inCgram ? this.everyController : 1 << this.selected;
    const waitUs = this.context.profile.timing.instructionUs;
    return bytes.map((data) => ({ rs: true, data, enable, waitUs }));
  }

  /** Clear and home, which leave every controller at the start of DDRAM. */
  goHome(instruction: number): Transfer {
    this.selected = 0;
    this.inCgram = false;
    return this.instruction(instruction);
  }

  selectDdram(controller: number, address: number): Transfer {
    this.selected = controller;
    this.inCgram = false;
    return this.instruction(Instruction.ddramAddress(address), 1 << controller);
  }

  selectCgram(address: number): Transfer {
    this.inCgram = true;
    return this.instruction(Instruction.cgramAddress(address));
  }

  /** Display control. Of two controllers, only the selected one shows a cursor. */
  setControl(change: Partial<Hd44780Driver["control"]>): Transfer[] {
    const { display, underline, block } = Object.assign(this.control, change);
    const own = 1 << (this.#cursorOn = this.selected);
    const others = this.everyController & ~own;
    const plain = Instruction.control(display, false, false);
    if (!underline && !block) return [this.instruction(plain)];
    const withCursor = this.instruction(Instruction.control(display, underline, block), own);
    return others ? [this.instruction(plain, others), withCursor] : [withCursor];
  }

  /** Sends bytes, paced by fixed waits or by the busy flag. */
  async transfer(transfers: readonly Transfer[]): Promise<void> {
    const link = this.context.link();
    const { underline, block } = this.control;
    if ((underline || block) && this.#cursorOn !== this.selected) {
      transfers = [...transfers, ...this.setControl({})];
    }
    if (transfers.length === 0) return;
    if (!link.busyFlag) return link.write(toStrobes(transfers, link.width));
    for (const transfer of transfers) {
      await link.write(toStrobes([{ ...transfer, waitUs: 0 }], link.width));
      for (const enable of [1, 2]) if (transfer.enable & enable) await this.#untilReady(enable);
    }
  }

  /** Reads the status, or a data byte, from the selected controller. */
  async read(rs: boolean): Promise<number> {
    const waitUs = rs ? this.context.profile.timing.instructionUs : 0;
    return await this.context.link().read!({ rs, enable: 1 << this.selected, waitUs });
  }

  /** Refuses a read where R/W is not wired: it would be a write. */
  checkReadable(call: string): void {
    if (this.context.link().read) return;
    throw new Declined(
      "UNSUPPORTED",
      `${call} needs the R/W line; give the transport its rw option, and mind that the display ` +
        "then drives 5 V into the host",
    );
  }

  async #untilReady(enable: number): Promise<void> {
    const { profile: { name, timing }, clock, link } = this.context;
    const deadline = clock.now() + timing.busyTimeoutMs;
    for (let late = false; !late;) {
      // Decided before the read, so that a host that stalled gets one more look.
      late = clock.now() > deadline;
      const status = await link().read!({ rs: false, enable, waitUs: ADDRESS_SETTLE_US });
      if (!(status & 0x80)) return;
    }
    throw new LcdError(
      "TIMEOUT",
      `${name} kept its busy flag set for ${timing.busyTimeoutMs} ms; check its power and the ` +
        "R/W and D7 wires, or turn busyFlag off",
    );
  }

  /** Every mode that drawing needs. A clear undoes a display shift just as home does. */
  #modes(blanking?: number[]): Transfer[] {
    const { profile, link } = this.context;
    this.modesChanged = false;
    return [
      this.instruction(Instruction.functionSet(link().width, usesTwoLines(profile), false)),
      ...(blanking ?? [Instruction.home]).map((instruction) => this.goHome(instruction)),
      this.instruction(Instruction.entryMode(true, false)),
      ...this.setControl({ display: true }),
    ];
  }

  #encode(command: Command): Transfer[] {
    switch (command.type) {
      case "text":
        return this.data(command.codes);
      case "move": {
        const { controller, address } = locate(this.context.profile, command.cell);
        return [this.selectDdram(controller, address)];
      }
      case "glyph":
        return [this.selectCgram(command.slot * 8), ...this.data(rowsOf(command.bitmap))];
      case "clear":
        return [this.goHome(Instruction.clear)];
      case "modes":
        return this.#modes();
      case "cursor": {
        const { underline, block } = command;
        const isSet = underline === this.control.underline && block === this.control.block;
        return isSet ? [] : this.setControl({ underline, block });
      }
      default:
        throw new Declined("UNSUPPORTED", `An HD44780 has no "${command.type}" command`);
    }
  }
}
