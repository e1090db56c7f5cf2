import { isOnPlate } from "../../core/profile/profile.ts";
import type { Link } from "../../core/contracts/transport.ts";
import type { Hd44780Emulator } from "../../core/contracts/emulator.ts";
import { I2cDevice } from "../links/i2c_device.ts";
import { i2cPanelBus } from "../links/i2c_panel_bus.ts";
import { pinBus } from "../links/pin_bus.ts";
import { plateBus } from "../links/plate_bus.ts";
import type { Timebase } from "../links/timebase.ts";
import { simulatedGpio, simulatedPanelI2c } from "./panel_backends.ts";
import type { MemoryOptions } from "./types.ts";
import type { SimulatedWire } from "./wire.ts";

const BUS_HZ = 100_000;

/** The link that a real transport would make for this panel, over a simulated wire. */
export async function connectPanel(
  panel: Hd44780Emulator,
  wire: SimulatedWire,
  { bits = 4, busyFlag = false }: MemoryOptions,
  time: Timebase,
): Promise<Link> {
  const { profile } = panel;
  const onI2c = (): I2cDevice =>
    new I2cDevice(simulatedPanelI2c(panel, wire), 1, profile.i2cAddress, "");
  if (profile.interfaces.includes("i2c")) return i2cPanelBus(onI2c(), profile, BUS_HZ, time);
  if (isOnPlate(profile)) return plateBus(onI2c(), profile, BUS_HZ, time);
  const pins = {
    enable: [0, 1].slice(0, profile.controllers),
    rw: 2,
    rs: 3,
    backlight: 4,
    data: [8, 9, 10, 11, 12, 13, 14, 15].slice(-bits),
  };
  return await pinBus(simulatedGpio(panel, wire, pins), { ...pins, busyFlag }, profile, time);
}
