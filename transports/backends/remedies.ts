import type { Diagnosis } from "./system_error.ts";

function joinGroup(group: string): string {
  return `Join the ${group} group (sudo usermod -aG ${group} $USER) and log in again`;
}

/** Errors on an I²C bus. Adapters differ in how they report a refusal. */
export const I2C: Diagnosis = {
  examplePath: "/dev/i2c-1",
  codes: { ENXIO: "NO_ACK", EIO: "NO_ACK", EAGAIN: "NO_ACK", EOPNOTSUPP: "UNSUPPORTED" },
  remedies: {
    NOT_FOUND: "Enable I²C (sudo raspi-config, or sudo modprobe i2c-dev) and check the bus number",
    PERMISSION: joinGroup("i2c"),
    BUSY: "A kernel driver has this address; unbind it, or move the display to another",
    TIMEOUT: "Something holds the bus low; check SDA, SCL and their pull-ups",
    UNSUPPORTED: "This adapter cannot do plain I²C transfers; use another bus",
  },
};

/** Errors on a serial port. */
export const SERIAL: Diagnosis = {
  examplePath: "/dev/ttyUSB0",
  codes: { EAGAIN: "BUSY", ENOTTY: "INVALID_ARGUMENT", EISDIR: "INVALID_ARGUMENT" },
  remedies: {
    NOT_FOUND: "Plug the adapter in and check the path; ls /dev/serial/by-id lists stable names",
    PERMISSION: joinGroup("dialout"),
    BUSY: "Another display or program has the port; close that first (fuser shows which)",
    INVALID_ARGUMENT: "That is no serial port; give one such as /dev/ttyUSB0",
  },
};

/** Errors on GPIO lines. */
export const GPIO: Diagnosis = {
  examplePath: "/dev/gpiochip0",
  // The kernel's pin controller answers EINVAL for a pin that it has given to a peripheral.
  codes: { EINVAL: "BUSY" },
  causes: {
    EINVAL: "A line has another function, such as I²C, SPI, a UART or PWM; switch that off " +
      "(config.txt, or the board's overlays), or pick another pin",
  },
  remedies: {
    NOT_FOUND: "Check that the board has GPIO (ls /dev/gpiochip*)",
    PERMISSION: joinGroup("gpio"),
    BUSY: "Another display, program or overlay has the pin; close that first, or pick another " +
      "pin (gpioinfo shows who has which)",
  },
};
