import { Declined, LcdError } from "../../core/errors.ts";
import { isOnPlate } from "../../core/profile/profile.ts";
import {
  type DeviceState,
  LIGHT_ON,
  LOST_CURSOR,
  type Settings,
} from "../../core/screen/device_state.ts";
import type {
  Command,
  CostModel,
  Driver,
  DriverContext,
  SetUp,
} from "../../core/screen/protocol.ts";
import type { ParallelBus } from "../../core/contracts/transport.ts";
import { Buttons } from "./buttons.ts";
import { costModelOf, toStrobes, type Transfer } from "./encoder.ts";
import { lightsItself, Sequence } from "./sequence.ts";
import { addSetUp, resetStrobes } from "./start_up.ts";

/** The address counter moves this long after the busy flag clears, on a slow chip. */
const ADDRESS_SETTLE_US = 8;

/** What the driver has learnt of the wiring. It is unknown until the first link has been opened. */
type Wiring =
  | { readonly name: "unknown" }
  | {
    readonly name: "known";
    readonly costModel: CostModel;
    readonly hasBacklight: boolean;
    readonly hasColors: boolean;
    readonly canRead: boolean;
  };

/** Speaks the HD44780 protocol over a parallel bus. The core tracks the cursor and the modes. */
export class Hd44780Driver implements Driver {
  readonly context: DriverContext<ParallelBus>;
  readonly lastingModes = [];
  readonly keypad?: Buttons;
  #wiring: Wiring = { name: "unknown" };

  constructor(context: DriverContext<ParallelBus>) {
    this.context = context;
    if (context.profile.capabilities.includes("keypad")) this.keypad = new Buttons(context);
  }

  get costModel(): CostModel {
    return this.#wiring.name === "known"
      ? this.#wiring.costModel
      : costModelOf(this.context.profile, 0);
  }

  get hasBacklight(): boolean {
    return this.#wiring.name === "unknown" || this.#wiring.hasBacklight;
  }

  get hasColors(): boolean {
    return this.#wiring.name === "unknown" || this.#wiring.hasColors;
  }

  async setUp(wanted: SetUp): Promise<Settings> {
    const { profile, clock, link } = this.context;
    const { clear, modes, settings } = wanted;
    const light = { ...settings, backlight: settings.backlight ?? LIGHT_ON };
    // Every byte to an expander also sets the light, so there the light is set first. A light chip on
    // I²C comes after the panel has answered, or an unplugged board would seem to have no light.
    const isOnI2c = profile.interfaces.includes("i2c");
    this.#checkWiring(link());
    await link().reset?.();
    if (!isOnI2c) await this.#setLight(light);
    // The MOP-AL242A's manual asks for 40 ms after power-up, under "Initialization".
    await clock.sleep(profile.timing.powerUpUs / 1000);
    const reset = resetStrobes(profile, link().width, !clear);
    if (reset.length > 0) await link().write(reset);
    const before = { cursor: LOST_CURSOR, modes, settings };
    await this.transfer(before, (sequence) => addSetUp(sequence, profile, wanted));
    if (isOnI2c) await this.#setLight(light);
    this.#learnWiring(link());
    return settings;
  }

  async send(commands: readonly Command[], before: DeviceState): Promise<void> {
    let light: Settings | undefined;
    await this.transfer(before, (sequence) => {
      for (const command of commands) {
        if (command.type === "backlight") light = { ...light, backlight: command };
        if (command.type === "brightness") light = { ...light, brightness: command.level };
        else if (command.type === "color") light = { ...light, color: command.color };
        else sequence.add(command);
      }
    });
    if (light) await this.#setLight(light);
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
    const { name, interfaces } = this.context.profile;
    if (interfaces.includes("i2c")) {
      throw new Declined("UNSUPPORTED", `${call}: ${name} cannot be read, which may hang its bus`);
    }
    if (this.#wiring.name === "known" ? this.#wiring.canRead : this.context.link().read) return;
    throw new Declined(
      "UNSUPPORTED",
      `${call} needs the R/W line; give the transport its rw option, and mind that the display ` +
        "then drives 5 V into the host",
    );
  }

  /** Switches the light off before its colour changes, or on afterwards, so no wrong colour shows. */
  async #setLight({ backlight, color, brightness }: Settings): Promise<void> {
    const link = this.context.link();
    if (backlight?.on === false) await link.setBacklight?.(false);
    if (brightness !== undefined) await link.setBrightness?.(brightness);
    if (color) await link.setColor?.(...color);
    if (backlight?.on) await link.setBacklight?.(true);
  }

  #checkWiring(link: ParallelBus): void {
    const { profile } = this.context;
    if (!isOnPlate(profile) || link.setColor || link.readButtons) return;
    throw new LcdError(
      "UNSUPPORTED",
      `${profile.name} has colours or buttons that this wiring cannot reach; connect it with ` +
        'backpack({ bus, board: "adafruit-plate" })',
    );
  }

  #learnWiring(link: ParallelBus): void {
    this.#wiring = {
      name: "known",
      costModel: costModelOf(this.context.profile, link.byteUs ?? 0),
      hasBacklight: lightsItself(this.context.profile) ||
        link.setBacklight !== undefined && link.hasLight !== false,
      hasColors: link.hasColors !== false,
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
      // The busy flag is D7 ("Outline" and Table 3 in the MOP-AL242A's manual).
      if (!(status & 0x80)) return;
    }
    throw new LcdError(
      "TIMEOUT",
      `${name} kept its busy flag set for ${timing.busyTimeoutMs} ms; check its power and the ` +
        "R/W and D7 wires, or turn busyFlag off",
    );
  }
}
