// What every device must do. Each check gets a display that has just been opened.
import { slotCountOf } from "../../core/glyphs/slot_codes.ts";
import { type Bench, expectSame } from "./bench.ts";

/** More bytes than any one command that drawing sends. */
const LONGEST_COMMAND = 24;

/** The checks, by what they hold true. */
export const CHECKS: Readonly<Record<string, (bench: Bench) => Promise<void>>> = {
  async "It draws every cell"(bench) {
    for (const count of [0, 1]) {
      await bench.lcd.show(bench.frame(count));
      bench.expectScreen("after a full frame");
    }
    const { rows, cols } = bench.profile;
    for (let cell = rows * cols - 1; cell >= 0; cell--) {
      const [row, col] = [Math.floor(cell / cols), cell % cols];
      await bench.lcd.at(row, col).write(String(cell % 10));
      const isCorner = col === 0 || col === cols - 1;
      if (isCorner) bench.expectScreen(`after a change at row ${row}, column ${col}`);
    }
    bench.expectNoHarm();
    bench.expectNoWearSince(0, "opening and plain text");
  },

  async "It shows any text as text"(bench) {
    const { rows, cols } = bench.profile;
    // Latin-1 and katakana reach the high bytes of a ROM, which a device may take for commands.
    const points = [[0x21, 0x7e], [0xa1, 0xff], [0xff66, 0xff9d]].flatMap(([first, last]) =>
      Array.from({ length: last - first + 1 }, (_, index) => String.fromCharCode(first + index))
    ).concat([..."█▶◀←→πΩ"]);
    for (let at = 0; at < points.length; at += rows * cols) {
      const row = (index: number): string =>
        points.slice(at + index * cols).slice(0, cols).join("");
      await bench.lcd.show(Array.from({ length: rows }, (_, index) => row(index)));
      bench.expectScreen(`after the characters from ${JSON.stringify(points[at])} on`);
    }
    bench.expectNoHarm();
  },

  async "It shows each glyph slot, and a picture that changes"(bench) {
    const { lcd, profile: { rows, cols } } = bench;
    const count = Math.min(slotCountOf(lcd.profile), rows * cols, 40);
    const chars = Array.from({ length: count }, (_, index) => String.fromCharCode(0xe000 + index));
    for (const round of [0, 1]) {
      // No two rows of a picture are alike, and none is its own mirror image.
      const pictureOf = (index: number): number[] =>
        [1, 2, 3, 5, 6, 7, 9, 11].map((bits, y) =>
          (bits + (y < 4 ? index : index >> 5) + round * 13) % 32
        );
      await Promise.all(chars.map((char, index) => lcd.glyph(char, pictureOf(index))));
      await lcd.at(0, 0).write(chars.join(""));
      bench.expectScreen(round === 0 ? "with all slots in use" : "after the pictures changed");
    }
    // Some devices take more bytes for a glyph's cell than for a letter's.
    await lcd.show([(chars[0] ?? "x").repeat(cols)]);
    bench.expectScreen("with one glyph in a whole row");
    bench.expectNoHarm();
  },

  async "It opens with a blank screen"(bench) {
    await bench.lcd.show(bench.frame(0));
    await bench.open();
    bench.expectScreen("after setUp with clear");
  },

  async "It places the cursor"(bench) {
    const { lcd, device, profile: { rows, cols } } = bench;
    await lcd.show(bench.frame(0)).at(rows - 1, cols - 1).cursor("underline");
    const { underline, block } = device.cursor;
    // A device need not have a cursor.
    if (!underline && !block) return;
    await lcd.at(0, 0).write("x").at(rows - 1, cols - 1);
    expectSame("the cursor's row and column", [device.cursor.row, device.cursor.col], [
      rows - 1,
      cols - 1,
    ]);
    await lcd.cursor("off");
    expectSame("a hidden cursor's styles", [device.cursor.underline, device.cursor.block], [
      false,
      false,
    ]);
    bench.expectScreen("with the cursor hidden again");
  },

  async "It makes each setting"(bench) {
    const { lcd, device } = bench;
    expectSettings(bench, await adjust(bench));
    if (lcd.can("outputs")) {
      for (const on of [true, false]) {
        await lcd.gpo(lcd.profile.limits.outputs, on);
        expectSame(
          "the emulator's last output",
          device.outputs[lcd.profile.limits.outputs - 1],
          on,
        );
      }
    }
    if (!lcd.can("backlight")) return;
    for (const on of [false, true]) {
      await lcd.backlight(on);
      expectSame("the emulator's backlight", device.backlight, on);
    }
  },

  async "It stays dark while the light is off"(bench) {
    if (!bench.lcd.can("backlight")) return;
    await bench.open({ backlight: false });
    let wasLit = bench.device.backlight;
    bench.wire.onChange(() => wasLit ||= bench.device.backlight);
    await adjust(bench);
    await bench.lcd.show(["dark"]).refresh();
    if (wasLit) throw new Error("the light came on, by a setting or by setUp");
  },

  async "It reports each key"({ lcd, wire, device, profile }) {
    if (!lcd.can("keypad")) return;
    const heard: string[] = [];
    lcd.onKey(({ key, type }) => void heard.push(`${type} ${key}`));
    const { keys, reports, pollMs, debounceMs } = profile.keypad!;
    const settle = (): Promise<void> => wire.advance(2 * pollMs + debounceMs);
    await settle();
    for (const key of Object.keys(keys)) {
      device.pressKey(key);
      await settle();
      device.releaseKey(key);
      await settle();
      const wanted = [`press ${key}`, ...reports === "presses" ? [] : [`release ${key}`]];
      expectSame(
        "the events of one push",
        heard.splice(0).filter((each) => !/^repeat/.test(each)),
        wanted,
      );
    }
  },

  async "It is left alone while nothing happens"(bench) {
    await bench.lcd.show(bench.frame(0));
    await bench.wire.advance(3000);
    bench.expectScreen("three seconds later");
    bench.expectNoHarm();
  },

  async "It comes back after a fault"(bench) {
    const { lcd, wire, device } = bench;
    const settings = await adjust(bench);
    const faults = {
      "a refused byte": () => wire.refuse({ after: 7 }),
      "many refused bytes": () => wire.refuse({ after: 23, count: 40 }),
      "being unplugged": () => wire.unplug(),
    };
    for (const [count, [name, fault]] of Object.entries(faults).entries()) {
      fault();
      await lcd.show(bench.glyphFrame(count)).catch(() => {});
      wire.clearFaults();
      wire.plug();
      await wire.advance(5000);
      expectSame(`the state after ${name}`, lcd.state, "connected");
      bench.expectScreen(`after ${name}`);
      expectSettings(bench, settings);
    }
    const { eepromWrites } = device;
    wire.powerCycle();
    await lcd.refresh();
    bench.expectScreen("after a loss of power and a refresh");
    expectSettings(bench, settings);
    bench.expectNoWearSince(eepromWrites, "a refresh");
  },

  async "A refresh repairs a byte that was lost"(bench) {
    for (const [count, after] of [0, 3, 8].entries()) {
      bench.wire.dropByte({ after });
      await bench.lcd.show(bench.glyphFrame(count)).catch(() => {});
      bench.wire.clearFaults();
      await bench.lcd.refresh();
      bench.expectScreen(`after byte ${after + 1} of a frame was lost`);
    }
  },

  async "Its setUp gets in step with a device that is half-way through a command"(bench) {
    await bench.lcd.show(["Ż"]);
    const savesGlyphs = bench.device.eepromWrites > 0;
    for (let after = 0; after < LONGEST_COMMAND; after++) {
      bench.wire.refuse({ after, count: Infinity });
      await bench.lcd.show(["ŁŚ"]).catch(() => {});
      await bench.open();
      await bench.lcd.show(["ok"]);
      bench.expectScreen(`after a program was cut off at byte ${after + 1}`);
    }
    if (!savesGlyphs) bench.expectNoWearSince(0, "finishing the commands");
  },
};

type Settings = Partial<Record<"contrast" | "brightness" | "color", unknown>>;

/** Makes each setting that the model has, and returns what the emulator then has. */
async function adjust({ lcd, device, profile: { limits } }: Bench): Promise<Settings> {
  const settings: Settings = {};
  // A device may have fewer steps than a level has, so only the order of two levels is compared.
  for (const name of ["contrast", "brightness"] as const) {
    if (!lcd.can(name) || name === "brightness" && lcd.can("color")) continue;
    const levels = [];
    for (const level of [limits[name], Math.floor(limits[name] / 4)]) {
      await lcd[name](level);
      levels.push(settings[name] = device[name]);
    }
    if (device.backlight && !(levels[0]! > levels[1]!)) {
      throw new Error(
        `the emulator's ${name} was ${levels[0]} at the top level, and then ${levels[1]}`,
      );
    }
  }
  if (lcd.can("color")) {
    await lcd.color(255, 0, 0);
    settings.color = [255, 0, 0];
  }
  return settings;
}

function expectSettings({ device }: Bench, settings: Settings): void {
  for (const [name, value] of Object.entries(settings)) {
    expectSame(`the emulator's ${name}`, device[name as keyof Settings], value);
  }
}
