import { describe, hex, LcdError } from "../../core/errors.ts";
import { openWithTimeout, withTimeout } from "../../core/timeout.ts";
import { checkInteger } from "../../core/validate.ts";
import type { BuiltInI2cPort } from "../backends/i2c_claim.ts";
import { I2C } from "../backends/remedies.ts";
import { diagnose, errnoName, retryInterrupted } from "../backends/system_error.ts";
import { blameThreadPool } from "../backends/thread_pool.ts";
import type { I2cBackend, I2cPort } from "../backends/types.ts";

/** Longer than the second after which Linux's adapters give up by themselves. */
const TIMEOUT_MS = 2000;

/** How adapters refuse a message for its length. */
const TOO_LONG: readonly unknown[] = ["EOPNOTSUPP", "EINVAL", "EMSGSIZE"];

/** Returns a bus's number if it is one. */
export function checkBus(call: string, bus: unknown): number {
  return checkInteger(`${call}: bus`, bus, 0, 0xfffff);
}

/** The bus's clock, which is 100 kHz unless the user says otherwise. */
export function checkBusHz(call: string, busHz: unknown): number {
  return checkInteger(`${call}: busHz`, busHz ?? 100_000, 10_000, 1_700_000);
}

/** The user's limit on the length of a message, if there is one. i2c-dev takes at most 8192. */
export function checkMessageLimit(call: string, bytes: unknown): number | undefined {
  return bytes === undefined ? undefined : checkInteger(`${call}: maxMessageBytes`, bytes, 2, 8192);
}

/** The error for an address that is not allowed, which is shown in hexadecimal too. */
export function wrongAddress(name: string, allowed: string, address: unknown): LcdError {
  const isWhole = Number.isInteger(address) && (address as number) >= 0;
  const shown = isWhole ? `${hex(address as number)} (${address})` : describe(address);
  return new LcdError("INVALID_ARGUMENT", `${name} must be ${allowed}, not ${shown}`);
}

/** A device on an open bus. Every call ends in time, and fails with the place and a remedy. */
export class I2cDevice {
  /** Where transfers go. Setting it moves this program's claim there, before the next transfer. */
  address: number;
  readonly #port: I2cPort & Partial<BuiltInI2cPort>;
  readonly #bus: number;
  readonly #hint: string;
  /** What ends the claim, for each address that is claimed. */
  readonly #claims = new Map<number, () => unknown>();
  #claimedAddress?: number;
  #maxWriteBytes: number;
  #maxReadBytes: number;
  #underWay?: Promise<unknown>;
  #isClosed = false;

  /** Opens a bus, and claims `address`. `hint` is what to try first if nothing acknowledges. */
  static async open(
    backend: I2cBackend,
    bus: number,
    address: number,
    hint = "",
  ): Promise<I2cDevice> {
    const device = new I2cDevice(await openI2cPort(backend, bus), bus, address, hint);
    try {
      await device.#moveClaim();
      return device;
    } catch (error) {
      await device.close();
      throw error;
    }
  }

  constructor(port: I2cPort, bus: number, address: number, hint: string) {
    this.#port = port;
    this.#bus = bus;
    this.address = address;
    this.#hint = hint;
    this.#maxWriteBytes = this.#maxReadBytes = port.maxMessageBytes ?? Infinity;
  }

  /** The longest message that is sent. It shrinks when the adapter refuses one for its length. */
  get maxMessageBytes(): number {
    return this.#maxWriteBytes;
  }

  /** Replaces the back end's limit with the one that the user gave. */
  set maxMessageBytes(bytes: number) {
    this.#maxWriteBytes = this.#maxReadBytes = bytes;
  }

  get canRead(): boolean {
    return this.#port.read !== undefined;
  }

  /** Sends one message as it is. */
  write(bytes: Uint8Array, address: number = this.address): Promise<void> {
    return this.#transact(address, () => this.#port.write(address, bytes), bytes.length);
  }

