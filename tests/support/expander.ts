// The boards' pin maps, written apart from the transport's own table.
const BOARDS = {
  pcf8574: { rs: 0, rw: 1, enable: 2, d4: 4, light: 3, lit: 1 },
  mjkdz: { rs: 6, rw: 5, enable: 4, d4: 0, light: 7, lit: 0 },
  adafruit: { rs: 1, rw: 8, enable: 2, d4: 3, light: 7, lit: 1, isMcp: true },
};

/** An expander in front of an emulated panel. `tick` is called as each byte crosses the bus. */
export function expander(panel, nameOrPins, tick) {
  const board = BOARDS[nameOrPins] ?? nameOrPins;
  const registers = { 0x00: board.isMcp ? 0xff : 0, 0x05: 0, 0x09: 0 };
  const drive = () => {
    const port = registers[0x09] & ~registers[0x00];
    const bit = (name) => port >> board[name] & 1;
    panel.setPins({
      rs: bit("rs") === 1,
      rw: bit("rw") === 1,
      enable: bit("enable"),
      // A PCF8574's high is weak, and so lets the panel drive the line.
      data: bit("rw") && (port >> board.d4 & 15) === 15
        ? undefined
        : port >> board.d4 << 4 & 0xf0 | 15,
      light: bit("light") === board.lit,
    });
  };
  return {
    write(bytes) {
      tick();
      let register = board.isMcp ? undefined : 0x09;
      for (const byte of bytes) {
        tick();
        if (register === undefined) register = byte;
        else {
          registers[register] = byte;
          drive();
          if (board.isMcp && !(registers[0x05] & 0x20)) register = (register + 1) % 11;
        }
      }
    },
    read() {
      tick();
      tick();
      return (panel.output ?? 0xff) >> 4 << board.d4 | registers[0x09] & ~(15 << board.d4);
    },
  };
}
