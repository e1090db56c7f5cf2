import { LcdError } from "../../core/errors.ts";
import type { Profile } from "../../core/profile.ts";
import { openWithTimeout } from "../../core/timeout.ts";
import type { ParallelBus, Strobe } from "../../core/transport.ts";
import { GPIO } from "../backends/remedies.ts";
import { diagnose } from "../backends/system_error.ts";
import type { GpioBackend, GpioLines } from "../backends/gpio_types.ts";
import type { PinNumbers } from "./pins.ts";
import type { Timebase } from "./timebase.ts";

/** A checked description of the wiring. */
export interface PinWiring extends PinNumbers {
  readonly chip?: number | string;
  readonly busyFlag: boolean;
}

/** How long RS and R/W settle before E rises. */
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
  try {
    const lines = await openWithTimeout(
      backend.open(chip, order),
      OPEN_MS,
      "Opening the GPIO lines",
    );
    return new PinBus(lines, order, wiring, profile, time);
  } catch (error) {
    throw diagnose(error, `GPIO lines ${order.join(", ")}`, GPIO);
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
    order: number[],
    wiring: PinWiring,
    { timing }: Profile,
    time: Timebase,
  ) {
    const bitOf = (line: number | undefined): number =>
      line === undefined ? 0 : 1 << order.indexOf(line);
    this.#lines = lines;
    this.#time = time;
    this.#where = `GPIO lines ${order.join(", ")}`;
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
    if (light) this.setBacklight = (on) => void this.#set(light, on ? light : 0);
  }

  async write(strobes: readonly Strobe[]): Promise<void> {
    let isBusy = true;
    for (let index = 0; index < strobes.length; index++) {
      const { rs, data, enable, waitUs } = strobes[index];
      const dataLevels = data << this.#dataShift;
      this.#select(this.#rs, rs ? this.#rs : 0);
      if (isBusy) {
        // Lines that are set while the controller is still busy cost no time.
        if (!this.#lines.setsAtOnce) this.#set(this.#data, dataLevels);
        const wait = this.#time.waitUntil(this.#readyAt);
        if (wait) await wait;
      } else this.#time.spinUntil(this.#readyAt);
      // Data counts only as E falls, so it can go out in the call that raises E.
      this.#lower(enable, this.#raise(enable | this.#data, enable | dataLevels), waitUs);
      isBusy = waitUs > 0;
    }
  }

  async close(): Promise<void> {
    this.#isOpen = false;
    await this.#time.waitUntil(this.#readyAt);
    await this.#lines.close();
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

  #guard<T>(method: (mask: number, levels: number) => T, mask: number, levels = 0): T {
    if (!this.#isOpen) throw new LcdError("CLOSED", `${this.#where} are closed`);
    try {
      return method.call(this.#lines, mask, levels);
    } catch (error) {
      throw diagnose(error, this.#where, GPIO);
    }
  }
}
