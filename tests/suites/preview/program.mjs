// A program for the tests of the terminal preview. Its argument names what it does.
import { execFileSync } from "node:child_process";
import process from "node:process";
import { hd44780, openDisplay } from "orbital-lcd";
import { terminal } from "orbital-lcd/preview";

const open = () => openDisplay(hd44780({ cols: 16, rows: 2 }), terminal());
const lcd = await open();

function listen(actions = {}) {
  const pressed = [];
  return lcd.onKey(({ key, type }) => {
    if (type !== "press") return;
    if (key in actions) setTimeout(actions[key]);
    else lcd.line(1, (pressed.push(key), pressed.slice(-3).join(" ")));
  });
}

const PROGRAMS = {
  async logs() {
    listen({ q: () => lcd.close() });
    for (let count = 1; count <= 15; count++) {
      console.log(`log ${count}`);
      process.stdout.write("in two ");
      await lcd.show(`Frame ${count}`);
      process.stderr.write(`parts ${count}\n`);
    }
    execFileSync("echo", ["from a child"], { stdio: "inherit" });
    await lcd.show(["Done", "\x1b[2J\x1b]0;x\x07"]);
  },

  async keys() {
    const stop = listen({
      c: () => lcd.at(0, 1).cursor("underline"),
      o: () => lcd.backlight(false),
      s() {
        stop();
        lcd.every(60_000, () => {});
        lcd.show("Deaf");
      },
      n: () => stop(),
      x: () => process.exit(7),
      t() {
        throw new Error("thrown on purpose");
      },
      r: () => Promise.reject(new Error("rejected on purpose")),
    });
    await lcd.show(`Ready ${process.pid}`);
  },

  async handler() {
    let count = 0;
    process.on("SIGINT", () => ++count === 1 ? lcd.line(0, "Once more") : lcd.close());
    await PROGRAMS.keys();
  },

  async throws() {
    await PROGRAMS.keys();
    throw new Error("thrown on purpose");
  },

  async two() {
    await lcd.show("First");
    await (await open()).show("Second");
    listen();
  },

  async flood() {
    for (let count = 1; count <= 5000; count++) await lcd.show(count);
    console.error("drawn");
  },

  async plain() {
    listen()();
    for (const text of ["One", "One", "Two"]) await lcd.show(text);
    console.log("between");
    await lcd.clear().cursor("block");
    for await (const data of process.stdin) console.log(`read ${data}`);
    await lcd.show("\x1b[2JLast");
    process.exit(0);
  },
};

await PROGRAMS[process.argv[2]]();
