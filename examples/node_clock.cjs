// A Node program in CommonJS: the time in big digits.
//
//   node examples/node_clock.cjs       draws it once in the terminal
//   node examples/node_clock.cjs 1     keeps it up on a 16x2 behind a backpack on I²C bus 1
const process = require("node:process");
const { bigDigits, hd44780, LcdError, openDisplay } = require("orbital-lcd");
const { backpack } = require("orbital-lcd/backpack");
const { memory, toTerminal } = require("orbital-lcd/memory");

const panel = hd44780({ cols: 16, rows: 2 });
const time = () => bigDigits(new Date().toTimeString().slice(0, 5));

async function preview() {
  const wire = memory();
  const lcd = await openDisplay(panel, wire);
  await lcd.show(time());
  console.log(toTerminal(wire));
  await lcd.close();
}

async function keepUp(bus) {
  const lcd = await openDisplay(panel, backpack({ bus }), { refreshMs: 10_000 });
  lcd.onStateChange((state) => console.log(`The display is ${state}`));
  // An unchanged frame costs nothing, so there is no need to wait for the minute.
  const timer = setInterval(() => lcd.show(time()), 500);
  process.once("SIGINT", () => {
    clearInterval(timer);
    lcd.close({ clear: true });
  });
}

(process.argv[2] ? keepUp(Number(process.argv[2])) : preview()).catch((error) => {
  if (!(error instanceof LcdError)) throw error;
  console.error(`${error.code}: ${error.message}`);
  process.exitCode = 1;
});
