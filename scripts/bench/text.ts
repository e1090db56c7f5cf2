// What text beyond ASCII costs the host, against ASCII and against a tenth of the text.
import process from "node:process";
import { hd44780, measure, openDisplay } from "../../mod.ts";
import { report, RUNTIME } from "./report.ts";

const FRAMES = 2000;

const SCREENS = {
  English: ["Temperature", "Humidity", "Voltage", "Noise is low"],
  Russian: ["Температура", "Влажность", "Напряжение", "Шум низкий"],
  Hebrew: ["טמפרטורה", "לחות", "מתח", "רעש נמוך"],
  Japanese: ["おんど", "9月17日 木曜日", "電圧", "今日は晴れ"],
};

async function cpuMs(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function framesMs(labels: readonly string[]): Promise<number> {
  await using lcd = await openDisplay(hd44780({ cols: 20, rows: 4 }), {
    open: () => ({ kind: "parallel", width: 8, write() {}, close() {} }),
  });
  return await cpuMs(async () => {
    for (let count = 0; count < FRAMES; count++) {
      await lcd.show(labels.map((label) => `${label} ${count % 100}`));
    }
  });
}

console.log(`Text, on ${RUNTIME}, in CPU time`);
await framesMs(SCREENS.English);
const english = await framesMs(SCREENS.English);
for (const [language, labels] of Object.entries(SCREENS).slice(1)) {
  report(`a 20x4 frame of ${language}, over one of English`, await framesMs(labels) / english);
}
for (const [language, labels] of Object.entries(SCREENS).slice(1)) {
  const msFor = (length: number): Promise<number> => {
    const text = "".padEnd(length, `${labels.join(" ")} 12 `);
    return cpuMs(() => measure(text));
  };
  await msFor(100_000);
  const ratio = await msFor(1_000_000) / await msFor(100_000);
  report(`a million characters of ${language}, over 100,000`, ratio, { max: 20 });
}
