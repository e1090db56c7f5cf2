// The expected pins and defaults are from LCDproc's source. tests/suites/lcdd and tests/kernel
// compare with LCDd itself, where Debian's build has the connection.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { parse } from "smol-toml";
import { command } from "../support/command.ts";
import { withScratch } from "../support/scratch.ts";

const conf = (driver, lines, server = "") =>
  `[server]\nDriver=${driver}\n${server}\n[${driver}]\n${lines.replaceAll(" | ", "\n")}\n`;

const attempt = (content) => withScratch((save) => command(["import", save("LCDd.conf", content)]));

async function imported(content) {
  const { status, stdout, stderr } = await attempt(content);
  assert.equal(status, 0, stderr);
  const { version, ...config } = JSON.parse(JSON.stringify(parse(stdout)));
  assert.equal(version, 1);
  return { config, stdout, stderr };
}

const I2C = "ConnectionType=i2c | Device=/dev/i2c-1 | Port=0x27";
const USUAL_LINES = "i2c_line_RS=0x01 | i2c_line_RW=0x02 | i2c_line_EN=0x04 | i2c_line_BL=0x08 | " +
  "i2c_line_D4=0x10 | i2c_line_D5=0x20 | i2c_line_D6=0x40 | i2c_line_D7=0x80";
const BACKPACK = "backpack:1?device=20x4&address=0x27&board.chip=pcf8574";
const LCDD_BOARD = `${BACKPACK}&board.rs=4&board.rw=5&board.enable=6&board.data=0,1,2,3` +
  "&board.backlight=7&board.backlightActiveLow=true";
const USUAL_BOARD = `${BACKPACK}&board.rs=0&board.rw=1&board.enable=2&board.data=4,5,6,7` +
  "&board.backlight=3";
const PI_PINS = "rs=7&enable=8&data=25,24,23,18";
const pins = (base) =>
  ["RS", "EN", "D4", "D5", "D6", "D7"].map((line, at) => `pin_${line}=${base + at}`).join(" | ");

const FORMS = [
  ["hd44780", `${I2C} | Backlight=yes | Contrast=0 | CharMap=hd44780_default`, {
    display: LCDD_BOARD,
  }],
  ["hd44780", I2C, { display: LCDD_BOARD, backlight: "off" }],
  ["hd44780", `${I2C} | ${USUAL_LINES}`, { display: USUAL_BOARD, backlight: "on" }],
  ["hd44780", `${I2C} | ${USUAL_LINES} | Backlight=external | BacklightInvert=yes`, {
    display: USUAL_BOARD,
  }],
  ["hd44780", "ConnectionType=raspberrypi", { display: `gpio:?device=20x4&${PI_PINS}` }],
  ["hd44780", "ConnectionType=raspberrypi | Size=40x4 | vspan=2,2 | Backlight=yes | pin_D7=0", {
    display: "gpio:?device=40x4&rs=7&enable=8,22&data=25,24,23,0&backlight=17",
  }],
  ["hd44780", "ConnectionType=raspberrypi | Model = winstar_oled | Size=16x2 | FontBank=2", {
    display: `gpio:?device=ws0010-16x2-font2&${PI_PINS}`,
  }],
  ["hd44780", "ConnectionType=raspberrypi | CharMap=hd44780_cp1251 | RefreshDisplay=5", {
    display: `gpio:?device=20x4&${PI_PINS}&charset=cyrillic`,
    "lcdproc-encoding": "windows-1251",
    "refresh-ms": 5000,
  }],
  ["hd44780", `ConnectionType=gpio | ${pins(512)}`, {
    display: "gpio:?device=20x4&rs=0&enable=1&data=2,3,4,5",
  }],
  ["hd44780", `ConnectionType=gpiod | gpiochip=gpiochip1 | ${pins(1)} | pin_RW=9`, {
    display: "gpio:gpiochip1?device=20x4&rs=1&enable=2&data=3,4,5,6&rw=9",
  }],
  [
    "hd44780",
    "ConnectionType=piplate | Port=0x20 | Size=16x2 | Keypad=yes | KeyDirect_1=Enter | KeyDirect_4=Escape",
    {
      display: "backpack:1?device=adafruit-rgb-plate&address=0x20&board=adafruit-plate",
      keys: { left: "back" },
    },
  ],
  ["MtxOrb", "", {
    display: "serial:/dev/lcd?device=lk204-25&baudRate=19200",
    contrast: 122,
    brightness: 255,
  }],
  ["MtxOrb", "Device=/dev/ttyS0 | Size=20x2 | Type=vkd | Speed=9600 | KeyMap_A=Up | KeyMap_B=F1", {
    display: "serial:/dev/ttyS0?device=vk202-25&baudRate=9600",
    brightness: 255,
    keys: { A: "up", B: "F1" },
  }],
  ["MtxOrb", "Device=/dev/ttyACM0 | Size=16x2 | Contrast=800 | Brightness=500", {
    display: "serial:/dev/ttyACM0?device=adafruit-usb-16x2&baudRate=19200",
    contrast: 204,
    brightness: 127,
  }],
  ["CFontzPacket", "Model=635 | Contrast=1000", {
    display: "serial:/dev/lcd?device=cfa635&baudRate=115200",
    contrast: 254,
    brightness: 100,
  }],
  ["curses", "Size=16x2", { display: "terminal:?device=16x2" }],
];

