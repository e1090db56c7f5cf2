import { type Arguments, type Command, flagsOf, refuseFlags } from "../plumbing/arguments.ts";
import { FRONT_FLAGS } from "../plumbing/front_flags.ts";
import { SETTING_FLAGS } from "../plumbing/settings.ts";
import { STAGE_FLAGS } from "../plumbing/stage.ts";
import { warn } from "../plumbing/terminal.ts";
import { messageOf } from "../../core/errors.ts";
import { makePlan, type Plan } from "../serve/plan.ts";
import { Service } from "../serve/service.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** The flags that are also keys of a config. */
const KEY_FLAGS: Command["flags"] = {
  Screens: {
    system: ["", "Shows this machine's address, load, temperature, memory and disk"],
    idle: ["SECONDS|off", "Darkens the display after this long with no key or alert"],
  },
  Server: {
    http: ["PORT|off", "Default: 8420"],
    lcdproc: ["PORT|off", "Default: 13666"],
    host: ["ADDRESS", "Default: loopback. Any other needs a token"],
    "token-file": ["FILE", "Or the token itself in ORBITAL_LCD_TOKEN"],
    "lcdproc-remote": ["", "LCDproc listens on --host too. It has no authentication"],
    "allow-outputs": ["", "Lets clients switch the display's outputs"],
    rotate: ["SECONDS", "How long each screen shows. Default: 4"],
    heartbeat: ["on|off|open", "With open, the default, each LCDproc client decides"],
    "refresh-ms": ["MS", "Repaints this often"],
    retry: ["", "Waits for a display that is not there yet, as serve always does"],
  },
  ...FRONT_FLAGS,
  Settings: {
    ...SETTING_FLAGS,
    backlight: ["on|off|open", "With open, the default, each screen decides"],
  },
  ...STAGE_FLAGS,
};

/** The `serve` command. It runs until a signal stops it, which is no failure. */
export const serve: Command = {
  summary: "Shows ready-made screens, and shares the display over HTTP, LCDproc and MQTT",
  flags: {
    Config: {
      config: ["FILE", "TOML with screens, buttons and any flag below. SIGHUP reads it again"],
      check: ["", "Checks it all, prints each screen and ends. It opens no display"],
      "print-config": ["", "Prints these flags as a config, with the screens of --system to edit"],
    },
    ...KEY_FLAGS,
  },
  examples: [
    'orbital-lcd serve --system --display "backpack:1?device=20x4"',
    "orbital-lcd serve --config orbital-lcd.toml --check",
  ],
  run,
};

async function run({ flags }: Arguments): Promise<void> {
  const table = flagsOf({ flags: KEY_FLAGS });
  const readPlan = (): Promise<Plan> => makePlan(flags, table);
  if (flags.has("print-config")) {
    refuseFlags(flags, ["config", "check"], "does not go with --print-config");
    return await (await import("../serve/print.ts")).printConfig(await readPlan(), table);
  }
  if (flags.has("check")) {
    return await (await import("../serve/print.ts")).printScreens(await readPlan());
  }
  await runService(readPlan, flags.has("config"));
}

async function runService(readPlan: () => Promise<Plan>, canReload: boolean): Promise<void> {
  const service = new Service();
  let [stop, fail] = [(): void => {}, (_: unknown): void => {}];
  const stopped = new Promise<void>((resolve, reject) => [stop, fail] = [resolve, reject]);
  // Starting and each reload wait for the one before, and stopping waits for them all.
  let work = readPlan().then((plan) => service.apply(plan)).catch(fail);
  const reload = (): void => {
    work = work.then(async () => {
      if (!service.isRunning) return;
      try {
        await service.apply(await readPlan());
        warn("the config was read again");
      } catch (error) {
        if (!service.isRunning) return fail(error);
        warn(`${messageOf(error)}. The server goes on as before`);
      }
    });
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  if (canReload) process.on("SIGHUP", reload);
  // With no port open, nothing else may keep the process alive.
  const keepAlive = setInterval(() => {}, 2 ** 30);
  try {
    await stopped;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    await (work = work.then(() => service.stop())).finally(() => {
      clearInterval(keepAlive);
      process.off("SIGHUP", reload);
    });
  }
}
