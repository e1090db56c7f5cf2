import { linuxGpio } from "./linux/gpio.ts";
import { linuxI2c } from "./linux/i2c.ts";
import { loadLibc } from "./linux/libc.ts";
import { linuxSerial } from "./linux/serial.ts";
import { packageGpio } from "./package/gpio.ts";
import { packageI2c } from "./package/i2c.ts";
import { packageSerial } from "./package/serial.ts";
import type { Backends } from "./select.ts";
import type { GpioBackend, I2cBackend, SerialBackend } from "./types.ts";

/** The built-in I²C back ends. Native code is loaded only when one is called. */
export const I2C_BACKENDS: Backends<I2cBackend> = {
  package: packageI2c,
  linux: () => loadLibc().then(linuxI2c),
};

/** The built-in serial back ends. */
export const SERIAL_BACKENDS: Backends<SerialBackend> = {
  package: packageSerial,
  linux: () => loadLibc().then(linuxSerial),
};

/** The built-in GPIO back ends. */
export const GPIO_BACKENDS: Backends<GpioBackend> = {
  package: packageGpio,
  linux: () => loadLibc().then(linuxGpio),
};
