import { LcdError } from "../../core/errors.ts";
import type { Profile } from "../../core/profile/profile.ts";
import type { Settings } from "../../core/screen/device_state.ts";
import type {
  Command,
  CostModel,
  Driver,
  DriverContext,
  ScreenState,
  SetUp,
} from "../../core/screen/protocol.ts";
import type { ByteStream, Transport } from "../../core/contracts/transport.ts";
import { costModelOf, encode, flushBytes, Op, PREFIX, withLastCellFirst } from "./encoder.ts";
import { BYTE_US, Pacer } from "./pacer.ts";

/** The settings that the backpack writes to its EEPROM whenever they change. */
type SavedSetting = "contrast" | "brightness" | "color";
type Values = Readonly<Partial<Record<SavedSetting, readonly number[]>>>;

/** All that the driver knows of a backpack, beside what the core tracks. */
interface BackpackState {
  /** What the program has asked for. A colour or a brightness waits here while the light is off. */
  readonly wanted: Values;
  /** What has reached the EEPROM. It outlasts any fault, so no recovery sends it again. */
  readonly saved: Values;
  readonly mayScroll: boolean;
}

/** The vendor's own programs pause this long after a setting. */
const SETTING_MS = 10;

/** The rest of a saving command that was cut off. It is kept for the transport's next display too. */
const UNFINISHED = /* @__PURE__ */ new WeakMap<Transport, readonly number[]>();

/** The transports on which a `saveSize` was cut off, at a byte that is not known. */
const SIZE_IN_DOUBT = /* @__PURE__ */ new WeakSet<Transport>();

/** Speaks to Adafruit's USB + serial backpack, and writes its EEPROM only when the program asks. */
export class AdafruitDriver implements Driver {
  readonly context: DriverContext<ByteStream>;
  readonly costModel: CostModel;
  readonly lastingModes = [];
  readonly hasBacklight = true;
  readonly savesSettings = true;
  readonly #pacer: Pacer;
  #state: BackpackState;

  constructor(context: DriverContext<ByteStream>) {
    checkRowStarts(context.profile);
    this.context = context;
    this.#pacer = new Pacer(context);
    this.costModel = costModelOf(context.profile);
    this.#state = { wanted: {}, saved: {}, mayScroll: !context.profile.quirks.scrollSavedOff };
  }

  get isMidCommand(): boolean {
    const { transport } = this.context;
    return UNFINISHED.has(transport) || SIZE_IN_DOUBT.has(transport);
  }

  async setUp({ clear, isNewLink }: SetUp): Promise<Settings> {
    const { profile, link, clock, transport } = this.context;
    // The backpack sends only a banner, as it starts. Until it has started, it keeps just the first
    // 63 bytes, and half a command among those would join with later text: `FE` and "93" save a baud.
    if (isNewLink || (await link().read?.(1, 0))?.length) {
      await clock.sleep(profile.timing.powerUpUs / 1000);
      await link().discardInput?.();
    }
    const rest = UNFINISHED.get(transport);
    if (rest) await this.#writeTracked(rest, 0);
    // Two values end a size that was cut off at any byte. The whole command then puts it right.
    if (SIZE_IN_DOUBT.has(transport)) await this.saveSize([profile.cols, profile.rows]);
    await this.write([...flushBytes(profile), ...clear ? [PREFIX, Op.clear] : []]);
    return {};
  }

  async send(commands: readonly Command[], before: ScreenState): Promise<void> {
    const { profile } = this.context;
    const drawing: Command[] = [];
    let light: (Command & { type: "backlight" }) | undefined;
    for (const command of commands) {
      if (command.type === "backlight") light = command;
      else if (command.type === "color") this.#want("color", command.color);
      else if ("level" in command) this.#want(command.type, [command.level]);
      else drawing.push(command);
    }
    const safe = this.#state.mayScroll ? withLastCellFirst(drawing, before) : drawing;
    await this.write(safe.flatMap((command) => encode(command, profile)));
    await this.#saveIfChanged("contrast");
    // Saving a brightness or a colour lights a dark backlight, so those wait until it is lit.
    if ((light ?? before.settings.backlight)?.on !== false) {
      await this.#saveIfChanged("brightness");
      await this.#saveIfChanged("color");
    }
    if (light) await this.write(encode(light, profile));
  }

