// Feeds what the kernel saw, at the times that it saw it, to an emulated device.
import { readFileSync } from "node:fs";
import { emulator } from "../../../transports/memory.ts";
import { expander } from "../../support/expander.ts";
import { eventually, padded } from "../../support/helpers.ts";
import { attachPty } from "../../support/pty.ts";
import { followTrace } from "./kernel.ts";
import { PTY } from "./wirings.ts";

const SLOW_CHIP = 270 / 190;
const BUS_BYTE_US = 90;

/** Runs `body` with a freshly powered device on a wiring. */
export async function withGlass(wiring, body) {
  const glass = wiring.path ? serialGlass(wiring) : tracedGlass(wiring);
  const shows = (lines) => eventually(() => glass.look().lines(), padded(wiring.profile, lines));
  try {
    await body({ ...glass, shows });
  } finally {
    glass.remove?.();
  }
}

/** The same with several devices at once. */
export function withGlasses([wiring, ...rest], body, glasses = []) {
  if (!wiring) return body(glasses);
  return withGlass(wiring, (glass) => withGlasses(rest, body, [...glasses, glass]));
}

function serialGlass({ profile, path, output = "/out/serial.bin" }) {
  const device = emulator(profile);
  if (path === PTY) {
    const pty = attachPty(path, device);
    return { ...pty, look: () => (pty.pump(), device) };
  }
  let offset = readFileSync(output).length;
  return {
    look() {
      const bytes = readFileSync(output).subarray(offset);
      offset += bytes.length;
      device.feed(bytes);
      return device;
    },
  };
}

/** A device on I²C or GPIO, which `newEvents` feeds. */
export function tracedGlass(wiring, newEvents = followTrace()) {
  const { profile, pins, board, address } = wiring;
  const events = [];
  // The rig's bus takes no time, so what a real one would take is added.
  let [traceUs, busUs] = [0, 0];
  const device = emulator(profile, { nowUs: () => traceUs + busUs, wire: "i2c" });
  if (profile.protocol === "hd44780") device.slowness = SLOW_CHIP;
  const backpack = board && expander(device, board, () => busUs += BUS_BYTE_US);
  return {
    events,
    look() {
      const fresh = newEvents().filter((event) =>
        pins ? event.kind === "gpio" : event.kind === "w" && event.address === address
      );
      fresh.forEach((event, index) => {
        events.push(event);
        traceUs = event.us;
        const isLost = profile.quirks.lateRefusal && fresh[index + 1]?.result === "nak";
        if (pins) device.setPins(pinLevels(pins, event));
        else if (backpack) backpack.write(event.bytes);
        else if (!isLost) device.feed(event.bytes);
      });
      return device;
    },
  };
}

function pinLevels({ rs, rw, enable, data, backlight }, { levels, outputs }) {
  const level = (line) => line === undefined ? 0 : (levels & outputs) >> line & 1;
  const gather = (lines) => lines.reduce((bits, line, index) => bits | level(line) << index, 0);
  const driven = data.length === 8 ? gather(data) : gather(data) << 4 | 15;
  return {
    rs: level(rs) === 1,
    rw: level(rw) === 1,
    enable: gather([enable].flat()),
    data: data.some((line) => outputs >> line & 1) ? driven : undefined,
    light: backlight === undefined || level(backlight) === 1,
  };
}
