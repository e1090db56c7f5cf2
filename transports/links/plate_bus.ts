import type { Profile } from "../../core/profile/profile.ts";
import type { ParallelBus } from "../../core/contracts/transport.ts";
import type { PinMap } from "./boards.ts";
import { expanderBus, type ExpanderPort } from "./expander_bus.ts";
import type { I2cDevice } from "./i2c_device.ts";
import type { Timebase } from "./timebase.ts";

/** The MCP23017's registers. */
const Register = {
  directionA: 0x00,
  directionB: 0x01,
  polarityA: 0x02,
  config: 0x0a,
  pullUpA: 0x0c,
  portA: 0x12,
  portB: 0x13,
  /** Port B's latch, or `config` while the chip is in bank 1. */
  latchB: 0x15,
};

/** With this in `config`, the bytes of a transaction go to ports B and A in turn. */
const ALTERNATE_PORTS = 0x20;

/** Port A. Low is pressed, and low is lit. */
const BUTTONS = 0x1f;
const RED = 0x40;
const GREEN = 0x80;

/** Port B. Its "backlight" is the blue LED, which every write to the port must carry. */
const PORT_B: PinMap = {
  rs: 7,
  rw: 6,
  enable: 5,
  data: [4, 3, 2, 1],
  backlight: 0,
  backlightActiveLow: true,
};

/** An LED has no levels, so it is lit if it has at least half the level of the brightest one. */
function litOf(color: readonly number[]): boolean[] {
  return color.map((level) => level > 0 && level * 2 >= Math.max(...color));
}

/** The panel, the three LEDs and the buttons of Adafruit's RGB plate. */
export function plateBus(
  device: I2cDevice,
  { quirks }: Profile,
  busHz: number,
  time: Timebase,
): ParallelBus {
  const set = (register: number, value: number): Promise<void> =>
    device.write(Uint8Array.of(register, value));
  let portA = RED | GREEN;
  let color: readonly number[] = [255, 255, 255];
  let isOn = false;

  const streamed = async (values: Uint8Array): Promise<void> => {
    // A message must end after a whole pair, since the next one begins at port B again.
    const pairs = Math.max(Math.floor((Math.min(device.maxMessageBytes, 8000) - 1) / 2), 1);
    for (let at = 0; at < values.length; at += pairs) {
      const bytes = [...values.subarray(at, at + pairs)].flatMap((value) => [value, portA]);
      await device.write(Uint8Array.of(Register.portB, ...bytes));
    }
  };

  const port: ExpanderPort = {
    bytesPerValue: quirks.plateStreams ? 2 : 3,
    async setUp(_, idle) {
      // Other libraries leave the chip in bank 1, with inverted inputs. As a configuration, `idle`
      // (0 or 1) selects bank 0. If the chip is there already, it leaves the blue LED as it is.
      await set(Register.latchB, idle);
      await set(Register.config, quirks.plateStreams ? ALTERNATE_PORTS : 0);
      await set(Register.polarityA, 0);
      // The levels come first: after power-up the ports hold 0, which would flash all three LEDs.
      await set(Register.portA, portA);
      await set(Register.portB, idle);
      await set(Register.directionA, BUTTONS);
      await set(Register.directionB, 0x00);
      await set(Register.pullUpA, BUTTONS);
    },
    async latch(values) {
      if (quirks.plateStreams) return await streamed(values);
      for (const value of values) await set(Register.portB, value);
    },
  };
  const panel = expanderBus(device, port, PORT_B, { busHz, rw: false }, time);

  const shine = async (): Promise<void> => {
    const [red, green, blue] = litOf(isOn ? color : [0, 0, 0]);
    portA = (red ? 0 : RED) | (green ? 0 : GREEN);
    await set(Register.portA, portA);
    await panel.setBacklight!(blue);
  };

  const readButtons = async (): Promise<number> => {
    await device.write(Uint8Array.of(Register.portA));
    const [levels] = await device.read(1);
    return ~levels & BUTTONS;
  };

  return {
    ...panel,
    readButtons: device.canRead ? readButtons : undefined,
    async setBacklight(on) {
      isOn = on;
      await shine();
    },
    async setColor(red, green, blue) {
      color = [red, green, blue];
      if (isOn) await shine();
    },
  };
}
