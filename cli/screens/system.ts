import { namesIn, parseTemplateRow } from "../../internal/template.ts";
import type { ValueOf } from "../values/built_in.ts";
import type { ScreenTemplate } from "./screens.ts";

/** The rows of each screen, by its name. */
type Layout = Record<string, readonly (string | undefined)[]>;

/** The first of some rows whose values the machine has. */
type Choose = (...rows: string[]) => string | undefined;

/** The screens of `--system` for a display's size. They leave out what the machine lacks. */
export function systemScreens(cols: number, rows: number, valueOf: ValueOf): ScreenTemplate[] {
  const has: Choose = (...choices) =>
    choices.find((row) =>
      namesIn(parseTemplateRow(row)).every((name) => valueOf(name) !== undefined)
    );
  const layout = cols < 16
    ? narrow(cols, rows, has)
    : rows >= 8 && cols >= 20
    ? tall(has)
    : rows >= 4
    ? fourRows(cols, has)
    : cols >= 34
    ? wide(cols, has)
    : twoRows(has);
  return Object.entries(layout).flatMap(([name, all]) => {
    const kept = all.flatMap((row) => row === undefined ? [] : has(row) ?? []);
    // Only a display of one row needs more than one turn for a screen.
    return Array.from({ length: Math.ceil(kept.length / rows) }, (_, turn) => ({
      name: turn === 0 ? name : `${name}-${turn + 1}`,
      rows: kept.slice(turn * rows, (turn + 1) * rows),
    }));
  });
}

/** The figure has a fixed width, so that the bar does not jump between 9% and 10%. */
function meter(label: string, name: string, barWidth?: number): string {
  return `${label.padEnd(4)} {${name}:bar${barWidth ? `:${barWidth}` : ""}}{${name}:right:4}`;
}

const HOST = "{host:scroll}";
const IP = "{ip:scroll}";
const RATES = "↓{download:left}↑{upload}";
const NETWORK = ["Download{download:right}", "Upload{upload:right}"];
const CLOCK = "{weekday} {date}{time:right}";
const UPTIME = "Up {uptime}{date:right}";
const [CPU, RAM, DISK] = [meter("CPU", "cpu"), meter("RAM", "memory"), meter("Disk", "disk")];

function loadRow(has: Choose): string | undefined {
  return has("Load {load}{temperature:right}", "Load {load}");
}

/** A display of dots has no gap between its rows, so blank rows keep the bars apart. */
function tall(has: Choose): Layout {
  return {
    usage: [`${HOST} {time}`, has(`${IP} {temperature}`, IP), "", CPU, "", RAM, "", DISK],
    details: [
      ...[CLOCK, "", "Uptime{uptime:right}", "Load{load:right}"],
      ...["RAM free{memory_free:right}", "Disk free{disk_free:right}", ...NETWORK],
    ],
  };
}

function fourRows(cols: number, has: Choose): Layout {
  return {
    host: cols >= 20
      ? [`${HOST} {time}`, IP, RATES, UPTIME]
      : [HOST, IP, RATES, "Up {uptime}{time:right}"],
    usage: [loadRow(has), CPU, RAM, DISK],
  };
}

function twoRows(has: Choose): Layout {
  return {
    host: [HOST, IP],
    cpu: [CPU, loadRow(has)],
    storage: [RAM, DISK],
    network: NETWORK,
    clock: [CLOCK, "Uptime{uptime:right}"],
  };
}

/** Two columns. */
function wide(cols: number, has: Choose): Layout {
  const pair = (left: string, right = ""): string | undefined =>
    has(`${left}  ${right}`, left, right);
  const barWidth = Math.floor(cols / 2) - 10;
  return {
    host: [pair(HOST, "Up {uptime}  {time}"), pair(IP, "↓{download} ↑{upload}")],
    usage: [
      pair(meter("CPU", "cpu", barWidth), loadRow(has)),
      pair(meter("RAM", "memory", barWidth), DISK),
    ],
  };
}

/** No bar fits beside a label and a figure. */
function narrow(cols: number, rows: number, has: Choose): Layout {
  const [heat, load, ...clock] = cols >= 10
    ? ["Temp{temperature:right}", "Load{load:right}", "Time{time:right}", "Up{uptime:right}"]
    : ["{temperature:right}", "Ld{load:right}", "{time:center}", "{date:center}"];
  const cpu = ["CPU{cpu:right}", has(heat, load)];
  const storage = ["RAM{memory:right}", "Disk{disk:right}"];
  if (rows < 4) return { host: [HOST, IP], cpu, storage, clock };
  return { host: [HOST, IP, ...clock], usage: [...cpu, ...storage] };
}