  /**
   * Sends one message of `prefix` and as many of `bytes` as the adapter takes, and returns how
   * many those were. An adapter refuses a long message before it sends any of it, so a shorter one
   * can follow at once.
   */
  async writeSome(bytes: Uint8Array, prefix: readonly number[] = []): Promise<number> {
    for (;;) {
      const part = bytes.subarray(0, Math.max(this.#maxWriteBytes - prefix.length, 1));
      try {
        await this.write(prefix.length ? Uint8Array.of(...prefix, ...part) : part);
        return part.length;
      } catch (error) {
        this.#maxWriteBytes = prefix.length + shorterAfter(error, part.length);
      }
    }
  }

  /**
   * Sends one message that may not be split. If the adapter refuses its length, the limit shrinks
   * and this throws `NO_ACK`, after which the SDK sets the device up again with shorter messages.
   */
  async writeWhole(bytes: Uint8Array): Promise<void> {
    const tooLong = `A message of ${bytes.length} bytes is too long for ${
      this.#where(this.address)
    }`;
    if (bytes.length > this.#maxWriteBytes) {
      throw new LcdError("LIMIT", `${tooLong}, where maxMessageBytes is ${this.#maxWriteBytes}`);
    }
    try {
      await this.write(bytes);
    } catch (cause) {
      this.#maxWriteBytes = shorterAfter(cause, bytes.length);
      throw new LcdError("NO_ACK", `${tooLong}; its adapter refused it`, { cause });
    }
  }

  /** Sends `bytes` in as few messages as the adapter allows, each of which begins with `prefix`. */
  async writeAll(bytes: Uint8Array, prefix: readonly number[] = []): Promise<void> {
    for (let at = 0; at < bytes.length;) at += await this.writeSome(bytes.subarray(at), prefix);
  }

  /** Reads `count` bytes, in as few messages as the adapter allows. */
  async read(count: number): Promise<Uint8Array> {
    const { address } = this;
    const bytes: number[] = [];
    while (bytes.length < count) {
      const wanted = Math.min(count - bytes.length, this.#maxReadBytes);
      try {
        const part = await this.#transact(address, () => this.#port.read!(address, wanted), wanted);
        bytes.push(...part);
        if (part.length < wanted) break;
      } catch (error) {
        this.#maxReadBytes = shorterAfter(error, wanted);
      }
    }
    return Uint8Array.from(bytes);
  }

  /** Takes one more address for this program, such as a backlight's. Throws `BUSY` if it is held. */
  async claim(address: number): Promise<void> {
    if (!this.#port.claimAddress || this.#claims.has(address)) return;
    const release = await this.#port.claimAddress(address).catch((cause: unknown) => {
      const message = `${this.#where(address)} is in use by another display or program. Close ` +
        "that first, or share the display through orbital-lcd serve";
      throw new LcdError("BUSY", message, { cause });
    });
    if (this.#isClosed) release();
    else this.#claims.set(address, release);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    for (const address of this.#claims.keys()) this.#release(address);
    if (!this.#underWay) return await this.#port.close();
    // A transfer that timed out may still use the descriptor, whose number must not be reused.
    this.#underWay.catch(() => {}).then(() => this.#port.close()).catch(() => {});
    // A port of the user's own may have a `cancel` that means something else.
    if (this.#port.claimAddress) this.#port.cancel?.();
  }

  async #moveClaim(): Promise<void> {
    const { address } = this;
    await this.claim(address);
    if (this.#claimedAddress !== undefined) this.#release(this.#claimedAddress);
    this.#claimedAddress = address;
  }

  #release(address: number): void {
    this.#claims.get(address)?.();
    this.#claims.delete(address);
  }

  async #transact<T>(address: number, start: () => T | PromiseLike<T>, length: number): Promise<T> {
    if (this.#port.claimAddress && this.address !== this.#claimedAddress) await this.#moveClaim();
    const startIfOpen = (): T | PromiseLike<T> => {
      if (this.#isClosed) throw new LcdError("CLOSED", "The I²C link is closed");
      return start();
    };
    try {
      const work = retryInterrupted(startIfOpen);
      if (typeof (work as PromiseLike<T> | undefined)?.then !== "function") return work as T;
      const underWay = Promise.resolve(work).finally(() => this.#underWay = undefined);
      this.#underWay = underWay;
      return await withTimeout(
        underWay,
        TIMEOUT_MS + length,
        `A transfer on ${this.#where(address)}`,
      );
    } catch (error) {
      const NO_ACK = `${this.#hint}Check the wiring, the power and the address; ` +
        `orbital-lcd doctor --scan ${this.#bus} shows what answers`;
      const where = this.#where(address);
      const fault = diagnose(error, where, { ...I2C, remedies: { ...I2C.remedies, NO_ACK } });
      throw this.#underWay ? await blameThreadPool(fault, where) : fault;
    }
  }

  #where(address: number): string {
    return `I²C bus ${this.#bus} (/dev/i2c-${this.#bus}), address ${hex(address)}`;
  }
}

/** Opens a bus within a time limit. */
export async function openI2cPort(backend: I2cBackend, bus: number): Promise<I2cPort> {
  const path = `/dev/i2c-${bus}`;
  try {
    return await openWithTimeout(backend.open(bus), TIMEOUT_MS, `Opening ${path}`);
  } catch (error) {
    throw diagnose(error, path, I2C);
  }
}

/** The length to try after `error` on a message of `length`. Throws it if a shorter one cannot help. */
function shorterAfter(error: unknown, length: number): number {
  if (length > 1 && TOO_LONG.includes(errnoName((error as Error).cause))) return length >> 1;
  throw error;
}
