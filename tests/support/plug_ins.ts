// A plug-in of each kind. Their command sets are made up, and one emulator reads them all.
import { defineDevice } from "../../driver.ts";

const [CLEAR, TEXT, GLYPH, DOTS, SET, CURSOR] = [1, 2, 3, 4, 5, 6];
/** It begins a command, and no other byte has its value, so the device is never out of step for long. */
const START = 0xff;
const SETTINGS = ["backlight", "contrast", "brightness"];

/** Each value goes as two nibbles, and the command's length comes first. */
const packet = (
  ...values
) => [START, ...[values.length, ...values].flatMap((v) => [v >> 4, v & 15])];

function emulator({ profile: { cols, rows }, report }) {
  const cells = new Array(cols * rows).fill(0x20);
  const slots = Array.from({ length: 32 }, () => new Array(8).fill(0));
  const replies = [];
  let nibbles;
  const model = {
    backlight: false,
    isFresh: true,
    outputs: [],
    cellAt: (row, col) => slots[cells[row * cols + col]] ?? cells[row * cols + col],
    setKey: ({ code, isDown }) => replies.push(code | (isDown ? 0 : 0x80)),
    read: (count) => replies.splice(0, count),
    feed: (bytes) => bytes.forEach(take),
  };
  function take(byte) {
    if (byte === START) nibbles = [];
    else nibbles?.push(byte);
    if (!nibbles || nibbles.length !== 2 + 2 * (nibbles[0] * 16 + nibbles[1])) return;
    const [, op, ...values] = nibbles.flatMap((n, at) => at % 2 ? [] : [n * 16 + nibbles[at + 1]]);
    const [row, col, ...rest] = values;
    nibbles = undefined;
    if (op === CLEAR) cells.fill(0x20);
    if (op === TEXT && col + rest.length > cols) report("text ran past the end of its row");
    else if (op === TEXT && row < rows) cells.splice(row * cols + col, rest.length, ...rest);
    if (op === GLYPH) slots[row] = values.slice(1);
    if (op === DOTS) cells[row * cols + col] = rest;
    if (op === SET) model[SETTINGS[row]] = row === 0 ? col === 1 : col;
    if (op === CURSOR) model.cursor = { row, col, underline: rest[0] === 1, block: rest[0] === 2 };
  }
  return model;
}

const common = ({ send }) => ({
  setUp: ({ clear }) => send(clear ? packet(CLEAR) : [START]),
  backlight: (on) => send(packet(SET, 0, +on)),
  contrast: (level) => send(packet(SET, 1, level)),
  brightness: (level) => send(packet(SET, 2, level)),
});

/** The methods of a device with a ROM and no glyphs. */
export const plainDriver = (context) => ({
  ...common(context),
  write: (row, col, codes) => context.send(packet(TEXT, row, col, ...codes)),
});

/** The methods of a device with glyphs, a cursor and keys. */
export const glyphDriver = (context) => ({
  ...plainDriver(context),
  defineGlyph: (slot, rows) => context.send(packet(GLYPH, slot, ...rows)),
  cursor: ({ row, col, underline, block }) =>
    context.send(packet(CURSOR, row, col, underline ? 1 : 2 * block)),
  readKeys: async () =>
    [...await context.receive(16, 0)].map((byte) => ({ code: byte & 0x7f, isDown: byte < 0x80 })),
});

/** The methods of a device of dots. */
export const dotsDriver = (context) => ({
  ...common(context),
  async draw(row, col, cells) {
    for (const { rows } of cells) await context.send(packet(DOTS, row, col++, ...rows));
  },
});

const SERIAL = { cols: 20, rows: 2, interfaces: ["serial"], baudRate: 115200 };

export const PLAIN = defineDevice({ ...SERIAL, name: "Plain plug-in" }, {
  driver: plainDriver,
  emulator,
});

export const WITH_GLYPHS = defineDevice({
  ...SERIAL,
  name: "Plug-in with glyphs",
  rows: 4,
  capabilities: ["backlight", "contrast", "keypad"],
  keypad: { keys: { up: 1, down: 2, enter: 3, back: 4 }, serial: "sent" },
}, { driver: glyphDriver, emulator });

export const OF_DOTS = defineDevice({
  name: "Plug-in of dots",
  cols: 21,
  rows: 8,
  interfaces: ["i2c"],
  i2cAddress: 0x3c,
  capabilities: ["backlight", "brightness"],
}, { driver: dotsDriver, emulator });

export const PLUG_INS = [PLAIN, WITH_GLYPHS, OF_DOTS];

/** A plug-in whose driver has some methods replaced. `change` gets its methods and its context. */
export function altered(profile, change, fields = {}) {
  const { plugIn, ...spec } = profile;
  const driver = (context) => {
    const methods = plugIn.driver(context);
    return { ...methods, ...change(methods, context) };
  };
  return defineDevice({ ...spec, ...fields }, { ...plugIn, driver });
}
