import type { ByteStream } from "../contracts/transport.ts";
import { rowsOf } from "../glyphs/bitmap.ts";
import { codeOf } from "../glyphs/slot_codes.ts";
import { TYPE_AHEAD_MS } from "../input/backlog.ts";
import { HeldKeys } from "../input/held_keys.ts";
import { type Settings, UNKNOWN } from "../screen/device_state.ts";
import type {
  Command,
  CostModel,
  Driver,
  DriverContext,
  Keypad,
  ScreenState,
  SetUp,
} from "../screen/protocol.ts";
import { checkKeyChanges } from "./check_driver.ts";
import { DotScreen } from "./dots.ts";
import { DriverInstance } from "./instance.ts";
import type { DeviceCode, DeviceDriver } from "./types.ts";

/** A release that is lost on the wire must not leave a key repeating for ever. */
const LONGEST_HOLD_MS = 60_000;

/** Turns the planner's commands into calls of a plug-in's driver. */
export class PlugInAdapter implements Driver {
  readonly costModel: CostModel;
  readonly lastingModes = [];
  readonly hasBacklight = true;
  readonly keypad?: Keypad;
  readonly needsSetUp?: () => Promise<boolean>;
  readonly #context: DriverContext<ByteStream>;
  readonly #code: Pick<DeviceCode, "driver">;
  readonly #heldKeys?: HeldKeys;
  #instance: DriverInstance;
  #dots?: DotScreen;
  /** The cursor that the driver was last given, as text. */
  #sentCursor?: string;
  /** `setUp` leaves the light alone, so it is switched on even if the program never asks. */
  #owesLight = false;

  constructor(
    context: DriverContext<ByteStream>,
    code: Pick<DeviceCode, "driver">,
    instance: DriverInstance,
  ) {
    const { cols, rows, capabilities, keypad } = context.profile;
    this.#context = context;
    this.#code = code;
    this.#instance = instance;
    const order = Array.from({ length: cols * rows }, (_, cell) => cell);
    const move = instance.methods.jumpCost ?? 4;
    this.costModel = {
      order,
      next: order.map((cell) => (cell + 1) % cols > 0 ? cell + 1 : UNKNOWN),
      origin: 0,
      costs: { write: 1, move, home: Infinity, step: Infinity, clear: Infinity },
      addressesEachRun: true,
      hinderingModes: [],
    };
    if (instance.methods.needsSetUp) {
      this.needsSetUp = async () => {
        const isNeeded = await this.call("needsSetUp", (driver) => driver.needsSetUp!());
        // A device that has restarted sends no release for a key that was down.
        if (isNeeded) this.#heldKeys?.releaseAll();
        return isNeeded;
      };
    }
    if (!capabilities.includes("keypad")) return;
    this.#heldKeys = new HeldKeys(keypad!, LONGEST_HOLD_MS);
    this.keypad = this.#keypadOf(this.#heldKeys);
  }

  /** Calls one method of the driver. */
  call<T>(method: string, work: (driver: DeviceDriver) => T): Promise<Awaited<T>> {
    const { clock, link } = this.#context;
    const instance = this.#instance;
    return instance.run(method, clock, link(), () => work(instance.methods));
  }

  async setUp({ clear, isNewLink, settings }: SetUp): Promise<Settings> {
    const { profile, link, clock } = this.#context;
    const { maxMessageBytes = Infinity } = link();
    if (this.#instance.isRetired || this.#instance.maxMessageBytes !== maxMessageBytes) {
      this.#instance = await DriverInstance.create(profile, this.#code, maxMessageBytes);
    }
    if (isNewLink) {
      this.#heldKeys?.releaseAll();
      await clock.sleep(profile.timing.powerUpUs / 1000);
    }
    await this.call("setUp", (driver) => driver.setUp({ clear }));
    this.#sentCursor = undefined;
    this.#owesLight = profile.capabilities.includes("backlight") && !settings.backlight;
    this.#dots = this.#instance.methods.draw && new DotScreen(profile.cols, profile.rows, clear);
    return {};
  }

