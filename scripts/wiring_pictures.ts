// Draws the quick start's two wiring diagrams. pictures.ts runs it.
import { writeFileSync } from "node:fs";
import process from "node:process";

const COLORS = { low: "#d97706", high: "#dc2626", sda: "#2563eb", scl: "#15803d", ground: "#111" };

const text = (x: number, y: number, words: string, anchor = "middle"): string =>
  `<text x="${x}" y="${y + 4}" text-anchor="${anchor}">${words}</text>`;

const dot = (x: number, y: number, fill: string, radius = 4): string =>
  `<circle cx="${x}" cy="${y}" r="${radius}" fill="${fill}"/>`;

const cable = (signal: keyof typeof COLORS, path: string): string =>
  `<path d="${path}" fill="none" stroke="${COLORS[signal]}" stroke-width="3"/>`;

/** A board, with its name below it, and its pins by their height on the left and the right. */
function board(x: number, name: string, left: object, right: object = {}): string[] {
  return [
    `<rect x="${x}" y="55" width="120" height="165" rx="6" fill="#e8eef5" stroke="#567"/>`,
    text(x + 60, 236, name),
    ...Object.entries(left).map(([y, pin]) => text(x + 8, Number(y), pin, "start")),
    ...Object.entries(right).map(([y, pin]) => text(x + 112, Number(y), pin, "end")),
  ];
}

/** The first eight pins of the header, seen from above. Pin 1 is at 90, 80. */
const HEADER = [
  `<rect x="70" y="55" width="80" height="165" rx="6" fill="#d5ead5" stroke="#567"/>`,
  text(110, 236, "Raspberry Pi, from above"),
  text(110, 254, "Pin 1 is at the SD card's end,"),
  text(110, 270, "in the inner row"),
];

const PINS = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((pin) => {
  const [x, y] = [pin % 2 ? 90 : 130, 40 + 40 * Math.ceil(pin / 2)];
  return [dot(x, y, "#f3d27a", 10), text(x, y, String(pin))];
});

const DATA = [
  cable("sda", "M90 120l20 20H190V120H290"),
  cable("scl", "M90 160l20 20H190V160H290"),
  // The ground hops over the clock line.
  cable("ground", "M130 160H170V173a7 7 0 0 1 0 14V200H290"),
  text(240, 108, "SDA, GPIO 2"),
  text(240, 148, "SCL, GPIO 3"),
  text(240, 188, "Ground"),
  cable("low", "M90 80V40H190V80H290"),
  text(240, 68, "3.3 V"),
];

function diagram(width: number, parts: string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="285" font-family="sans-serif" font-size="13">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    ...HEADER,
    ...DATA,
    ...parts,
    ...PINS,
    "</svg>\n",
  ].join("\n");
}

const DISPLAY_PINS = { 80: "VCC", 120: "SDA", 160: "SCL", 200: "GND" };

const pictures = {
  wiring_backpack: diagram(650, [
    ...board(
      290,
      "Level shifter",
      { 80: "LV", 120: "LV1", 160: "LV2", 200: "GND" },
      { 80: "HV", 120: "HV1", 160: "HV2", 200: "GND" },
    ),
    ...board(510, "LCD's backpack", DISPLAY_PINS),
    cable("high", "M130 80V47a7 7 0 0 1 0-14V22H460V80M410 80H510"),
    dot(460, 80, COLORS.high, 5),
    text(350, 34, "5 V"),
    cable("sda", "M410 120H510"),
    cable("scl", "M410 160H510"),
    cable("ground", "M410 200H510"),
  ]),
  wiring_oled: diagram(430, board(290, "OLED", DISPLAY_PINS)),
};
for (const [name, svg] of Object.entries(pictures)) {
  writeFileSync(`${process.argv[2] ?? "docs/pictures"}/${name}.svg`, svg);
}
