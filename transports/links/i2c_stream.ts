import { LcdError } from "../../core/errors.ts";
import type { Profile } from "../../core/profile/profile.ts";
import type { ByteStream } from "../../core/contracts/transport.ts";
import type { I2cDevice } from "./i2c_device.ts";
import type { Timebase } from "./timebase.ts";

/** How fast to send to a Matrix Orbital module. The default follows its manual. */
export interface I2cPacing {
  /** Bytes in one transaction. Default: 1. A refusal in a longer one costs a repaint. */
  readonly burst?: number;
  /** The pause between transactions. Default: 625 for single bytes, and 375 for bursts. */
  readonly gapUs?: number;
}

/** The pause before each new try of a refused byte; together they outlast an EEPROM write. */
const RETRY_PAUSES_MS = [1, 2, 4, 8, 16];

/** What a read gives while the module has nothing to say. */
const SILENCE = 0xff;

/** A device that takes bytes on I²C: a paced stream for a module, and whole messages for a plug-in. */
export function i2cStream(
  device: I2cDevice,
  { timing, quirks }: Profile,
  pacing: I2cPacing,
  time: Timebase,
): ByteStream {
  // Section 4.1.1 of the MOI manuals gives the gaps between bytes, transactions and reads.
  const { burst = 1, gapUs = burst === 1 ? timing.byteGapUs : timing.transactionGapUs } = pacing;
  // Gaps count from the end of the last transaction: only then is it sure to have happened.
  let lastEnd = time.now();
  let isOpen = true;

  /** Runs one transaction after a gap. A refusal is returned, and any other failure thrown. */
  const transact = async <T>(gapMs: number, run: () => Promise<T>): Promise<T | LcdError> => {
    const wait = time.waitUntil(lastEnd + gapMs);
    if (wait) await wait;
    if (!isOpen) throw new LcdError("CLOSED", "The I²C link is closed");
    try {
      return await run();
    } catch (error) {
      if ((error as LcdError).code !== "NO_ACK") throw error;
      return error as LcdError;
    } finally {
      lastEnd = time.now();
    }
  };

  const read = async (count: number, timeoutMs: number): Promise<Uint8Array> => {
    const deadline = time.now() + timeoutMs;
    const gapMs = Math.max(timing.readGapUs / 1000, 0.1);
    for (let late = false; !late;) {
      late = time.now() >= deadline;
      const reply = await transact(gapMs, () => device.read(count));
      if (reply instanceof Uint8Array && reply.some((byte) => byte !== SILENCE)) return reply;
    }
    return new Uint8Array();
  };

  /** A plug-in's driver keeps its own delays, so messages are paced only if the user asks. */
  const message = async <T>(run: () => Promise<T>): Promise<T> => {
    const result = await transact((pacing.gapUs ?? 0) / 1000, run);
    if (result instanceof LcdError) throw result;
    return result;
  };

  return {
    kind: "bytes",
    get maxMessageBytes() {
      return Math.min(device.maxMessageBytes, pacing.burst ?? Infinity);
    },
    writeMessage: (bytes) => message(() => device.writeWhole(bytes)),
    readMessage: device.canRead ? (count) => message(() => device.read(count)) : undefined,
    get address() {
      return device.address;
    },
    setAddress: (address) => device.address = address,
    read: device.canRead ? read : undefined,

    async write(bytes) {
      for (let at = 0; at < bytes.length;) {
        const chunk = bytes.subarray(at, at + burst);
        const send = (): Promise<number> => device.writeSome(chunk);
        // Only a single byte can be sent again: Linux does not say how much of a burst was taken, and
        // an LCD0821 refuses the byte after the one that it lost (section 2.1.5 of its manual).
        const pauses = chunk.length === 1 && !quirks.lateRefusal ? RETRY_PAUSES_MS : [];
        let sent = await transact(gapUs / 1000, send);
        for (let tries = 0; typeof sent !== "number"; tries++) {
          if (tries === pauses.length) throw sent;
          sent = await transact(Math.max(pauses[tries], gapUs / 1000), send);
        }
        at += sent;
      }
    },

    async close() {
      isOpen = false;
      await device.close();
    },
  };
}
