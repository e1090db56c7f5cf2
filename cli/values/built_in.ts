import { attempt, type Machine } from "./machine.ts";
import {
  cpuTimes,
  diskUsage,
  findThermometer,
  mainAddress,
  memoryUsage,
  traffic,
  type Usage,
} from "./readings.ts";

/** The values that every template may use. */
export const BUILT_IN_NAMES = [
  ...["host", "ip", "download", "upload", "cpu", "load", "temperature"],
  ...["memory", "memory_free", "disk", "disk_free", "uptime", "time", "date", "weekday"],
] as const;

/** The name of a built-in value. */
export type BuiltInName = typeof BUILT_IN_NAMES[number];

/** Gives a value's text, or undefined if it is missing. */
export type ValueOf = (name: string) => string | undefined;

/** A screen is drawn each second, so a figure changes on every other drawing. */
const FRESH_MS = 1900;

/** The built-in values. Each is read only when a screen asks for it, so no timer runs. */
export function builtInValues(machine: Machine): ValueOf {
  const cached = <T>(read: () => T): () => T | undefined => {
    let [readAt, value]: [number, T?] = [-Infinity];
    return () => {
      if (machine.now() - readAt >= FRESH_MS) [readAt, value] = [machine.now(), attempt(read)];
      return value;
    };
  };
  const network = cached(() => mainAddress(machine) ?? { name: undefined, address: "no network" });
  const memory = cached(() => memoryUsage(machine));
  const disk = cached(() => diskUsage(machine));
  let thermometer: string | undefined;

  // The first figure of each of these two is the average since the machine started.
  let lastTimes = [0, 0];
  let lastShare: string | undefined;
  const cpu = cached(() => {
    const times = cpuTimes(machine);
    const [busy, total] = times.map((time, at) => time - lastTimes[at]);
    lastTimes = times;
    return lastShare = total > 0 ? percent(busy / total) : lastShare;
  });
  let last: { name?: string; at: number; counts?: number[] } | undefined;
  const rates = cached(() => {
    const name = network()?.name;
    const [at, counts] = [machine.now(), traffic(machine, name)];
    const before = last?.name === name ? last : undefined;
    const seconds = before ? (at - before.at) / 1000 : machine.uptime();
    last = { name, at, counts };
    return counts?.map((count, way) => {
      return `${size(Math.max(0, count - (before?.counts?.[way] ?? 0)) / seconds)}/s`;
    });
  });

  const share = (usage?: Usage) => usage && percent(usage.used / (usage.used + usage.free));
  const free = (usage?: Usage) => usage && size(usage.free);
  // The language fixes these forms: "Thu Dec 24 2026" and "17:05:09 GMT+0100".
  const day = (): string[] => machine.date().toDateString().split(" ");
  const readers: Record<BuiltInName, () => string | undefined> = {
    host: cached(() => machine.hostname().split(".")[0]),
    ip: () => network()?.address,
    download: () => rates()?.[0],
    upload: () => rates()?.[1],
    cpu,
    load: cached(() => {
      const [load] = machine.loadavg();
      return load.toFixed(load < 9.995 ? 2 : load < 99.95 ? 1 : 0);
    }),
    temperature: cached(() => {
      thermometer ??= findThermometer(machine);
      const degrees = parseInt(thermometer && machine.read(thermometer) || "") / 1000;
      return Number.isNaN(degrees) ? undefined : `${Math.round(degrees)}°C`;
    }),
    memory: () => share(memory()),
    memory_free: () => free(memory()),
    disk: () => share(disk()),
    disk_free: () => free(disk()),
    uptime: cached(() => duration(machine.uptime())),
    time: () => machine.date().toTimeString().slice(0, 5),
    date: () => `${+day()[2]} ${day()[1]}`,
    weekday: () => day()[0],
  };
  return (name) => Object.hasOwn(readers, name) ? readers[name as BuiltInName]() : undefined;
}

function percent(fraction: number): string {
  return `${Math.round(Math.min(Math.max(fraction, 0), 1) * 100)}%`;
}

/** At most 5 cells: `0kB`, `340kB`, `1.2MB`. */
function size(bytes: number): string {
  const units = ["kB", "MB", "GB", "TB", "PB"];
  let [amount, unit] = [bytes / 1000 || 0, 0];
  for (; amount >= 999.5 && unit < units.length - 1; unit++) amount /= 1000;
  return `${amount.toFixed(unit > 0 && amount < 9.95 ? 1 : 0)}${units[unit]}`;
}

/** At most 7 cells: `12m`, `4h 12m`, `3d 4h`, `120d`. */
function duration(seconds: number): string {
  const [days, hours, minutes] = [seconds / 86_400, seconds / 3600 % 24, seconds / 60 % 60]
    .map(Math.floor);
  if (days >= 100) return `${days}d`;
  return days > 0 ? `${days}d ${hours}h` : hours > 0 ? `${hours}h ${minutes}m` : `${minutes}m`;
}
