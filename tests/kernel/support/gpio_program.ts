// A user's program with GPIO, in a process of its own. usage: gpio_program MODE
import process from "node:process";
import { fileURLToPath } from "node:url";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { MOP_AL242A, openDisplay } from "../../../mod.ts";
import { buttons, gpio } from "../../../transports/gpio.ts";

const PINS = { rs: 25, enable: 24, data: [23, 17, 18, 22] };
const mode = isMainThread ? process.argv[2] : workerData;

if (mode === "worker") {
  new Worker(fileURLToPath(import.meta.url), { workerData: "stop" });
} else if (mode === "terminate") {
  const worker = new Worker(fileURLToPath(import.meta.url), { workerData: "tell" });
  worker.once("message", () => worker.terminate());
} else if (mode === "crowd") {
  new Worker(fileURLToPath(import.meta.url), { workerData: "many sources" });
} else if (mode === "many sources") {
  const inputs = [2, 3, 4, 5, 6, 13].map((pin) => buttons({ enter: pin }));
  const lcd = await openDisplay(MOP_AL242A, gpio(PINS), { inputs });
  lcd.onPress(() => lcd.close());
} else {
  const lcd = await openDisplay(MOP_AL242A, gpio(PINS), { inputs: [buttons({ enter: 13 })] });
  const stop = lcd.onKey(({ key }) => {
    if (mode === "exit") process.exit(0);
    if (mode === "tell") return parentPort.postMessage(key);
    // The display stays open, so the process ends only if the buttons hold nothing.
    stop();
    lcd.show([key, isMainThread ? "main" : "worker"]);
  });
}
