import { LcdError } from "../../core/errors.ts";
import type { Profile } from "../../core/profile/profile.ts";
import { openWithTimeout } from "../../core/timeout.ts";
import type { ParallelBus, Strobe } from "../../core/contracts/transport.ts";
import { GPIO } from "../backends/remedies.ts";
import { diagnose } from "../backends/system_error.ts";
import type { GpioBackend, GpioLines } from "../backends/gpio_types.ts";
import { openAcrossChips } from "./chip_lines.ts";
import { type Chip, type GpioPin, pinNames } from "./gpio_pins.ts";
import type { Timebase } from "./timebase.ts";

/** A checked description of the wiring. */
export interface PinWiring {
  readonly rs: GpioPin;
  readonly rw?: GpioPin;
  readonly enable: readonly GpioPin[];
  readonly data: readonly GpioPin[];
  readonly backlight?: GpioPin;
  readonly backlightActiveLow?: boolean;
  /** The chip of the pins that name none. */
  readonly chip?: Chip;
  readonly busyFlag: boolean;
}

/** How long RS and R/W settle before E rises. Table 9 in the MOP-AL242A's manual would allow 0. */
const SETTLE_MS = 0.0001;
const OPEN_MS = 10_000;

/** Opens an HD44780's bus on GPIO lines. */
export async function pinBus(
  backend: GpioBackend,
  wiring: PinWiring,
  profile: Profile,
  time: Timebase,
): Promise<ParallelBus> {
  const { chip, enable, rw, rs, data, backlight } = wiring;
  // E and R/W go low first, so that a display left in mid-read lets go before the data is driven.
  const order = [...enable, rw, rs, ...data, backlight].filter((line) => line !== undefined);
  // The light starts dark whatever its polarity, so that opening alone never lights it.
  const dark = wiring.backlightActiveLow ? 1 << order.indexOf(backlight!) : 0;
  try {
    const lines = await openWithTimeout(
      openAcrossChips(backend, chip, order, dark),
      OPEN_MS,
      "Opening the GPIO lines",
    );
    try {
      // A back end of the user's own may start every line low.
      if (dark) lines.write(dark, dark);
    } catch (error) {
      await lines.close();
      throw error;
    }
    return new PinBus(lines, order, wiring, profile, time);
  } catch (error) {
    throw diagnose(error, pinNames(order), GPIO);
  }
}

class PinBus implements ParallelBus {
  readonly kind = "parallel";
  readonly width: 4 | 8;
  readonly busyFlag: boolean;
  readonly read?: ParallelBus["read"];
  readonly setBacklight?: ParallelBus["setBacklight"];
  readonly #lines: GpioLines;
  readonly #time: Timebase;
  readonly #where: string;
  readonly #highMs: number;
  readonly #cycleMs: number;
  readonly #rs: number;
  readonly #rw: number;
  readonly #data: number;
  readonly #dataShift: number;
  #levels = 0;
  #readyAt = 0;
  #isOpen = true;