for (const [driver, lines, wanted] of FORMS) {
  test(`import: ${driver} with ${lines.slice(0, 110) || "its defaults"}`, async () => {
    assert.deepEqual((await imported(conf(driver, lines))).config, wanted);
  });
}

const WHOLE = `# A comment
[Server]
Driver = lirc
Driver = panel ; Its section names the module.
Bind=0.0.0.0
Port=13667
WaitTime=7.4
Heartbeat=no
Hello="  Grüße {you} #1"
Hello="\\"two\\""
GoodBye=Bye# No space is needed.
NextScreenKey=F2
[menu]
MenuKey=Enter
UpKey=F1
[panel]
File=MtxOrb.so
Type=lkd
Contrast=0x1f4
Contrast=100
OffBrightness=0
Sise=16x2
KeyMap_A=F1
KeyMap_B=F2
KeyMap_C=Enter
`;

test("import moves the server's settings and keys, and says what it leaves out", async () => {
  const { config, stderr } = await imported(WHOLE);
  assert.deepEqual(config, {
    display: "serial:/dev/lcd?device=lk204-25&baudRate=19200",
    ...{ contrast: 127, brightness: 255, rotate: 7, heartbeat: "off" },
    ...{ lcdproc: 13667, host: "0.0.0.0", "lcdproc-remote": true, http: "off" },
    greeting: ["  Grüße {{you}} #1", '"two"'],
    farewell: ["Bye"],
    "menu-key": "enter",
    keys: { A: "up", B: "right", C: "enter" },
  });
  assert.match(stderr, /line 3: the driver lirc is left out/);
  assert.match(stderr, /line 20: Contrast is left out, as LCDd too takes the one on line 19/);
  assert.match(stderr, /line 21: OffBrightness has no counterpart\n/);
  assert.match(stderr, /line 22: Sise has no counterpart; did you mean "Size"\?/);
});

test("import reads an LCDd.conf however it was saved", async () => {
  const { stdout } = await imported(WHOLE);
  const windows = `\ufeff${WHOLE.replaceAll("\n", " \r\n")}`;
  for (const bytes of [windows, Buffer.from(windows, "utf16le"), Buffer.from(WHOLE, "latin1")]) {
    assert.equal((await imported(bytes)).stdout, stdout);
  }
});

test("import names the line and the cause of what it cannot take", async () => {
  const refusals = [
    [conf("imon", "Size=16x2"), /line 2: we have no display for the driver "imon"\. .*plug-in/],
    [conf("hd4478", ""), /did you mean "hd44780"\?/],
    [conf("hd44780", "Size=16x2"), /hd44780 on "4bit".*plug-in/],
    [conf("hd44780", "ConnectionType=rasberrypi"), /line 5: .*did you mean "raspberrypi"\?/],
    [conf("hd44780", "ConnectionType=i2c | Port=0xa0"), /line 6: .*PCA9554/],
    [conf("hd44780", "ConnectionType=i2c-piplate"), /did you mean "piplate"\?/],
    [gzipSync(WHOLE), /LCDd.conf is compressed/],
    [conf("hd44780", "ConnectionType=i2c"), /\[hd44780\] needs Port/],
    [conf("hd44780", `${I2C} | i2c_line_RS=3`), /line 8: i2c_line_RS must be one bit/],
    [conf("hd44780", `${I2C} | i2c_line_RS=0x01`), /comes to backpack:1/],
    [conf("hd44780", `${I2C} | Model=ks0073`), /line 8: .*KS0073/],
    [conf("hd44780", `${I2C} | CharMap=hd44780_eur`), /did you mean "hd44780_euro"\?/],
    [conf("hd44780", "ConnectionType=gpio"), /needs pin_RS/],
    [conf("MtxOrb", "Contrast=high"), /line 5: Contrast must be a whole number from 0 to 1000/],
    [conf("text", "", "Hello=Good day"), /line 3: the value of Hello needs a pair of quotes/],
    [conf("text", "Size 20x4"), /line 5: "Size 20x4" is neither/],
    ["[server]\nDriverPath=/usr/lib\nDrivr=text", /line 3: .*Driver=hd44780, not Drivr$/],
    ["", /needs a line such as Driver=hd44780$/],
  ];
  for (const [content, message] of refusals) {
    const { status, stdout, stderr } = await attempt(content);
    assert.match(stderr, message);
    assert.deepEqual([status, stdout], [2, ""]);
  }
});
