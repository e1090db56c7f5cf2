// GPIO sources of keys on simulated lines, which run on the clock of the display that they serve.
import { buttons, matrixKeypad } from "../../transports/gpio.ts";
import { listenOn } from "../../transports/inputs/listen.ts";
import { listenOn as scanOn } from "../../transports/inputs/matrix.ts";
import { checkSwitchOptions } from "../../transports/inputs/options.ts";

/** Lines with pull-ups, and switches that each join two of them, or one to `"ground"`. */
export function switchBoard() {
  const closed = new Map();
  const grounded = new Set();
  const watches = new Set();
  const board = {
    clock: undefined,
    /** How often the inputs were read, and how many sets of lines are held. */
    reads: 0,
    held: 0,
    /** Called before each read, which is in the middle of a scan. */
    beforeRead() {},
    set(from, to, isClosed) {
      if (isClosed) closed.set(`${from} ${to}`, [from, to]);
      else closed.delete(`${from} ${to}`);
      tellEdges();
    },
    fail() {
      for (const { listener } of [...watches]) listener.onError(new Error("The chip is gone"));
    },
    open(_chip, lines, _pull, listener) {
      const watch = { lines, listener, levels: levelsOf(lines) };
      watches.add(watch);
      board.held++;
      return {
        startLevels: watch.levels,
        catchUp() {},
        read: () => (board.reads++, board.beforeRead(), levelsOf(lines)),
        close: () => void (watches.delete(watch), board.held--),
      };
    },
    openDrains(_chip, lines) {
      const ground = (wanted) => {
        lines.forEach((line, at) => wanted[at] ? grounded.add(line) : grounded.delete(line));
        tellEdges();
      };
      board.held++;
      return { ground, close: () => void (ground([]), board.held--) };
    },
  };

  function levelsOf(lines) {
    const low = new Set(["ground", ...grounded]);
    for (const line of low) {
      for (const ends of closed.values()) {
        if (ends.includes(line)) ends.forEach((end) => low.add(end));
      }
    }
    return lines.map((line) => !low.has(line));
  }

  function tellEdges() {
    for (const watch of watches) {
      const before = watch.levels;
      watch.levels = levelsOf(watch.lines);
      watch.levels.forEach((isHigh, index) => {
        if (isHigh !== before[index]) {
          watch.listener.onEdge({ index, isHigh, atMs: board.clock.now() });
        }
      });
    }
  }

  return board;
}

/** The real source, with its lines on `board`. `pressKey` and `releaseKey` work its switches. */
function onBoard(real, start, controls, endsOf) {
  const board = switchBoard();
  const settings = checkSwitchOptions("test", {});
  return {
    ...real,
    board,
    listen: (emit, { clock, fail }) =>
      start(board, board.clock = clock, { ...controls, settings }, emit, fail),
    pressKey: (key) => board.set(...endsOf(key), true),
    releaseKey: (key) => board.set(...endsOf(key), false),
  };
}

export function simulatedButtons(pins) {
  const controls = { buttons: Object.entries(pins).map(([key, pin]) => ({ key, pin })) };
  return onBoard(buttons(pins), listenOn, controls, (key) => [pins[key], "ground"]);
}

/** `keys` is an array of rows, each an array of names. */
export function simulatedPad(keys) {
  const matrix = { rows: keys.map((_, row) => row), cols: keys[0].map((_, col) => 20 + col), keys };
  return onBoard(matrixKeypad(matrix), scanOn, matrix, (key) => {
    const row = keys.findIndex((names) => names.includes(key));
    return [row, 20 + keys[row].indexOf(key)];
  });
}
