import type { MatrixOrbitalEmulator } from "../../core/contracts/emulator.ts";
import { errnoError } from "../backends/system_error.ts";
import type { I2cPort, SerialBackend } from "../backends/types.ts";
import type { Timebase } from "../links/timebase.ts";
import { REFUSED, type SimulatedWire } from "./wire.ts";

/** A module with its replies held back for as long as the wire delays them. */
export class SimulatedModule {
  readonly device: MatrixOrbitalEmulator;
  readonly wire: SimulatedWire;
  readonly #time: Timebase;
  #replies: { at: number; byte: number }[] = [];

  constructor(device: MatrixOrbitalEmulator, wire: SimulatedWire, time: Timebase) {
    this.device = device;
    this.wire = wire;
    this.#time = time;
  }

  deliver(byte: number): void {
    this.wire.record(byte);
    this.device.feed([byte]);
    this.#collect();
  }

  /** The replies and keys that have arrived, in order. */
  take(count: number): number[] {
    this.#collect(this.#replies.length === 0 ? count : Infinity);
    const due = this.#replies.findIndex(({ at }) => at > this.#time.now());
    return this.#replies.splice(0, due < 0 ? count : Math.min(due, count)).map(({ byte }) => byte);
  }

  #collect(count?: number): void {
    const at = this.#time.now() + this.wire.replyDelayMs;
    for (const byte of this.device.takeReply(count)) {
      if (at < Infinity) this.#replies.push({ at, byte });
    }
  }
}

/** An I²C bus with one module on it. */
export function simulatedI2c(module: SimulatedModule): I2cPort {
  const { device, wire } = module;
  let lostOne = false;
  const address = (to: number): void => {
    if (!wire.isPlugged || to !== device.address) throw errnoError(REFUSED);
  };
  return {
    write(to, bytes) {
      address(to);
      for (const byte of bytes) {
        const fate = lostOne || device.busy ? "refused" : wire.fate();
        // A module that refuses late acknowledges the byte that it loses, and refuses the next.
        lostOne = fate === "refused" && device.profile.quirks.lateRefusal && !lostOne;
        if (fate === "taken") module.deliver(byte);
        else if (fate === "refused" && !lostOne) throw errnoError(REFUSED);
      }
    },
    read(to, count) {
      address(to);
      const bytes = new Uint8Array(count).fill(0xff);
      bytes.set(module.take(count));
      return bytes;
    },
    close() {},
  };
}

/** An I²C bus with a plug-in's device on it, which sees where each message ends. */
export function simulatedMessages({ device, wire }: SimulatedModule): I2cPort {
  const address = (to: number): void => {
    if (!wire.isPlugged || to !== device.address) throw errnoError(REFUSED);
  };
  return {
    // This is the limit of the built-in back ends.
    maxMessageBytes: 60,
    write(to, bytes) {
      address(to);
      wire.carry(bytes, (taken) => taken.length > 0 && device.feed(taken));
    },
    read(to, count) {
      address(to);
      const bytes = new Uint8Array(count).fill(0xff);
      bytes.set(device.takeReply(count).subarray(0, count));
      return bytes;
    },
    close() {},
  };
}

/** A serial adapter with a module on it. */
export function simulatedSerial(module: SimulatedModule): SerialBackend {
  return {
    open() {
      const check = module.wire.attach();
      return {
        write(bytes) {
          for (const byte of bytes) {
            check();
            const fate = module.wire.fate();
            if (fate === "refused") throw errnoError(REFUSED);
            if (fate === "taken") module.deliver(byte);
          }
        },
        drain: check,
        read() {
          check();
          return Uint8Array.from(module.take(Infinity));
        },
        close() {},
      };
    },
  };
}
