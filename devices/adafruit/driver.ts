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

/** Speaks to Adafruit's USB + serial backpack, and writes its EEPROM only when the program asks. */
export class AdafruitDriver implements Driver {
  readonly context: DriverContext<ByteStream>;
  readonly costModel: CostModel;
  readonly lastingModes = [];
  readonly hasBacklight = true;
  readonly savesSettings = true;
  #state: BackpackState;

  constructor(context: DriverContext<ByteStream>) {
    this.context = context;
    this.costModel = costModelOf(context.profile);
    this.#state = { wanted: {}, saved: {}, mayScroll: !context.profile.quirks.scrollSavedOff };
  }

  get isMidCommand(): boolean {
    return UNFINISHED.has(this.context.transport);
  }

  async setUp({ clear, isNewLink }: SetUp): Promise<Settings> {
    const { profile, link, clock, transport } = this.context;
    // The only thing that it ever sends is a banner, as it starts, and then it is deaf for a while.
    if (isNewLink || (await link().read?.(1, 0))?.length) {
      await clock.sleep(profile.timing.powerUpUs / 1000);
      await link().discardInput?.();
    }
    const rest = UNFINISHED.get(transport);
    if (rest) await this.#writeTracked(rest, 0);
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
    // Either of these lights a dark backlight.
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

  async saveAutoScroll(on: boolean): Promise<void> {
    this.#state = { ...this.#state, mayScroll: true };
    await this.save(on ? Op.scrollOn : Op.scrollOff, []);
    this.#state = { ...this.#state, mayScroll: on };
  }

  /** Sends bytes that may have switched scrolling on, or written the EEPROM. */
  async sendRaw(bytes: readonly number[]): Promise<void> {
    this.#state = { ...this.#state, mayScroll: true };
    await this.write(bytes);
    await this.context.clock.sleep(SETTING_MS);
  }

  async write(bytes: readonly number[]): Promise<void> {
    if (bytes.length > 0) await this.context.link().write(Uint8Array.from(bytes));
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
   * its own values, where a flush would have filler saved. The values begin at `firstValue`.
   */
  async #writeTracked(bytes: readonly number[], firstValue: number): Promise<void> {
    const { transport, profile, clock } = this.context;
    for (const [sent, byte] of bytes.entries()) {
      // A backpack that lost power reads the rest as text, in which 0xFE would begin a command.
      const rest = bytes.slice(sent).map((value) => value === PREFIX ? 0xff : value);
      if (sent >= firstValue) UNFINISHED.set(transport, rest);
      await this.write([byte]);
    }
    UNFINISHED.delete(transport);
    await clock.sleep(Math.max(SETTING_MS, bytes.length * profile.timing.eepromWriteUs / 1000));
  }
}
