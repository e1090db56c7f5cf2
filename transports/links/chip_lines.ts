import type { GpioBackend, GpioLines } from "../backends/gpio_types.ts";
import { type Chip, type GpioPin, groupByChip } from "./gpio_pins.ts";

/** The lines of one chip. Its bit `i` is bit `indexes[i]` of the whole. */
interface Part {
  readonly lines: GpioLines;
  readonly indexes: readonly number[];
}

/** Opens pins on any number of chips as one set of lines. A failure releases all that was taken. */
export async function openAcrossChips(
  backend: GpioBackend,
  usualChip: Chip | undefined,
  pins: readonly GpioPin[],
  startHigh: number,
): Promise<GpioLines> {
  const parts: Part[] = [];
  try {
    for (const { chip, lines, indexes } of groupByChip(pins, usualChip)) {
      parts.push({ lines: await backend.open(chip, lines, narrow(startHigh, indexes)), indexes });
    }
  } catch (error) {
    await closeAll(parts.map(({ lines }) => lines)).catch(() => {});
    throw error;
  }
  return parts.length === 1 ? parts[0].lines : joined(parts);
}

function joined(parts: readonly Part[]): GpioLines {
  // The chip that has bit 0, which is E, is written last, as a single chip writes that bit last.
  const writeOrder = [...parts].reverse();
  const canRead = parts.every(({ lines }) => lines.read && lines.setInputs);
  return {
    write(mask, levels) {
      for (const { lines, indexes } of writeOrder) {
        const own = narrow(mask, indexes);
        if (own !== 0) lines.write(own, narrow(levels, indexes));
      }
    },
    ...canRead && {
      setInputs(mask: number) {
        for (const { lines, indexes } of parts) lines.setInputs!(narrow(mask, indexes));
      },
      read: (mask: number) =>
        parts.reduce((levels, { lines, indexes }) => {
          const own = narrow(mask, indexes);
          return own === 0 ? levels : levels | widen(lines.read!(own), indexes);
        }, 0),
    },
    close: () => closeAll(parts.map(({ lines }) => lines)),
  };
}

/** One chip's bits of a mask of the whole. */
function narrow(mask: number, indexes: readonly number[]): number {
  return indexes.reduce((bits, index, bit) => bits | (mask >> index & 1) << bit, 0);
}

function widen(bits: number, indexes: readonly number[]): number {
  return indexes.reduce((mask, index, bit) => mask | (bits >> bit & 1) << index, 0);
}

/** Closes the lines of every chip, even if those of another cannot be closed. */
export async function closeAll(all: readonly Pick<GpioLines, "close">[]): Promise<void> {
  const results = await Promise.allSettled(all.map(async (lines) => await lines.close()));
  for (const result of results) if (result.status === "rejected") throw result.reason;
}