  /** Sends a command that writes EEPROM. */
  save(op: number, values: readonly number[]): Promise<void> {
    return this.#writeTracked([PREFIX, op, ...values], 2);
  }

  /** Saves the size in one write, which the system completes even if the program is killed. */
  async saveSize(lead: readonly number[] = []): Promise<void> {
    const { transport, profile, clock } = this.context;
    SIZE_IN_DOUBT.add(transport);
    await this.#writeSlowly([...lead, PREFIX, Op.size, profile.cols, profile.rows]);
    SIZE_IN_DOUBT.delete(transport);
    await clock.sleep(SETTING_MS);
  }

  async saveAutoScroll(on: boolean): Promise<void> {
    this.#state = { ...this.#state, mayScroll: true };
    await this.save(on ? Op.scrollOn : Op.scrollOff, []);
    this.#state = { ...this.#state, mayScroll: on };
  }

  /** Sends bytes that may have switched scrolling on, or written the EEPROM. */
  async sendRaw(bytes: readonly number[]): Promise<void> {
    this.#state = { ...this.#state, mayScroll: true };
    await this.#writeSlowly(bytes);
    await this.context.clock.sleep(SETTING_MS);
  }

  write(bytes: readonly number[]): Promise<void> {
    return this.#pacer.write(bytes, BYTE_US, this.#state.mayScroll);
  }

  /** Writes bytes of which each may go to the EEPROM. */
  #writeSlowly(bytes: readonly number[]): Promise<void> {
    const byteUs = Math.max(this.context.profile.timing.eepromWriteUs, BYTE_US);
    return this.#pacer.write(bytes, byteUs, this.#state.mayScroll);
  }

  #want(name: SavedSetting, values: readonly number[]): void {
    this.#state = { ...this.#state, wanted: { ...this.#state.wanted, [name]: values } };
  }

  async #saveIfChanged(name: SavedSetting): Promise<void> {
    const { wanted: { [name]: values }, saved } = this.#state;
    if (!values || values.join() === saved[name]?.join()) return;
    this.#state = { ...this.#state, saved: { ...saved, [name]: undefined } };
    await this.save(Op[name], values);
    this.#state = { ...this.#state, saved: { ...saved, [name]: values } };
  }

  /**
   * Writes one byte at a time, so that after a cut the next set-up can complete the command with
   * its own values. Otherwise the flush's bytes would be saved. The values begin at `firstValue`.
   */
  async #writeTracked(bytes: readonly number[], firstValue: number): Promise<void> {
    const { transport, profile, clock } = this.context;
    for (const [sent, byte] of bytes.entries()) {
      // A backpack that lost power reads the rest as text, in which 0xFE would begin a command.
      const rest = bytes.slice(sent).map((value) => value === PREFIX ? 0xff : value);
      if (sent >= firstValue) UNFINISHED.set(transport, rest);
      await this.#writeSlowly([byte]);
    }
    UNFINISHED.delete(transport);
    await clock.sleep(Math.max(SETTING_MS, bytes.length * profile.timing.eepromWriteUs / 1000));
  }
}

/** Refuses a panel that the firmware would draw wrongly. */
function checkRowStarts({ name, cols, rows }: Profile): void {
  if (rows <= 2 || cols === 20) return;
  throw new LcdError(
    "UNSUPPORTED",
    `${name}: the backpack's firmware starts each row where a 20x4 panel has it, so on a ` +
      `${cols}x${rows} the rows below the second would be indented. Use an I²C backpack or GPIO`,
  );
}
