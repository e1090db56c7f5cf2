import { familyOf, withCharset } from "../../core/family/family.ts";
import type { Clock } from "../../core/clock.ts";
import { LcdError } from "../../core/errors.ts";
import { CHARSETS, type Profile } from "../../core/profile/profile.ts";
import { TABLES } from "../../core/text/tables.ts";
import type { Link } from "../../core/contracts/transport.ts";
import {
  checkBoolean,
  checkInteger,
  checkNumber,
  checkOneOf,
  checkOptions,
} from "../../core/validate.ts";
import type { Emulator, EmulatorClass } from "../../core/contracts/emulator.ts";
import type { DeviceProfile } from "../../core/plug_in/types.ts";
import { I2cDevice } from "../links/i2c_device.ts";
import { i2cStream } from "../links/i2c_stream.ts";
import { serialStream } from "../links/serial_stream.ts";
import type { Timebase } from "../links/timebase.ts";
import { ChangeWatch } from "./change_watch.ts";
import type { connectPanel } from "./connect_panel.ts";
import { SimulatedKeys } from "./keys.ts";
import {
  simulatedI2c,
  simulatedMessages,
  SimulatedModule,
  simulatedSerial,
} from "./module_backends.ts";
import type { MemoryOptions, MemoryTransport } from "./types.ts";
import { VirtualTime } from "./virtual_time.ts";
import { SimulatedWire } from "./wire.ts";

const MAX_COUNT = Number.MAX_SAFE_INTEGER;

/** The links of the real transports, over simulated back ends, so that both retry and pace alike. */
export class SimulatedTransport implements MemoryTransport {
  readonly clock: Clock & Timebase;
  readonly keys: SimulatedKeys = new SimulatedKeys();
  readonly #changes: ChangeWatch = new ChangeWatch(() => this.#device);
  readonly #options: MemoryOptions;
  readonly #wire: SimulatedWire;
  #device?: Emulator;
  #module?: SimulatedModule;
  #connectPanel?: typeof connectPanel;
  #slowness = 1;
  #isOpen = false;

  /** With a `time`, such as real time for a preview, it runs on that in place of virtual time. */
  constructor(options: MemoryOptions | undefined, time?: Clock & Timebase) {
    const known = ["wire", "bits", "busyFlag", "charset", "glyphs", "record", "timers"] as const;
    this.#options = { ...checkOptions("memory", options, known) };
    const { wire, bits, busyFlag, charset, record = true, timers = "real" } = this.#options;
    checkOneOf("memory: wire", wire ?? "i2c", ["i2c", "serial"]);
    checkOneOf("memory: bits", bits ?? 4, [4, 8]);
    checkBoolean("memory: busyFlag", busyFlag ?? false);
    checkOneOf("memory: charset", charset ?? "a00", CHARSETS);
    this.#wire = new SimulatedWire(checkBoolean("memory: record", record));
    checkOneOf("memory: timers", timers, ["real", "manual"]);
    this.clock = time ?? new VirtualTime(timers === "real");
  }

