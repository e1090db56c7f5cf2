// A user's plug-ins of each kind. The test compiles this as an ES module and as CommonJS.
import { gauge, openDisplay, type Profile } from "orbital-lcd";
import {
  checkDevice,
  defineDevice,
  type DeviceEmulator,
  type DriverContext,
} from "orbital-lcd/driver";
import { memory } from "orbital-lcd/memory";
import { menu } from "orbital-lcd/ui";

/** The made-up device takes lines of JSON: a command's name, and its numbers. */
const sender = ({ send }: DriverContext) => (...command: (string | number)[]) =>
  send(new TextEncoder().encode(`\n${JSON.stringify(command)}\n`));

function emulator(): DeviceEmulator {
  const cells = new Map<string, number | number[]>();
  const slots: number[][] = [];
  let line = "";
  return {
    cellAt(row, col) {
      const cell = cells.get(`${row} ${col}`) ?? 0x20;
      return typeof cell === "number" ? slots[cell] ?? cell : cell;
    },
    feed([byte]) {
      if (byte !== 0x0a) return void (line += String.fromCharCode(byte));
      const whole = /^\["\w+"(,\d+)*\]$/.test(line);
      const [name, first, second, ...rest] = whole ? JSON.parse(line) : [] as never[];
      line = "";
      if (name === "clear") cells.clear();
      if (name === "glyph") slots[first] = [second, ...rest];
      if (name === "dots") cells.set(`${first} ${second}`, rest);
      if (name !== "text") return;
      rest.forEach((code: number, index: number) => cells.set(`${first} ${second + index}`, code));
    },
  };
}

function withRom(context: DriverContext) {
  const say = sender(context);
  return {
    setUp: ({ clear }: { clear: boolean }) => say(clear ? "clear" : "hello"),
    write: (row: number, col: number, codes: readonly number[]) => say("text", row, col, ...codes),
  };
}

const SPEC = { cols: 16, rows: 2, interfaces: ["serial"] } as const;
const DEVICES = [
  defineDevice({ ...SPEC, name: "plain" }, { driver: withRom, emulator }),
  defineDevice({ ...SPEC, name: "glyphs" }, {
    driver: (context) => ({
      ...withRom(context),
      defineGlyph: (slot, rows) => sender(context)("glyph", slot, ...rows),
    }),
    emulator,
  }),
  defineDevice({ ...SPEC, name: "dots" }, {
    driver: (context) => ({
      setUp: withRom(context).setUp,
      async draw(row, col, cells) {
        for (const { rows } of cells) await sender(context)("dots", row, col++, ...rows);
      },
    }),
    emulator,
  }),
];

export default DEVICES[1];

async function tryOut(profile: Profile): Promise<string[]> {
  const wire = memory({ timers: "manual" });
  const lcd = await openDisplay({ ...profile, cols: 10 }, wire, { onError() {} });
  await lcd.show(["Łódź 21°C", gauge(0.5)]);
  const drawn = wire.lines();
  menu(lcd, [{ label: "Café", action() {} }]);
  await wire.advance(100);
  const [inMenu] = wire.lines().filter((row) => row.includes("Caf"));
  lcd.press("back");
  wire.unplug();
  await lcd.line(0, "Zażółć").catch(() => {});
  wire.plug();
  await wire.advance(5000);
  const [repaired] = wire.lines();
  await lcd.close();
  return [...drawn, inMenu.slice(1), repaired].map((row) => row.trim());
}

export async function main(): Promise<void> {
  for (const profile of DEVICES) console.log((await tryOut(profile)).join(" | "));
  console.log(`${(await checkDevice(DEVICES[1])).length} failures`);
}
