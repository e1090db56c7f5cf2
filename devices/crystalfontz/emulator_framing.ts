// How the emulated module finds packets in its input, and frames its own.

/** Adds the CRC to a packet's type, length and data. It takes the bits one by one, lowest first. */
export function framed(body: readonly number[]): number[] {
  let register = 0xffff;
  for (let at = 0; at < body.length * 8; at++) {
    const isOdd = (register ^ body[at >> 3] >> at % 8) & 1;
    register = register >> 1 ^ isOdd * 0x8408;
  }
  return [...body, ~register & 0xff, ~register >> 8 & 0xff];
}

/** Finds commands. It drops one byte of whatever is none, and waits for ever for a missing byte. */
export class PacketReader {
  readonly #longestData: number;
  readonly #input: number[] = [];

  constructor(longestData: number) {
    this.#longestData = longestData;
  }

  /** Gives the type and the data of each command that these bytes complete. */
  take(bytes: Iterable<number>): number[][] {
    const [input, commands] = [this.#input, [] as number[][]];
    input.push(...bytes);
    while (input.length >= 2) {
      const [type, length] = input;
      const mayBeCommand = type < 0x40 && length <= this.#longestData;
      if (mayBeCommand && input.length < length + 4) break;
      const isSound = mayBeCommand &&
        framed(input.slice(0, length + 2)).every((byte, at) => byte === input[at]);
      if (isSound) commands.push([type, ...input.splice(0, length + 4).slice(2, -2)]);
      else input.shift();
    }
    return commands;
  }
}
