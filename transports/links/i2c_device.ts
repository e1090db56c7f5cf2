import { describe, hex, LcdError } from "../../core/errors.ts";
import { openWithTimeout, withTimeout } from "../../core/timeout.ts";
import { checkInteger } from "../../core/validate.ts";
import { I2C } from "../backends/remedies.ts";
import { diagnose, errnoName } from "../backends/system_error.ts";
import type { I2cBackend, I2cPort } from "../backends/types.ts";

/** Longer than the second after which Linux's adapters give up by themselves. */
const TIMEOUT_MS = 2000;

/** How adapters refuse a message for its length. */
const TOO_LONG: readonly unknown[] = ["EOPNOTSUPP", "EINVAL", "EMSGSIZE"];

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
  #maxMessageBytes: number;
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
    this.#maxMessageBytes = port.maxMessageBytes ?? Infinity;
  }

  /** The longest message that is sent. It shrinks when the adapter refuses one for its length. */
  get maxMessageBytes(): number {
    return this.#maxMessageBytes;
  }

  get canRead(): boolean {
    return this.#port.read !== undefined;
  }

  /** Sends one message as it is. */
  write(bytes: Uint8Array, address: number = this.address): Promise<void> {
    return this.#transact(() => this.#port.write(address, bytes), bytes.length);
  }

  /**
   * Sends one message of `prefix` and as many of `bytes` as the adapter takes, and returns how
   * many those were. An adapter refuses a long message before it sends any of it, so a shorter one
   * can follow at once.
   */
  async writeSome(bytes: Uint8Array, prefix: readonly number[] = []): Promise<number> {
    for (;;) {
      const part = bytes.subarray(0, Math.max(this.#maxMessageBytes - prefix.length, 1));
      const message = prefix.length ? Uint8Array.of(...prefix, ...part) : part;
      try {
        await this.write(message);
        return part.length;
      } catch (error) {
        if (part.length <= 1 || !TOO_LONG.includes(errnoName((error as Error).cause))) throw error;
        this.#maxMessageBytes = prefix.length + (part.length >> 1);
      }
    }
  }

  /** Sends `bytes` in as few messages as the adapter allows, each of which begins with `prefix`. */
  async writeAll(bytes: Uint8Array, prefix: readonly number[] = []): Promise<void> {
    for (let at = 0; at < bytes.length;) at += await this.writeSome(bytes.subarray(at), prefix);
  }

  /** Takes one more address for this program, such as a backlight's. Throws `BUSY` if it is held. */
  async claim(address: number): Promise<void> {
    await this.#transact(() => this.#port.claim?.(address), 0);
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
      if (typeof (work as PromiseLike<T> | undefined)?.then !== "function") return work as T;
      const underWay = this.#underWay = Promise.resolve(work).finally(() =>
        this.#underWay = undefined
      );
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