  async send(commands: readonly Command[], before: ScreenState): Promise<void> {
    let cell = before.cursor.kind === "ours" ? before.cursor.cell : UNKNOWN;
    let { underline = false, block = false } = before.settings;
    const settings: Command[] = this.#owesLight
      ? [{ type: "backlight", on: true, minutes: 0 }]
      : [];
    this.#owesLight = false;
    for (const command of commands) {
      if (command.type === "move") cell = command.cell;
      else if (command.type === "cursor") ({ underline, block } = command);
      else if (command.type === "glyph") await this.#defineGlyph(command);
      else if (command.type !== "text") settings.push(command);
      else {
        await this.#write(cell, command.codes);
        cell += command.codes.length;
      }
    }
    await this.#placeCursor(cell, underline, block);
    for (const { first, cells } of this.#dots?.takeChanges() ?? []) {
      await this.call("draw", (driver) => driver.draw!(...this.#placeOf(first), cells));
    }
    // The light comes on last and goes off first, so that nobody sees the old colour or level.
    const turnOf = (command: Command): number =>
      command.type === "backlight" ? command.on ? 1 : -1 : 0;
    for (const command of settings.sort((a, b) => turnOf(a) - turnOf(b))) await this.#set(command);
  }

  #placeOf(cell: number): [row: number, col: number] {
    const { cols } = this.#context.profile;
    return [Math.floor(cell / cols), cell % cols];
  }

  async #write(first: number, codes: readonly number[]): Promise<void> {
    if (this.#dots) return this.#dots.write(first, codes);
    if (this.#sentCursor !== "hidden") this.#sentCursor = undefined;
    await this.call("write", (driver) => driver.write!(...this.#placeOf(first), [...codes]));
  }

  async #defineGlyph({ slot, bitmap, joins }: Command & { type: "glyph" }): Promise<void> {
    const rows = rowsOf(bitmap);
    if (this.#dots) return this.#dots.define(codeOf(slot), { rows, joins: joins ?? false });
    if (this.#sentCursor !== "hidden") this.#sentCursor = undefined;
    await this.call("defineGlyph", (driver) => driver.defineGlyph!(slot, rows));
  }

  async #placeCursor(cell: number, underline: boolean, block: boolean): Promise<void> {
    const isShown = (underline || block) && cell !== UNKNOWN;
    this.#dots?.setCursor(isShown ? { cell, underline, block } : undefined);
    const cursor = isShown ? `${cell} ${underline} ${block}` : "hidden";
    if (!this.#instance.methods.cursor || cursor === this.#sentCursor) return;
    const [row, col] = this.#placeOf(isShown ? cell : 0);
    await this.call("cursor", (driver) => driver.cursor!({ row, col, underline, block }));
    this.#sentCursor = cursor;
  }

  #set(command: Command): Promise<unknown> {
    return this.call(command.type, (driver) => {
      if (command.type === "backlight") return driver.backlight!(command.on);
      if (command.type === "color") return driver.color!(...command.color);
      if (command.type === "output") return driver.output!(command.output, command.on);
      if ("level" in command) return driver[command.type]!(command.level);
    });
  }

  #keypadOf(held: HeldKeys): Keypad {
    const { profile, clock } = this.#context;
    const { pollMs, serial } = profile.keypad!;
    // While it waited for an answer, the driver may have received a key and kept it.
    const needsPolls = (): boolean => held.isRepeatingAt(clock.now()) || this.#instance.hasReceived;
    let polledAt = -Infinity;
    return {
      pollMs,
      sendsKeys: serial === "sent",
      get isRepeating() {
        return needsPolls();
      },
      poll: async (isFirst) => {
        const changes = await this.call(
          "readKeys",
          async (driver) => checkKeyChanges(await driver.readKeys!()),
        );
        this.#instance.hasReceived = false;
        for (const { code, isDown } of changes) {
          if (isDown) held.press(code, clock.now());
          else held.release(code);
        }
        // A new listener gets no old keys, but does get those that came between two loops.
        if (isFirst && clock.now() - polledAt > TYPE_AHEAD_MS) held.take();
        polledAt = clock.now();
        held.releaseOverdue(clock.now());
        held.repeat(clock.now());
        return held.take();
      },
    };
  }
}