  get emulator(): Emulator {
    if (this.#device) return this.#device;
    throw new LcdError("CLOSED", "This memory() has no device yet; pass it to openDisplay first");
  }

  async open(profile: Profile): Promise<Link> {
    if (this.#isOpen) {
      throw new LcdError(
        "BUSY",
        "This memory() is open already; close that display, or make another",
      );
    }
    this.#isOpen = true;
    try {
      const link = this.#changes.watch(await this.#connect(profile));
      const close = link.close.bind(link);
      link.close = async () => {
        await close();
        this.#isOpen = false;
      };
      return link;
    } catch (error) {
      this.#isOpen = false;
      throw error;
    }
  }

  lines(): string[] {
    return this.emulator.lines();
  }

  bytes(): Uint8Array {
    return this.#wire.bytes();
  }

  clearBytes(): void {
    this.#wire.clearBytes();
  }

  async advance(ms: number): Promise<void> {
    checkNumber("advance: ms", ms, 0, MAX_COUNT);
    await (this.clock instanceof VirtualTime ? this.clock.advance(ms) : this.clock.sleep(ms));
    this.#changes.look();
  }

  onChange(listener: () => void): () => void {
    return this.#changes.add(listener);
  }

  press(key: string): void {
    this.keys.emit("press", key);
  }

  repeat(key: string): void {
    this.keys.emit("repeat", key);
  }

  release(key: string): void {
    this.keys.emit("release", key);
  }

  refuse(options?: { after?: number; count?: number }): void {
    const { after = 0, count = 1 } = checkOptions("refuse", options, ["after", "count"]);
    checkInteger("refuse: after", after, 0, MAX_COUNT);
    if (count !== Infinity) checkInteger("refuse: count", count, 1, MAX_COUNT);
    this.#wire.refuse(after, count);
  }

  dropByte(options?: { after?: number }): void {
    const { after = 0 } = checkOptions("dropByte", options, ["after"]);
    this.#wire.drop(checkInteger("dropByte: after", after, 0, MAX_COUNT));
  }

  unplug(): void {
    this.#wire.isPlugged = false;
    this.#wire.plugging++;
  }

  plug(options?: { keptPower?: boolean }): void {
    const { keptPower = false } = checkOptions("plug", options, ["keptPower"]);
    if (!checkBoolean("plug: keptPower", keptPower) && !this.#wire.isPlugged) this.powerCycle();
    this.#wire.isPlugged = true;
  }

  powerCycle(): void {
    this.#device?.powerCycle();
    this.#changes.look();
  }

  slow(factor: number): void {
    this.#slowness = checkNumber("slow: factor", factor, 0.01, 1e6);
    if (this.#device) this.#device.slowness = factor;
  }

  delayReplies(ms: number): void {
    this.#wire.replyDelayMs = checkNumber("delayReplies: ms", ms, 0, Infinity);
  }

  clearFaults(): void {
    this.#wire.clearFaults();
    this.slow(1);
  }

  async #connect(profile: Profile): Promise<Link> {
    const { wire = profile.interfaces[0], glyphs, charset } = this.#options;
    if (!profile.interfaces.includes(wire)) {
      const message =
        `memory: ${profile.name} has no "${wire}" interface, only ${profile.interfaces}`;
      throw new LcdError("UNSUPPORTED", message);
    }
    // The profile is a stranger here if the display comes from another copy of the library.
    const valid = familyOf(profile)
      ? profile
      : (await import("../../devices/validate.lazy.ts")).validate(profile);
    const model = withCharset(valid, charset);
    if (!this.#device || !isSameDevice(this.#device, model)) {
      const nowUs = (): number => this.clock.now() * 1000;
      this.#device = new (await loadEmulator(model))(model, {
        nowUs,
        glyphs,
        wire: wire === "parallel" ? undefined : wire,
      });
      this.#device.slowness = this.#slowness;
      this.#module = undefined;
    }
    const device = this.emulator;
    if ("setPins" in device) {
      // Even a loaded module takes real time to import, which `advance` would not wait for.
      this.#connectPanel ??= (await import("./connect_panel.ts")).connectPanel;
      return await this.#connectPanel(device, this.#wire, this.#options, this.clock);
    }
    const module = this.#module ??= new SimulatedModule(device, this.#wire, this.clock);
    if (wire === "serial") {
      return await serialStream(simulatedSerial(module), "(memory)", profile.baudRate, this.clock);
    }
    // Like a real bus, this one does not know where a module has been moved to.
    const port = "model" in device ? simulatedMessages(module) : simulatedI2c(module);
    const target = new I2cDevice(port, 1, profile.i2cAddress, "");
    return i2cStream(target, profile, {}, this.clock);
  }
}

/** The emulator for a checked profile. Unlike `emulator`, this loads the code of no other family. */
async function loadEmulator(profile: Profile): Promise<EmulatorClass> {
  await TABLES.load();
  const builtIn = await familyOf(profile)!.loadEmulator?.(profile);
  if (builtIn) return builtIn;
  const { plugInEmulator } = await import("../../devices/glass/plug_in.ts");
  return plugInEmulator(profile, (profile as DeviceProfile).plugIn.emulator);
}

/** Whether a profile describes this device, at its first address or the one it was moved to. */
function isSameDevice(device: Emulator, profile: Profile): boolean {
  const hasMovedThere = "address" in device && device.address === profile.i2cAddress;
  const described = hasMovedThere && profile.i2cAddress !== device.profile.i2cAddress
    ? { ...profile, i2cAddress: device.profile.i2cAddress }
    : profile;
  const codeOf = (each: Profile): unknown => (each as DeviceProfile).plugIn?.emulator;
  return described === device.profile ||
    contentOf(described) === contentOf(device.profile) &&
      codeOf(profile) === codeOf(device.profile);
}

/** A profile as text that does not depend on the order of its fields. */
function contentOf(profile: Profile): string {
  return JSON.stringify(Object.entries(profile).sort(([a], [b]) => a < b ? -1 : 1));
}
