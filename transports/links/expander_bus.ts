import { LcdError } from "../../core/errors.ts";
import type { ParallelBus, Strobe } from "../../core/transport.ts";
import type { Board } from "./boards.ts";
import type { I2cDevice } from "./i2c_device.ts";
import type { Timebase } from "./timebase.ts";

/** MCP23008 registers. Without `KEEP_REGISTER` each byte of a burst would go to the next one. */
const MCP = { direction: 0x00, config: 0x05, port: 0x09, KEEP_REGISTER: 0x20 };

/** A longer wait ends the transaction, which frees the bus, in place of being padded out. */
const MAX_PADDED_US = 200;

/** i2c-dev takes at most 8192 bytes at once. */
const MAX_TRANSACTION = 8000;

/**
 * An HD44780's bus behind an I²C expander. The expander latches every byte as it arrives, so the
 * bus's own speed times the pulses and a whole frame fits in one transaction.
 */
export function expanderBus(
  device: I2cDevice,
  board: Board,
  { busHz, rw }: { busHz: number; rw: boolean },
  time: Timebase,
): ParallelBus {
  const busByteUs = 9e6 / busHz;
  const bit = (index: number | undefined): number => index === undefined ? 0 : 1 << index;
  const spread = (nibble: number): number =>
    board.data.reduce((port, index, from) => port | (nibble >> from & 1) << index, 0);
  const [RS, RW, E, LIGHT] = [board.rs, board.rw, board.enable, board.backlight].map(bit);
  const isMcp = board.chip === "mcp23008";
  let light = board.backlightActiveLow ? 0 : LIGHT;
  /** The expander's outputs, while they are known. */
  let port: number | undefined;
  let readyAt = 0;
  let isOpen = true;

  const latch = async (bytes: number[], waitUs = 0): Promise<void> => {
    await time.waitUntil(readyAt);
    if (!isOpen) throw new LcdError("CLOSED", "The backpack's link is closed");
    port = undefined;
    await device.write(Uint8Array.from(isMcp ? [MCP.port, ...bytes] : bytes));
    port = bytes.at(-1);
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
    byteUs: 4 * busByteUs,
    read: rw && device.canRead ? read : undefined,
    setBacklight: LIGHT ? setBacklight : undefined,

    async reset() {
      port = undefined;
      if (!isMcp) return;
      const outputs = RS | RW | E | LIGHT | spread(0xf);
      await device.write(Uint8Array.of(MCP.config, MCP.KEEP_REGISTER));
      await device.write(Uint8Array.of(MCP.direction, ~outputs & 0xff));
    },

    async write(strobes) {
      let bytes: number[] = [];
      for (const [index, { rs, data, waitUs }] of strobes.entries()) {
        const levels = light | (rs ? RS : 0) | spread(data);
        const before = bytes.at(-1) ?? port;
        if (before === undefined || (before ^ levels) & RS) bytes.push(levels);
        bytes.push(levels | E, levels);
        const isLast = index === strobes.length - 1;
        if (isLast || waitUs > MAX_PADDED_US || bytes.length > MAX_TRANSACTION) {
          await latch(bytes, waitUs);
          bytes = [];
        } else {
          // The byte that raises E next takes one byte's time itself.
          for (let waited = busByteUs; waited < waitUs; waited += busByteUs) bytes.push(levels);
        }
      }
    },

    async close() {
      isOpen = false;
      await device.close();
    },
  };
}
