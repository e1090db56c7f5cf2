import { LcdError } from "../../core/errors.ts";
import type { ParallelBus, Strobe } from "../../core/contracts/transport.ts";
import type { PinMap } from "./boards.ts";
import type { I2cDevice } from "./i2c_device.ts";
import type { Timebase } from "./timebase.ts";

/** Waits up to this long are filled with repeated bytes. A longer one ends the transaction. */
const MAX_PADDED_US = 200;

/** i2c-dev takes at most 8192 bytes at once. */
const MAX_TRANSACTION = 8000;

/** The eight-bit port of an expander that a display is wired to. */
export interface ExpanderPort {
  /** How many bytes cross the bus for each value that the port takes. */
  readonly bytesPerValue: number;
  /** Makes the pins in `outputs` outputs. `idle` is a value that lights nothing and pulses nothing. */
  setUp?(outputs: number, idle: number): Promise<void>;
  /** Puts these values on the port, one after the other. */
  latch(values: Uint8Array): Promise<void>;
}

/** How an expander's bus is used. */
export interface ExpanderOptions {
  readonly busHz: number;
  /** Whether the display may be read. */
  readonly rw: boolean;
}

/** A PCF8574 has no registers, and latches every byte of a transaction. */
export function pcf8574Port(device: I2cDevice): ExpanderPort {
  return { bytesPerValue: 1, latch: (values) => device.writeAll(values) };
}

/** An MCP23008 latches every byte once it has been told to keep its register pointer still. */
export function mcp23008Port(device: I2cDevice): ExpanderPort {
  const [DIRECTION, CONFIG, PORT, KEEP_REGISTER] = [0x00, 0x05, 0x09, 0x20];
  return {
    bytesPerValue: 1,
    async setUp(outputs, idle) {
      await device.write(Uint8Array.of(CONFIG, KEEP_REGISTER));
      // After power-up the port holds 0, which would flash a backlight that is lit when low.
      if (idle !== 0) await device.write(Uint8Array.of(PORT, idle));
      await device.write(Uint8Array.of(DIRECTION, ~outputs & 0xff));
    },
    latch: (values) => device.writeAll(values, [PORT]),
  };
}

/**
 * An HD44780's bus behind an I²C expander. The expander latches each value as it arrives, so the
 * bus's own speed times the pulses. The light stays dark until `setBacklight` lights it.
 */
export function expanderBus(
  device: I2cDevice,
  expander: ExpanderPort,
  board: PinMap,
  { busHz, rw }: ExpanderOptions,
  time: Timebase,
): ParallelBus {
  const valueUs = expander.bytesPerValue * 9e6 / busHz;
  const bit = (index: number | undefined): number => index === undefined ? 0 : 1 << index;
  const spread = (nibble: number): number =>
    board.data.reduce((port, index, from) => port | (nibble >> from & 1) << index, 0);
  const [RS, RW, E, LIGHT] = [board.rs, board.rw, board.enable, board.backlight].map(bit);
  let light = board.backlightActiveLow ? LIGHT : 0;
  /** The expander's outputs, while they are known. */
  let port: number | undefined;
  let readyAt = 0;
  let isOpen = true;

  const latch = async (values: number[], waitUs = 0): Promise<void> => {
    await time.waitUntil(readyAt);
    if (!isOpen) throw new LcdError("CLOSED", "The backpack's link is closed");
    port = undefined;
    await expander.latch(Uint8Array.from(values));
    port = values.at(-1);
    readyAt = time.now() + waitUs / 1000;
  };

  const read = async ({ rs, waitUs }: Omit<Strobe, "data">): Promise<number> => {
    // A PCF8574 pin that is high is only pulled up weakly, and so is an input.
    const released = light | spread(0xf) | (rs ? RS : 0);
    const reading = released | RW;
    let byte = 0;
    for (const lead of [[released, reading], [reading]]) {
      await latch([...lead, reading | E]);
      const [levels] = await device.read(1);
      byte = board.data.reduce((sum, index, to) => sum | (levels >> index & 1) << to, byte << 4);
    }
    await latch([reading, released], waitUs);
    return byte;
  };

  const setBacklight = (on: boolean): Promise<void> => {
    light = on === !board.backlightActiveLow ? LIGHT : 0;
    return latch([(port ?? 0) & ~LIGHT | light]);
  };

  return {
    kind: "parallel",
    width: 4,
    byteUs: 4 * valueUs,
    read: rw && device.canRead ? read : undefined,
    setBacklight: LIGHT ? setBacklight : undefined,

    async reset() {
      port = undefined;
      await expander.setUp?.(RS | RW | E | LIGHT | spread(0xf), light);
    },

    async write(strobes) {
      let values: number[] = [];
      for (const [index, { rs, data, waitUs }] of strobes.entries()) {
        const levels = light | (rs ? RS : 0) | spread(data);
        const before = values.at(-1) ?? port;
        if (before === undefined || (before ^ levels) & RS) values.push(levels);
        values.push(levels | E, levels);
        const isLast = index === strobes.length - 1;
        if (isLast || waitUs > MAX_PADDED_US || values.length > MAX_TRANSACTION) {
          await latch(values, waitUs);
          values = [];
        } else {
          // The byte that raises E next is part of the wait, so one repeat fewer is needed.
          for (let waited = valueUs; waited < waitUs; waited += valueUs) values.push(levels);
        }
      }
    },

    async close() {
      isOpen = false;
      await device.close();
    },
  };
}
