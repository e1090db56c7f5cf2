// A plug-in for a till's 20x2 pole display. Try it: orbital-lcd demo --plugin pole_display.ts
import { defineDevice } from "../driver.ts";

const [ESC, MOVE, CLEAR] = [0x1b, 0x6c, 0x0c];

export default defineDevice(
  { name: "Pole display", cols: 20, rows: 2, interfaces: ["serial"], baudRate: 9600 },
  {
    driver: ({ send }) => ({
      // The device ignores a 0. Three of them finish any command that was cut off.
      setUp: ({ clear }) => send([0, 0, 0, ...clear ? [CLEAR] : []]),
      write: (row, col, codes) => send([ESC, MOVE, col + 1, row + 1, ...codes]),
    }),

    emulator({ profile: { cols, rows } }) {
      const cells = new Array<number>(cols * rows).fill(0x20);
      let command: number[] = [];
      let at = 0;
      return {
        cellAt: (row, col) => cells[row * cols + col],
        feed([byte]) {
          if (byte === ESC || command.length > 0) command.push(byte);
          else if (byte === CLEAR) cells.fill(0x20);
          else if (byte >= 0x20) cells[at++ % cells.length] = byte;
          if (command.length < 4) return;
          const [, code, col, row] = command;
          if (code === MOVE && col > 0 && row > 0) at = (row - 1) * cols + col - 1;
          command = [];
        },
      };
    },
  },
);
