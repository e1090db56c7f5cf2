// The driver of the SSD1306, SH1106 and SSD1309. It uses the public contract of plug-ins alone.
import type { DeviceDriver, DotCell, DriverContext } from "../../core/plug_in/types.ts";
import { Frame, type Strip } from "./frame.ts";
import { leftColumn, Op, setUpCommands, usualBrightness } from "./set_up.ts";
import type { OledNative, OledPanel } from "./types.ts";

/** The control bytes, which say what follows them in a message. */
const COMMANDS = 0x00;
const DATA = 0x40;
const ONE_DATA_BYTE = 0xc0;

/** The bit of the status that is set while the chip is dark. */
const IS_DARK = 0x40;
const DRIFT_MS = 180_000;

/** No command has more than seven arguments, so this finishes any that was cut off. */
const FLUSH: readonly number[] = /* @__PURE__ */ new Array(7).fill(Op.nothing);

/** Makes the driver of one OLED. */
export function driver(context: DriverContext): DeviceDriver {
  return new OledDriver(context as DriverContext<OledPanel>);
}

class OledDriver implements DeviceDriver {
  /** A new run takes seven more bytes on the bus, and a cell six. */
  readonly jumpCost = 7 / 6;
  readonly native = { identify: () => this.#identify() } satisfies OledNative;
  readonly #context: DriverContext<OledPanel>;
  readonly #panel: OledPanel;
  readonly #frame: Frame;
  #brightness: number;
  /** `"waiting"` is between a set-up and the SDK's word on the light. */
  #light: "new" | "waiting" | "lit" | "dark" = "new";
  /** True once the status has followed the command that lights the chip. */
  #hasStatus = false;
  #driftedAt = 0;

  constructor(context: DriverContext<OledPanel>) {
    this.#context = context;
    this.#panel = context.profile.options;
    this.#frame = new Frame(this.#panel);
    this.#brightness = this.#panel.brightness ?? usualBrightness(this.#panel);
  }

  async setUp({ clear }: { clear: boolean }): Promise<void> {
    const isNew = this.#light === "new";
    // A chip that is dark may just have got power, and its RAM is then noise.
    const mayBeFresh = (isNew || this.#hasStatus) &&
      await this.#readIsDark().catch(() => true) !== false;
    if (mayBeFresh) await this.#context.sleep(this.#panel.resetMs ?? 100);
    if (clear) this.#frame.clear();
    else if (mayBeFresh) this.#frame.clearUnknown();
    if (isNew) this.#driftedAt = this.#context.now();
    await this.#sendEverything(isNew && (clear || mayBeFresh));
    this.#light = "waiting";
  }

  async draw(row: number, col: number, cells: readonly DotCell[]): Promise<void> {
    for (const strip of this.#frame.draw(row, col, cells)) await this.#sendStrip(strip);
  }

  async backlight(on: boolean): Promise<void> {
    // While the chip was dark, its status could not have shown a reset.
    if (on && this.#light === "dark") await this.#sendEverything(false);
    await this.#sendCommands([[on ? Op.lit : Op.dark]]);
    this.#light = on ? "lit" : "dark";
    if (on && !this.#hasStatus) {
      this.#hasStatus = await this.#readIsDark().catch(() => true) === false;
    }
    if (!on && this.#hasStatus) this.#hasStatus = await this.#readIsDark() === true;
  }

  brightness(level: number): Promise<void> {
    this.#brightness = level;
    return this.#sendCommands([[Op.brightness, level]]);
  }

  /** The set-up of a drift also repairs a picture that a glitch has mirrored or speckled. */
  async needsSetUp(): Promise<boolean> {
    if (this.#light !== "lit") return false;
    const now = this.#context.now();
    if (this.#panel.drift !== false && now >= this.#driftedAt + DRIFT_MS && this.#frame.isKnown) {
      this.#driftedAt = now;
      this.#frame.drift();
      return true;
    }
    return this.#hasStatus && await this.#readIsDark() === true;
  }

  async #sendEverything(darken: boolean): Promise<void> {
    await this.#sendCommands([FLUSH]);
    await this.#sendCommands([
      ...this.#panel.chip === "ssd1309" ? [[Op.lock, 0x12]] : [],
      ...darken ? [[Op.dark]] : [],
      ...setUpCommands(this.#panel, this.#brightness),
    ]);
    for (const strip of this.#frame.whole()) await this.#sendStrip(strip);
  }

  async #sendStrip({ page, x, bytes }: Strip): Promise<void> {
    if (bytes.length === 0) return;
    await this.#moveTo(page, leftColumn(this.#panel) + x);
    await this.#send(DATA, bytes);
  }

  #moveTo(page: number, column: number): Promise<void> {
    return this.#sendCommands([[
      Op.page + page,
      Op.columnLow + (column & 15),
      Op.columnHigh + (column >> 4),
    ]]);
  }

  /** The chip awaits arguments across messages, so these may be split anywhere. */
  #sendCommands(commands: readonly (readonly number[])[]): Promise<void> {
    return this.#send(COMMANDS, commands.flat());
  }

  async #send(control: number, bytes: readonly number[]): Promise<void> {
    const room = Math.max(this.#context.maxMessageBytes - 1, 1);
    for (let at = 0; at < bytes.length; at += room) {
      await this.#context.send([control, ...bytes.slice(at, at + room)]);
    }
  }

  /** Undefined if the transport cannot read. */
  async #readIsDark(): Promise<boolean | undefined> {
    await this.#context.send([COMMANDS]);
    const [status] = await this.#context.receive(1, 0);
    return status === undefined ? status : (status & IS_DARK) !== 0;
  }

  /** The status is no proof of the chip, but only an SH1106 gives back what was written to its RAM. */
  async #identify(): ReturnType<OledNative["identify"]> {
    const { send, receive } = this.#context;
    const column = leftColumn(this.#panel);
    let isRead = true;
    for (const probe of [0x5a, 0xa5, 0x3c]) {
      await this.#sendStrip({ page: 0, x: 0, bytes: [probe] });
      await this.#moveTo(0, column);
      await send([ONE_DATA_BYTE]);
      // The first byte is a dummy.
      isRead &&= await receive(2, 0).then(([, byte]) => byte === probe, () => false);
    }
    await this.#sendStrip({ page: 0, x: 0, bytes: [0] });
    for (const strip of this.#frame.whole().slice(0, 1)) await this.#sendStrip(strip);
    return isRead ? "sh1106" : this.#hasStatus ? "ssd1306" : undefined;
  }
}
