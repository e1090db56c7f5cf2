import { hd44780, LCD0821, MOI_AL162A, MOI_AL202C, MOP_AL242A } from "../../../mod.ts";
import { backpack } from "../../../transports/backpack.ts";
import { gpio } from "../../../transports/gpio.ts";
import { i2c } from "../../../transports/i2c.ts";
import { serial } from "../../../transports/serial.ts";
import { BACKEND as backend } from "./kernel.ts";

export const PTY = "/tmp/ttyLCD";
export const PINS = { rs: 25, enable: 24, data: [23, 17, 18, 22] };

const onI2c = (profile, address) => ({ profile, address, connect: () => i2c({ bus: 1, backend }) });
const onSerial = (path) => ({ profile: LCD0821, path, connect: () => serial({ path, backend }) });

export function onGpio(profile, pins) {
  return { profile, pins, connect: () => gpio({ ...pins, backend }) };
}

export function onBackpack(board) {
  const connect = () => backpack({ bus: 1, board, backend });
  return { profile: MOP_AL242A, address: 0x27, board, connect };
}

export const WIRINGS = {
  "MOI-AL162A on I²C": onI2c(MOI_AL162A, 0x28),
  "MOI-AL202C on I²C": onI2c(MOI_AL202C, 0x28),
  "LCD0821 on I²C": onI2c(LCD0821, 0x2e),
  "LCD0821 on a UART": onSerial("/dev/ttyS1"),
  "LCD0821 on a pty": onSerial(PTY),
  "MOP on 4-bit GPIO": onGpio(MOP_AL242A, PINS),
  "MOP on 8-bit GPIO": onGpio(MOP_AL242A, { ...PINS, data: [5, 6, 12, 13, ...PINS.data] }),
  "MOP on a backpack": onBackpack("pcf8574"),
  "MOP on an MCP23008 backpack": onBackpack("adafruit"),
  "40x4 on GPIO": onGpio(hd44780({ cols: 40, rows: 4 }), { ...PINS, enable: [24, 27] }),
};
