import { describe, hex, LcdError } from "../../core/errors.ts";
import { openWithTimeout, withTimeout } from "../../core/timeout.ts";
import { checkInteger } from "../../core/validate.ts";
import { I2C } from "../backends/remedies.ts";
import { diagnose } from "../backends/system_error.ts";
import type { I2cBackend, I2cPort } from "../backends/types.ts";

/** Longer than the second after which Linux's adapters give up by themselves. */
const TIMEOUT_MS = 2000;

/** Returns a bus's number if it is one. */
export function checkBus(call: string, bus: unknown): number {
  return checkInteger(`${call}: bus`, bus, 0, 0xfffff);
}

/** The error for an address that is not allowed, which is shown in hexadecimal too. */
export function wrongAddress(name: string, allowed: string, address: unknown): LcdError {
  const isWhole = Number.isInteger(address) && (address as number) >= 0;
  const shown = isWhole ? `${hex(address as number)} (${address})` : describe(address);
  return new LcdError("INVALID_ARGUMENT", `${name} must be ${allowed}, not ${shown}`);
}

/** One address on an open bus. Every call ends in time, and fails with the place and a remedy. */
export class I2cDevice {
  address: number;
  readonly #port: I2cPort;
  readonly #bus: number;
  readonly #hint: string;
  #underWay?: Promise<unknown>;

  /** `hint` is what to try first if nothing acknowledges. */
  static async open(
    backend: I2cBackend,
    bus: number,
    address: number,
    hint = "",
  ): Promise<I2cDevice> {
    const path = `/dev/i2c-${bus}`;
    try {
      const port = await openWithTimeout(backend.open(bus), TIMEOUT_MS, `Opening ${path}`);
      return new I2cDevice(port, bus, address, hint);
    } catch (error) {
      throw diagnose(error, path, I2C);
    }
  }

  constructor(port: I2cPort, bus: number, address: number, hint: string) {
    this.#port = port;
    this.#bus = bus;
    this.address = address;
    this.#hint = hint;
  }

  get canRead(): boolean {
    return this.#port.read !== undefined;
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.#transact(() => this.#port.write(this.address, bytes), bytes.length);
  }

  read(count: number): Promise<Uint8Array> {
    return this.#transact(() => this.#port.read!(this.address, count), count);
  }

  async close(): Promise<void> {
    if (!this.#underWay) return await this.#port.close();
    // A transfer that timed out may still use the descriptor, whose number must not be reused.
    this.#underWay.catch(() => {}).then(() => this.#port.close()).catch(() => {});
  }

  async #transact<T>(start: () => T | Promise<T>, length: number): Promise<T> {
    try {
      const work = start();
      if (!(work instanceof Promise)) return work;
      const underWay = this.#underWay = work.finally(() => this.#underWay = undefined);
      return await withTimeout(underWay, TIMEOUT_MS + length, `A transfer on ${this.#where}`);
    } catch (error) {
      throw this.#explain(error);
    }
  }

  get #where(): string {
    return `I²C bus ${this.#bus} (/dev/i2c-${this.#bus}), address ${hex(this.address)}`;
  }

  #explain(error: unknown): LcdError {
    const NO_ACK = `${this.#hint}Check the wiring, the power and the address; ` +
      `orbital-lcd doctor --scan ${this.#bus} shows what answers`;
    return diagnose(error, this.#where, { ...I2C, remedies: { ...I2C.remedies, NO_ACK } });
  }
}
