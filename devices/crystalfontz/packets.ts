// A packet is `type length data… crcLow crcHigh`.

/** The commands that the driver sends. Those that can reset the host or switch it off are absent. */
export const Op = {
  ping: 0x00,
  version: 0x01,
  saveState: 0x04,
  clear: 0x06,
  firstRow: 0x07,
  glyph: 0x09,
  readMemory: 0x0a,
  cursorPlace: 0x0b,
  cursorStyle: 0x0c,
  contrast: 0x0d,
  backlight: 0x0e,
  liveReadOut: 0x15,
  keyMasks: 0x17,
  readKeys: 0x18,
  status: 0x1e,
  text: 0x1f,
  legends: 0x20,
  pin: 0x22,
} as const;

/** What the module adds to a command's type in its answer. */
export const ANSWER = 0x40;
/** What it adds if it refuses the command. */
export const REFUSAL = 0xc0;
/** The type of a key's report. */
export const KEY_REPORT = 0x80;
/** The most bytes of data in a packet. */
export const MAX_DATA = 22;

/** A packet without its length and its CRC. */
export interface Packet {
  readonly type: number;
  readonly data: readonly number[];
}

/** The bytes of a packet. */
export function encode(type: number, data: readonly number[]): number[] {
  const body = [type, data.length, ...data];
  const crc = crcOf(body);
  return [...body, crc & 0xff, crc >> 8];
}

/** The packet that starts at `at`, if it is whole and its CRC is right. */
export function decode(bytes: readonly number[], at: number = 0): Packet | undefined {
  const end = at + 2 + bytes[at + 1];
  if (!(end + 2 <= bytes.length)) return;
  if (crcOf(bytes.slice(at, end)) !== (bytes[end] | bytes[end + 1] << 8)) return;
  return { type: bytes[at], data: bytes.slice(at + 2, end) };
}

/**
 * Whether some bytes inside a packet form a command of their own, which the module would obey if
 * noise spoilt the outer one. The text `'h` at column 4 of row 0 holds the command to write flash.
 */
export function hidesCommand(bytes: readonly number[]): boolean {
  return bytes.some((type, at) => at > 0 && type < ANSWER && decode(bytes, at));
}

/** CRC-16/X-25. */
function crcOf(bytes: readonly number[]): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? crc >> 1 ^ 0x8408 : crc >> 1;
  }
  return crc ^ 0xffff;
}
