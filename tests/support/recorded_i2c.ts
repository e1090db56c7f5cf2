import { emulator } from "../../transports/memory.ts";
import { hexOf } from "./helpers.ts";

/**
 * An I²C back end with an emulated panel on it. `sent()` gives the transactions since it was last
 * asked, each as "3E: 00 28". `times` has the real time of every transaction.
 */
export function recordedI2c(profile, { maxMessageBytes, refusesOver = Infinity } = {}) {
  const device = emulator(profile);
  const log = [];
  const times = [];
  const refuse = (code) => {
    throw Object.assign(new Error(code), { code });
  };
  const port = {
    maxMessageBytes,
    write(address, bytes) {
      if (bytes.length > refusesOver) refuse("EOPNOTSUPP");
      if (!device.i2cWrite(address, bytes)) refuse("ENXIO");
      log.push(`${hexOf([address])}: ${hexOf(bytes)}`);
      times.push(performance.now());
    },
    read: (address, count) => device.i2cRead(address, count) ?? refuse("ENXIO"),
    close() {},
  };
  return { device, times, backend: { open: () => port }, sent: () => log.splice(0) };
}
