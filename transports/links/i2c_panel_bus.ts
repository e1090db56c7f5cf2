import { LcdError } from "../../core/errors.ts";
import type { Profile } from "../../core/profile/profile.ts";
import type { ParallelBus, Strobe } from "../../core/contracts/transport.ts";
import type { I2cDevice } from "./i2c_device.ts";
import { LightDriver, type LightState } from "./light_driver.ts";
import type { Timebase } from "./timebase.ts";

/** The control bytes, which say what follows them. */
const INSTRUCTIONS = 0x00;
const DATA = 0x40;
const ONE_INSTRUCTION = 0x80;

/**
 * The bus of an AiP31068 or an ST7032, which take whole bytes over I²C, and its backlight chip.
 * It has no `read`: an ST7032 cannot answer, and a Grove panel may hang the bus.
 */
export function i2cPanelBus(
  device: I2cDevice,
  { chip, lights = [] }: Profile,
  busHz: number,
  time: Timebase,
): ParallelBus {
  const byteUs = 9e6 / busHz;
  const burst = busHz > chip!.burstMaxHz ? 2 : chip!.burst;
  const light = new LightDriver(device, lights, time);
  let wanted: LightState = { isOn: false, color: [255, 255, 255], brightness: 255 };
  let readyAt = 0;
  let isOpen = true;

  /** Whether the time of the next byte on the bus is all the wait that a byte needs. */
  const isQuick = ({ waitUs }: Strobe): boolean => waitUs <= byteUs && burst > 2;

  /** Sends the bytes from `first` on that fit one transaction, and returns how many those were. */
  const transact = async (strobes: readonly Strobe[], first: number): Promise<number> => {
    const limit = Math.min(burst, device.maxMessageBytes);
    // An address and the text that goes there share a transaction, which saves a start and a stop.
    const leads = !strobes[first].rs && isQuick(strobes[first]) && strobes[first + 1]?.rs &&
      limit > 3;
    const start = leads ? first + 1 : first;
    const { rs } = strobes[start];
    const prefix = leads
      ? [ONE_INSTRUCTION, strobes[first].data, DATA]
      : [rs ? DATA : INSTRUCTIONS];
    const last = Math.min(strobes.length, start + limit - prefix.length) - 1;
    let end = start;
    while (end < last && isQuick(strobes[end]) && strobes[end + 1].rs === rs) end++;

    await time.waitUntil(readyAt);
    if (!isOpen) throw new LcdError("CLOSED", "The I²C link is closed");
    const bytes = Uint8Array.from(strobes.slice(start, end + 1), ({ data }) => data);
    const next = start + await device.writeSome(bytes, prefix);
    const lastSent = strobes[next - 1];
    readyAt = isQuick(lastSent) ? 0 : time.now() + lastSent.waitUs / 1000;
    return next - first;
  };

  /** A colour or a brightness that comes while the light is off waits for it to be switched on. */
  const change = async (changes: Partial<LightState>): Promise<void> => {
    wanted = { ...wanted, ...changes };
    if (wanted.isOn || "isOn" in changes) await light.show(wanted);
  };

  return {
    kind: "parallel",
    width: 8,
    byteUs: burst > 2 ? byteUs : 3 * byteUs,
    reset: () => light.reset(),
    get hasLight() {
      return !light.isAbsent;
    },
    get hasColors() {
      return light.hasColors;
    },
    ...lights.length > 0 && {
      setBacklight: (isOn) => change({ isOn }),
      setColor: (red, green, blue) => change({ color: [red, green, blue] }),
      setBrightness: (brightness) => change({ brightness }),
    },

    async write(strobes) {
      for (let at = 0; at < strobes.length;) at += await transact(strobes, at);
    },

    async close() {
      isOpen = false;
      await device.close();
    },
  };
}