  constructor(
    lines: GpioLines,
    order: GpioPin[],
    wiring: PinWiring,
    { timing }: Profile,
    time: Timebase,
  ) {
    const bitOf = (line: GpioPin | undefined): number =>
      line === undefined ? 0 : 1 << order.indexOf(line);
    this.#lines = lines;
    this.#time = time;
    this.#where = pinNames(order);
    // "Timing Characteristics", Table 9: the enable pulse's width and cycle.
    this.#highMs = timing.enableHighNs / 1e6;
    this.#cycleMs = timing.enableCycleNs / 1e6;
    this.width = wiring.data.length as 4 | 8;
    this.#rs = bitOf(wiring.rs);
    this.#rw = bitOf(wiring.rw);
    this.#dataShift = order.indexOf(wiring.data[0]);
    this.#data = (1 << this.width) - 1 << this.#dataShift;
    if (this.#rw && lines.read && lines.setInputs) this.read = (strobe) => this.#read(strobe);
    this.busyFlag = wiring.busyFlag && this.read !== undefined;
    const light = bitOf(wiring.backlight);
    const dark = this.#levels = wiring.backlightActiveLow ? light : 0;
    if (light) this.setBacklight = (on) => void this.#set(light, on ? ~dark : dark);
  }

  async write(strobes: readonly Strobe[]): Promise<void> {
    const progress = { next: 0 };
    for (let wait; (wait = this.#pulse(strobes, progress));) await wait;
  }

  async close(): Promise<void> {
    this.#isOpen = false;
    await this.#time.waitUntil(this.#readyAt);
    await this.#lines.close();
  }

  /**
   * Sends strobes until one has to wait off the thread, and returns that wait. It uses no helpers
   * on purpose: before the JIT has warmed up, a function call costs as much as setting a line.
   */
  #pulse(strobes: readonly Strobe[], progress: { next: number }): Promise<void> | undefined {
    const lines = this.#lines;
    const time = this.#time;
    const rsLine = this.#rs;
    const dataLines = this.#data;
    const shift = this.#dataShift;
    const highMs = this.#highMs;
    const cycleMs = this.#cycleMs;
    const earlyLines = lines.setsAtOnce ? rsLine : rsLine | dataLines;
    let levels = this.#levels;
    let readyAt = this.#readyAt;
    let isBusy = true;
    let index = progress.next;
    this.#checkOpen();
    try {
      for (; index < strobes.length; index++) {
        const { rs, data, enable, waitUs } = strobes[index];
        const wanted = data << shift | (rs ? rsLine : 0);
        // RS must settle before E rises. Lines that are set while the controller is busy cost no time.
        const early = (levels ^ wanted) & earlyLines;
        if (early !== 0) {
          lines.write(early, wanted & early);
          levels ^= early;
          if (early & rsLine) readyAt = Math.max(readyAt, time.now() + SETTLE_MS);
        }
        if (isBusy) {
          const wait = time.waitUntil(readyAt);
          if (wait) return wait;
        } else time.spinUntil(readyAt);
        // Data counts only as E falls, so it can go out in the call that raises E.
        const late = (levels ^ wanted) & dataLines;
        lines.write(late | enable, wanted & late | enable);
        levels = levels ^ late | enable;
        const roseAt = time.now();
        time.spinUntil(roseAt + highMs);
        lines.write(enable, 0);
        levels &= ~enable;
        readyAt = roseAt + cycleMs;
        isBusy = waitUs > 0;
        if (isBusy) readyAt = Math.max(readyAt, time.now() + waitUs / 1000);
      }
    } catch (error) {
      throw diagnose(error, this.#where, GPIO);
    } finally {
      this.#levels = levels;
      this.#readyAt = readyAt;
      progress.next = index;
    }
  }

  async #read({ rs, enable, waitUs }: Omit<Strobe, "data">): Promise<number> {
    await this.#time.waitUntil(this.#readyAt);
    // The display drives the data lines while R/W is high, so the host lets go of them first.
    this.#guard(this.#lines.setInputs!, this.#data);
    this.#levels &= ~this.#data;
    let byte = 0;
    try {
      this.#select(this.#rs | this.#rw, (rs ? this.#rs : 0) | this.#rw);
      for (let bitsLeft = 8 - this.width; bitsLeft >= 0; bitsLeft -= this.width) {
        this.#time.spinUntil(this.#readyAt);
        const roseAt = this.#raise(enable, enable);
        byte |= this.#guard(this.#lines.read!, this.#data) >> this.#dataShift << bitsLeft;
        this.#lower(enable, roseAt, bitsLeft === 0 ? waitUs : 0);
      }
    } finally {
      this.#set(enable, 0);
      this.#select(this.#rw, 0);
      this.#guard(this.#lines.setInputs!, 0);
    }
    return byte;
  }

  #select(mask: number, levels: number): void {
    if (this.#set(mask, levels)) {
      this.#readyAt = Math.max(this.#readyAt, this.#time.now() + SETTLE_MS);
    }
  }

  #raise(mask: number, levels: number): number {
    this.#set(mask, levels);
    const roseAt = this.#time.now();
    this.#time.spinUntil(roseAt + this.#highMs);
    return roseAt;
  }

  #lower(enable: number, roseAt: number, waitUs: number): void {
    this.#set(enable, 0);
    this.#readyAt = Math.max(roseAt + this.#cycleMs, waitUs && this.#time.now() + waitUs / 1000);
  }

  /** Writes only the lines that change. True if any did. */
  #set(mask: number, levels: number): boolean {
    const changed = (this.#levels ^ levels) & mask;
    if (changed === 0) return false;
    this.#guard(this.#lines.write, changed, levels & changed);
    this.#levels ^= changed;
    return true;
  }

  #checkOpen(): void {
    if (!this.#isOpen) throw new LcdError("CLOSED", `${this.#where} are closed`);
  }

  #guard<T>(method: (mask: number, levels: number) => T, mask: number, levels = 0): T {
    this.#checkOpen();
    try {
      return method.call(this.#lines, mask, levels);
    } catch (error) {
      throw diagnose(error, this.#where, GPIO);
    }
  }
}
