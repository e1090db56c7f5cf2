import type { ServerControls } from "../../internal/server_controls.ts";
import type { Display, Row } from "../../mod.ts";
import { builtInValues, type ValueOf } from "../values/built_in.ts";
import { type Machine, THIS_MACHINE } from "../values/machine.ts";
import { Values, type ValueSource } from "../values/values.ts";
import { rowsFrom, type ScreenTemplate } from "./screens.ts";
import { systemScreens } from "./system.ts";

/** What `--system` and a config put on the display. */
export interface Content {
  readonly system: boolean;
  /** Where the relative paths of the values start. */
  readonly folder: string;
  readonly values?: Readonly<Record<string, ValueSource>>;
  readonly screens?: readonly (Omit<ScreenTemplate, "name"> & { readonly name?: string })[];
  readonly greeting?: readonly string[];
  readonly farewell?: readonly string[];
}

const GREETING_MS = 2000;
const REDRAW_MS = 1000;

/** The screens of `--system`, and then the config's, each with a name. */
export function screensOf(
  { system, screens = [] }: Content,
  { cols, rows }: { readonly cols: number; readonly rows: number },
  builtIn: ValueOf,
): ScreenTemplate[] {
  return [
    ...system ? systemScreens(cols, rows, builtIn) : [],
    ...screens.map((screen, index) => ({ ...screen, name: screen.name ?? `screen-${index + 1}` })),
  ];
}

/** Keeps the command's own screens on one server, with the values that they show. */
export class OwnScreens {
  readonly #lcd: Display;
  readonly #server: ServerControls;
  readonly #builtIn: ValueOf;
  readonly #values: Values;
  #content: Content | undefined;
  #cancelWait = (): void => {};
  #cancelRedraw = (): void => {};

  constructor(
    lcd: Display,
    server: ServerControls,
    log: (message: string) => void,
    machine: Machine = THIS_MACHINE,
  ) {
    this.#lcd = lcd;
    this.#server = server;
    this.#builtIn = builtInValues(machine);
    const { subscribe } = server;
    const after = (ms: number, callback: () => void) => lcd.after(ms, callback);
    this.#values = new Values({ builtIn: this.#builtIn, after, subscribe, log });
  }

  /** The rows to leave on the display. A greeting must not stay, so with one the default is blank. */
  farewell(): Row[] | undefined {
    const { farewell, greeting } = this.#content ?? {};
    return (farewell || greeting) && rowsFrom(farewell ?? [], this.#values.get)();
  }

  /** Shows this content in place of any before. With `greets`, the screens wait for the greeting. */
  show(content: Content, greets: boolean): void {
    const before = this.#content;
    this.#content = content;
    this.#values.follow(content.values ?? {}, content.folder);
    this.#cancelRedraw();
    if (content.greeting || before?.greeting) this.#keepGreeting(content.greeting ?? []);

    this.#cancelWait();
    const add = (): void =>
      this.#server.setScreens(
        screensOf(content, this.#lcd, this.#builtIn).map((screen) => {
          const { name, priority, align, duration } = screen;
          const rows = rowsFrom(screen.rows, this.#values.get);
          return { name, rows, priority, align, durationMs: duration && duration * 1000 };
        }),
      );
    if (greets && content.greeting) this.#cancelWait = this.#lcd.after(GREETING_MS, add);
    else add();
  }

  /** Stops the timers and the commands. The screens go when their server closes. */
  stop(): void {
    this.#cancelWait();
    this.#cancelRedraw();
    this.#values.follow({}, ".");
  }

  /** The greeting lies beneath the server's screens, and so shows whenever there is none. */
  #keepGreeting(templates: readonly string[]): void {
    const rows = rowsFrom(templates, this.#values.get);
    const draw = (): void => {
      // The display reports a fault by itself, and draws the rows when it is back.
      this.#lcd.show(rows()).catch(() => {});
      if (templates.some((row) => row.includes("{"))) {
        this.#cancelRedraw = this.#lcd.after(REDRAW_MS, draw);
      }
    };
    draw();
  }
}
