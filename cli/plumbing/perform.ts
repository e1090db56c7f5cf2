import type { Display, OpenOptions, Profile } from "../../mod.ts";
import type { Drawable } from "../../transports/memory.ts";
import { openStage, type Stage } from "./stage.ts";
import { warn } from "./terminal.ts";

const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const;

/** What a command does with its display. It calls `saveSvg` whenever there is something to see. */
export type Act = (lcd: Display<Profile>, saveSvg: () => void) => Promise<void>;

/** Opens the display, runs `act`, and closes it, also on a signal. The text stays up. */
export async function perform(stage: Stage, act: Act, options?: OpenOptions): Promise<void> {
  const saveSvg = await svgSaver(stage);
  // A command replaces only what it is asked to, so the display is not cleared first.
  const lcd = await openStage(stage, { clear: false, ...options });
  const handlers = Object.entries(SIGNALS).map(([signal, exitCode]) =>
    [signal, () => lcd.close().then(() => process.exit(exitCode))] as const
  );
  for (const [signal, handler] of handlers) process.once(signal, handler);
  try {
    if (lcd.state === "reconnecting") {
      // Opening with --retry gives no reason, but a call does.
      await lcd.refresh().catch((error: Error) =>
        warn(`waiting for the display: ${error.message}`)
      );
    }
    await act(lcd, saveSvg);
    saveSvg();
    if (stage.scheme === "web" && process.stdout.isTTY) {
      warn("the page stays up until Ctrl-C");
      await whileAlive(new Promise(() => {}));
    }
  } finally {
    for (const [signal, handler] of handlers) process.off(signal, handler);
    await lcd.close();
  }
}

/** With `--retry`, waits until the display is there. Without it, a command fails at once. */
export async function awaitDisplay(lcd: Display, { options }: Stage): Promise<void> {
  if (!options.retry || lcd.state !== "reconnecting") return;
  await whileAlive(
    new Promise<void>((resolve) => {
      const stop = lcd.onStateChange((state) => {
        if (state !== "connected") return;
        stop();
        resolve();
      });
    }),
  );
}

/** Waits for a promise that would not keep the process alive by itself. */
async function whileAlive(promise: Promise<void>): Promise<void> {
  const timer = setInterval(() => {}, 3_600_000);
  await promise;
  clearInterval(timer);
}

async function svgSaver({ svg, transport }: Stage): Promise<() => void> {
  if (!svg) return () => {};
  const { toSvg } = await import("../../transports/memory.ts");
  const { save } = await import("./files.ts");
  let last: string | undefined;
  return () => {
    // Every emulated transport has an emulator, and `chosenStage` allows --svg with no other.
    const picture = toSvg(transport as unknown as Drawable);
    if (picture !== last) save(svg, last = picture);
  };
}
