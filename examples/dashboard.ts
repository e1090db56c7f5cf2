// A server's dashboard: three pages in turn, which the arrow keys turn too, and a clock on top.
//   npx tsx examples/dashboard.ts     (or deno run -A, or bun; ORBITAL_LCD names a real display)
import os from "node:os";
import { gauge, scroll, sparkline } from "orbital-lcd";
import { connect } from "orbital-lcd/connect";
import { pages } from "orbital-lcd/ui";

const lcd = await connect();
let loads = [os.loadavg()[0]];
lcd.every(5000, () => loads = [...loads.slice(1 - lcd.cols), os.loadavg()[0]]);

pages(lcd, [
  () => [`Load ${os.loadavg()[0].toFixed(2)}`, sparkline(loads, { min: 0 })],
  () => {
    const used = 1 - os.freemem() / os.totalmem();
    return ["Memory", [gauge(used), ` ${Math.round(used * 100)}%`]];
  },
  () => [`Up ${Math.floor(os.uptime() / 3600)} h`, [scroll(`${os.hostname()}, ${os.release()}`)]],
], { everyMs: 4000 });

// The newest layer is on top, so the clock keeps its corner whichever page is on show.
const clock = lcd.layer({ row: 0, col: lcd.cols - 5, rows: 1, cols: 5 });
const tick = () => clock.show(new Date().toTimeString().slice(0, 5));
clock.every(1000, tick);
tick();
