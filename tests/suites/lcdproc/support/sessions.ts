// Seeded sessions for LCDd and for us. They keep clear of the differences in docs/server.md.
import fc from "fast-check";
import {
  ITEM_OPTIONS,
  ITEMS,
  line,
  SCREEN_OPTIONS,
  WIDGETS,
} from "../../../support/lcdproc_sessions.ts";

const between = (min, max) => fc.integer({ min, max });
const many = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength });
const letters = (maxLength) =>
  fc.string({ unit: fc.constantFrom(..."abcXYZ019 .:%-"), maxLength, size: "max" });
const text = (maxLength) =>
  fc.tuple(letters(maxLength), between(0, 2)).map(([words, style]) =>
    [`"${words}"`, `{${words}}`, words.replace(/[ .:%]/g, "\\$&") || '""'][style]
  );

/** Widgets that stand still. LCDd cannot show both kinds of bar at once. */
export function stillScreen({ cols, rows }) {
  const [x, y] = [between(0, cols + 2), between(0, rows + 1)];
  const [left, top] = [between(1, cols), between(1, rows)];
  // LCDd goes through thousandths of the room for a bar, which loses a pixel of some lengths.
  const place = fc.tuple(between(0, cols), between(0, rows), between(-3, 110))
    .filter(([col, , pixels]) => {
      const room = 5 * (cols - col + 1);
      return pixels >= room || Math.floor(1000 * pixels / room) * (room + 0.5) >= 1000 * pixels;
    });
  const widget = (bar) =>
    fc.oneof(
      { weight: 3, arbitrary: line("string", "|", x, y, text(cols + 4)) },
      { weight: 2, arbitrary: place.map((words) => `${bar} | ${words.join(" ")}`) },
      line("title |", text(cols - 6)),
      line("icon |", x, y, ["block_filled", "SELECTOR_AT_LEFT", "SELECTOR_AT_RIGHT"]),
      {
        weight: 2,
        arbitrary: line("scroller |", left, top, x, y, [..."hvm"], "0", text(2 * cols)),
      },
      line("string -in f |", x, y, text(8)),
    );
  const frame = line(left, top, x, y, x, y, [..."hv"], "0");
  return fc.constantFrom("hbar", "vbar").chain((bar) => fc.tuple(frame, many(widget(bar), 1, 7)))
    .map(([box, widgets]) => [
      "widget_add s f frame",
      `widget_set s f ${box}`,
      ...widgets.flatMap((each, id) => {
        const [kind, values] = each.split(" | ");
        return [`widget_add s ${id} ${kind}`, `widget_set s ${id} ${values}`];
      }),
    ]);
}

const junk = fc.constantFrom(
  "1",
  "2",
  "0",
  "-1",
  "25",
  "12.5",
  "0x10",
  "x",
  "on",
  "off",
  '""',
  "v",
);
const junks = (min, max) => many(junk, min, max).map((words) => words.join(" "));
const screen = ["s", "s", "s", "t"];
const itemValue = fc.constantFrom(
  "true",
  "false",
  "on",
  "3",
  "-3",
  "2000",
  "0x1f",
  "ring",
  "_quit_",
);
const screenValue = fc.constantFrom("on", "off", "open", "blink", "hidden", "200", "3", "-1", "x");
// LCDd takes a wrong menu_result for the next option.
const itemOption = line(ITEM_OPTIONS.filter((name) => name !== "-menu_result"), itemValue);
const screenOption = line(
  ["-", ""].flatMap((dash) =>
    [...SCREEN_OPTIONS, "bogus"].filter((name) => name !== "timeout").map((name) => dash + name)
  ),
  screenValue,
);

const command = fc.oneof(
  { weight: 6, arbitrary: line("widget_set", screen, WIDGETS, junks(0, 8)) },
  { weight: 2, arbitrary: line("widget_set s", ["string", "hbar", "vbar", "icon"], junks(3, 3)) },
  line("widget_set s scroller", junks(4, 4), [..."hmx"], "0", junk),
  line("widget_add", screen, "new", [...WIDGETS, "x"], ["", "-in frame", "in x", "-in", "x y z"]),
  line("widget_del", screen, ["new", "x", "", "a b"]),
  line(["screen_add", "screen_del"], ["t", "t", "", "a b"]),
  { weight: 3, arbitrary: line("screen_set", screen, screenOption, screenOption, ["", "-name"]) },
  line("screen_set", ["", "s"]),
  line("client_set", ["name x", "-name {a b}", "", "-name", "-a b", "a b c"]),
  line("client_add_key", ["", "-shared", "-exclusively", "-x"], ["A", "B", "Escape", "A B", ""]),
  line("client_del_key", ["", "Z"]),
  line(["sleep", "output", "noop", "hello", "test_func", "Noop", "x"], junks(0, 2)),
  line(["noop", "test_func"], ['"open', "{open", "end\\", "w ".repeat(39), 'a"b c"d {e}f']),
  { weight: 5, arbitrary: line('menu_set_item ""', ITEMS, itemOption, ["", "-x", "y", "-text"]) },
  line("menu_set_item", ['"" x -text y', '"" action', "x action -text y", "menu x -text y"]),
  line('menu_set_item "" action -menu_result', ["none", "close", "quit"]),
  line("menu_add_item", ['""', "menu", "x"], ["new", "ring"], ["action", "ip", "x", ""], ["", "T"]),
  line("menu_del_item", ['"" x', "", "a b c", "x x"]),
  line(["menu_goto", "menu_set_main"], ["", "x", "a b c"]),
);

/** Commands whose replies are compared, many of them wrong. */
export const dialogue = many(command, 30, 50).map((commands) => [
  ...["noop", "screen_add s", "hello", 'menu_add_item "" a action', "client_set name c"],
  ...['menu_del_item "" a', "screen_add s", "screen_set s priority hidden"],
  ...WIDGETS.map((type) => `widget_add s ${type} ${type}`),
  ...ITEMS.map((type) => `menu_add_item "" ${type} ${type} ${type === "ring" ? "-strings a" : ""}`),
  ...commands,
  ...["backlight", "backlight on", "backlight x", "backlight on off", " "],
]);
