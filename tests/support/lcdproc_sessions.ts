// Seeded LCDproc sessions for the fuzz test: real commands, hostile arguments, and noise.
import fc from "fast-check";

export const WIDGETS = ["string", "title", "hbar", "vbar", "icon", "scroller", "frame", "num"];
export const ITEMS = ["menu", "action", "checkbox", "ring", "slider", "numeric", "alpha", "ip"];

export const ITEM_OPTIONS = `text is_hidden prev next menu_result value allow_gray strings minvalue
  maxvalue stepsize mintext maxtext minlength maxlength password_char allow_caps allow_noncaps
  allow_numbers allowed_extra v6`.split(/\s+/).map((name) => `-${name}`);

export const SCREEN_OPTIONS =
  "name wid hgt priority duration timeout heartbeat backlight cursor cursor_x cursor_y".split(" ");

/** A line of words, each of which is a string, a list to pick from, or an arbitrary. */
export function line(...words) {
  const toArbitrary = (word) =>
    word instanceof fc.Arbitrary ? word : fc.constantFrom(...[word].flat());
  return fc.tuple(...words.map(toArbitrary)).map((picked) => picked.join(" "));
}

const noise = fc.uint8Array({ maxLength: 30 }).map((bytes) => String.fromCharCode(...bytes));
const number = fc.constantFrom(0, 1, 1, 2, 3, 9, 20, 21, 1000, -1, -7, 2 ** 31, "9".repeat(400));
const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 30 }).map((any) => new TextEncoder().encode(any))
    .map((bytes) => `{${String.fromCharCode(...bytes)}}`),
  fc.constantFrom('""', "{a text that is much too long to fit}", "a\\tb", "\xfe\x40", "__proto__"),
);
const value = fc.oneof(
  number,
  text,
  fc.constantFrom(...ITEMS, ..."on off gray true false blink under alert _quit_ _none_".split(" ")),
);

const command = fc.oneof(
  line("widget_set s string", number, number, text),
  line("widget_set s title", text),
  line("widget_set s", ["hbar", "vbar"], number, number, number),
  line("widget_set s icon", number, number, ["ff", "ELLIPSIS", "toString"]),
  line("widget_set s num", number, number),
  line("widget_set s scroller", number, number, number, number, [..."hvm"], number, text),
  line("widget_set s frame", ...Array(6).fill(number), [..."hv"], number),
  line("widget_add s", WIDGETS, WIDGETS, ["", "-in frame", "-in string"]),
  line("screen_set s", SCREEN_OPTIONS, value, SCREEN_OPTIONS, value),
  line('menu_set_item ""', ITEMS, ITEM_OPTIONS, value, ITEM_OPTIONS, value),
  line(["menu_goto", "menu_set_main", 'menu_del_item ""', "widget_del s"], [...ITEMS, ...WIDGETS]),
  line(["output", "backlight", "sleep", "client_add_key", "client_del_key", "test_func"], value),
  line(["widget_set s", "screen_set", "menu_add_item", "screen_add", ""], noise),
);

const SET_UP = [
  "hello",
  "client_set name fuzz",
  "screen_add s",
  ...WIDGETS.map((type) => `widget_add s ${type} ${type}`),
  ...ITEMS.map((type) => `menu_add_item "" ${type} ${type}`),
];

/** A client's whole input, as a string of bytes. */
export const wildSession = fc
  .tuple(fc.array(command, { minLength: 10, maxLength: 40 }), fc.constantFrom("\n", "\r\n", "\0"))
  .map(([commands, ending]) => [...SET_UP, ...commands].join(ending));
