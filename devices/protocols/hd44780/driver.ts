import { Declined, LcdError } from "../../../core/errors.ts";
import { type DeviceState, LOST_CURSOR, type Settings } from "../../../core/screen/device_state.ts";
import type {
  Command,
  Driver,
  DriverContext,
  SetUp,
  Terrain,
} from "../../../core/screen/protocol.ts";
import type { ParallelBus } from "../../../core/transport.ts";
import { Instruction, resetStrobes, terrainOf, toStrobes, type Transfer } from "./encoder.ts";
import { everyController, Sequence } from "./sequence.ts";

/** The address counter moves this long after the busy flag clears, on a slow chip. */
const ADDRESS_SETTLE_US = 8;

/** What the driver has learnt of the wiring. It is unknown until the first link has been opened. */
type Wiring =
  | { readonly name: "unknown" }
  | {
    readonly name: "known";
    readonly terrain: Terrain;
    readonly hasBacklight: boolean;
    readonly canRead: boolean;
  };

/** Speaks the HD44780 protocol over a parallel bus. The core tracks the cursor and the modes. */
export class Hd44780Driver implements Driver {
  readonly context: DriverContext<ParallelBus>;
  readonly lastingModes = [];
  #wiring: Wiring = { name: "unknown" };

  constructor(context: DriverContext<ParallelBus>) {
    this.context = context;
  }

  get terrain(): Terrain {
    return this.#wiring.name === "known"
      ? this.#wiring.terrain
      : terrainOf(this.context.profile, 0);
  }

  get hasBacklight(): boolean {
    return this.#wiring.name === "unknown" || this.#wiring.hasBacklight;
  }

  async setUp({ clear, isNewLink, modes, settings }: SetUp): Promise<Settings> {
    const { profile, clock, link } = this.context;
    const { underline, block, backlight } = settings;
    if (isNewLink) this.#learnWiring(link());
    await link().reset?.();
    await link().setBacklight?.(backlight?.on ?? true);
    await clock.sleep(profile.timing.powerUpUs / 1000);
    await link().write(resetStrobes(profile, link().width, everyController(profile), !clear));
    await this.transfer({ cursor: LOST_CURSOR, modes, settings }, (sequence) => {
      sequence.functionSet(modes);
      if (clear) sequence.instruction(Instruction.control(false, false, false));
      sequence.goHome(clear ? Instruction.clear : Instruction.home);
      sequence.shiftFromHome(modes);
      sequence.entryMode(modes);
      sequence.control({});
    });
    return { underline, block, backlight };
  }

  async send(commands: readonly Command[], before: DeviceState): Promise<void> {
    let light: boolean | undefined;
    await this.transfer(before, (sequence) => {
      for (const command of commands) {
        if (command.type === "backlight") light = command.on;
        else sequence.add(command);
      }
    });
    if (light !== undefined) await this.context.link().setBacklight?.(light);
  }

  /** Sends the bytes that `build` adds, paced by fixed waits or by the busy flag. */
  transfer(before: DeviceState, build: (sequence: Sequence) => void): Promise<void> | void {
    const link = this.context.link();
    const sequence = new Sequence(this.context.profile, link.width, before);
    build(sequence);
    const transfers = sequence.finish();
    if (transfers.length === 0) return;
    return link.busyFlag
      ? this.#sendWhenReady(transfers)
      : link.write(toStrobes(transfers, link.width));
  }

  /** Reads the status, or with `rs` a data byte, from one controller. */
  async read(rs: boolean, controller: number): Promise<number> {
    const waitUs = rs ? this.context.profile.timing.instructionUs : 0;
    return await this.context.link().read!({ rs, enable: 1 << controller, waitUs });
  }

  /** Refuses a read where R/W is not wired, since the display would take it for a write. */
  checkReadable(call: string): void {
    if (this.#wiring.name === "known" ? this.#wiring.canRead : this.context.link().read) return;
    throw new Declined(
      "UNSUPPORTED",
      `${call} needs the R/W line; give the transport its rw option, and mind that the display ` +
        "then drives 5 V into the host",
    );
  }

  #learnWiring(link: ParallelBus): void {
    this.#wiring = {
      name: "known",
      terrain: terrainOf(this.context.profile, link.byteUs ?? 0),
      hasBacklight: link.setBacklight !== undefined,
      canRead: link.read !== undefined,
    };
  }

  async #sendWhenReady(transfers: readonly Transfer[]): Promise<void> {
    const { link } = this.context;
    for (const transfer of transfers) {
      await link().write(toStrobes([{ ...transfer, waitUs: 0 }], link().width));
      for (const enable of [1, 2]) if (transfer.enable & enable) await this.#untilReady(enable);
    }
  }

  async #untilReady(enable: number): Promise<void> {
    const { profile: { name, timing }, clock, link } = this.context;
    const deadline = clock.now() + timing.busyTimeoutMs;
    for (let late = false; !late;) {
      // This is decided before the read, so that a host that stalled gets one more look.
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
}
