import { once } from "node:events";
import { createServer } from "node:net";
import { messageOf } from "../../core/errors.ts";
import { controlsOf } from "../../internal/server_controls.ts";
import { type Display, LcdError, type Profile } from "../../mod.ts";
import { type DisplayServer, serve, type ServeOptions } from "../../server/mod.ts";
import { openStage } from "../plumbing/stage.ts";
import { warn } from "../plumbing/terminal.ts";
import type { OwnScreens } from "../screens/own_screens.ts";
import { FaultLog } from "./fault_log.ts";
import type { Plan } from "./plan.ts";

/** The display, the server on it and the command's own screens, as a plan has them. */
export class Service {
  readonly #log = new FaultLog();
  #plan: Plan | undefined;
  #lcd: Display<Profile> | undefined;
  #server: DisplayServer | undefined;
  #screens: OwnScreens | undefined;

  /** False before the first plan, and once no plan could be carried out. */
  get isRunning(): boolean {
    return this.#plan !== undefined;
  }

  /** Carries a plan out, and keeps open what it leaves unchanged. If it fails, the old one holds. */
  async apply(plan: Plan): Promise<void> {
    const before = this.#plan;
    if (before) await checkPortsAreFree(plan.options, before.options, this.#server!);
    try {
      await this.#changeTo(plan, before);
    } catch (error) {
      this.#plan = undefined;
      if (!before) throw error;
      await this.#closeDisplay();
      await this.#changeTo(before, undefined);
      throw error;
    }
  }

  /** Closes it all, and leaves the farewell on the display. */
  async stop(): Promise<void> {
    const show = this.#plan && this.#screens?.farewell();
    this.#plan = undefined;
    // Drawn beneath the screens first, or the greeting would flash up as they go.
    if (show) this.#lcd?.show(show).catch(this.#log.report);
    await this.#closeDisplay(show);
  }

  async #changeTo(plan: Plan, before: Plan | undefined): Promise<void> {
    const log = this.#log;
    if (plan.displayId !== before?.displayId) await this.#closeDisplay();
    else if (serverIdOf(plan.options) !== serverIdOf(before.options)) await this.#closeServer();

    const isNewDisplay = !this.#lcd;
    // The screen is left alone until the ports are ours: it may be another server's.
    const lcd = this.#lcd ??= await openStage(plan.stage, {
      retry: true,
      clear: false,
      // An earlier program may have left a module dark.
      backlight: plan.stage.options.backlight ?? true,
      inputs: plan.inputs,
      onError: log.report,
    });
    const isNewServer = !this.#server;
    const server = this.#server ??= await serve(lcd, plan.options);
    const controls = controlsOf(server);
    if (isNewServer) controls.onNews(warn);
    // The light was off from the start, so the server would take that for its resting state.
    if (!isNewDisplay && before?.options.backlight === "off" && plan.options.backlight !== "off") {
      await lcd.backlight(true).catch(log.report);
    }
    if (!isNewServer) controls.update(plan.options);
    if (isNewDisplay) log.follow(lcd);
    Promise.all([isNewServer && lcd.clear(), plan.applySettings(lcd)]).catch(log.report);
    // A reload wakes the display, since the settings may have lit it.
    controls.setIdle(undefined);
    controls.setIdle(plan.idleMs);

    if (plan.content) {
      const { OwnScreens } = await import("../screens/own_screens.ts");
      (this.#screens ??= new OwnScreens(lcd, controls, warn)).show(plan.content, isNewDisplay);
    }
    this.#plan = plan;
    if (!isNewServer) return;
    // `console.log` ignores a closed pipe, so the server outlives whatever reads its output.
    if (server.url) console.log("HTTP on %s", server.url.replace(/\/$/, ""));
    if (server.lcdprocPort) console.log("LCDproc on port %d", server.lcdprocPort);
  }

  async #closeServer(): Promise<void> {
    const server = this.#server;
    this.#screens?.stop();
    this.#screens = this.#server = undefined;
    await server?.close();
  }

  async #closeDisplay(show?: ReturnType<OwnScreens["farewell"]>): Promise<void> {
    const lcd = this.#lcd;
    this.#lcd = undefined;
    try {
      await this.#closeServer();
    } finally {
      await lcd?.close({ show });
    }
  }
}

/** The options that a running server cannot change, as a text to compare. */
function serverIdOf(options: ServeOptions): string {
  const changeable = ["rotateMs", "heartbeat", "backlight", "allowOutputs", "keys", "menuKey"];
  return JSON.stringify(Object.entries(options).filter(([name]) => !changeable.includes(name)));
}

/** Tries new ports while the old server still runs, so that a taken one costs no client its screen. */
async function checkPortsAreFree(
  { http = 8420, lcdproc = 13666, host = "127.0.0.1", lcdprocRemote }: ServeOptions,
  before: ServeOptions,
  { url, lcdprocPort }: DisplayServer,
): Promise<void> {
  const ours = [url && Number(new URL(url).port || 80), lcdprocPort];
  const wanted = [[http, host], [lcdproc, lcdprocRemote ? host : "127.0.0.1"]] as const;
  for (const [port, address] of wanted) {
    if (port === false || ours.includes(port) && host === (before.host ?? "127.0.0.1")) continue;
    // A port that we hold cannot be tried, but its new address can.
    const probe = createServer().listen(ours.includes(port) ? 0 : port, address);
    await once(probe, "listening").catch((cause) => {
      throw new LcdError("BUSY", `Cannot listen on port ${port}: ${messageOf(cause)}`, { cause });
    });
    await new Promise((resolve) => probe.close(resolve));
  }
}
