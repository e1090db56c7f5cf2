import { createRequire } from "node:module";
import { resolve } from "node:path";

const require = createRequire(resolve(".cache/oled_peer/package.json"));

export const FONT = require("oled-font-5x7");

/** npm's oled-i2c-bus on an emulator. `busBytes()` counts what it has sent since, addresses included. */
export function peerOn(device, size) {
  let count = 0;
  const bus = {
    i2cWriteSync(_, length, bytes) {
      count += 1 + length;
      device.feed(bytes.subarray(0, length));
      return length;
    },
    i2cReadSync(_, length, bytes) {
      count += 1 + length;
      bytes.set(device.takeReply(length));
      return length;
    },
  };
  const oled = new (require("oled-i2c-bus"))(bus, { address: 0x3c, ...size });
  return {
    oled,
    /** It sends on a timer, once the chip has said that it is not busy. */
    async busBytes() {
      let before;
      while (before !== count) {
        before = count;
        await new Promise((done) => setTimeout(done, 10));
      }
      return [count, count = 0][0];
    },
  };
}
