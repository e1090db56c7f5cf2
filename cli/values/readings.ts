// Figures about a machine. Linux's files come first, as the runtimes differ in what they count.
import type { Machine } from "./machine.ts";

/** How much of a store is in use, in bytes. */
export interface Usage {
  readonly used: number;
  readonly free: number;
}

/** The interfaces that containers and virtual machines hang on. Nobody reaches the host there. */
const INNER_INTERFACE = /^(docker|veth|br-|virbr|lxcbr|lxdbr|podman|cni|flannel|hassio)/;
const CPU_SENSOR = /cpu|soc|x86_pkg|coretemp|k10temp/i;

/** The address by which others most likely reach the machine, and its interface. */
export function mainAddress(machine: Machine): { name: string; address: string } | undefined {
  const routed = defaultRouteInterface(machine);
  const all = Object.entries(machine.networkInterfaces()).flatMap(([name, addresses = []]) =>
    addresses.filter(({ address, internal }) => !internal && !/^(fe80:|127\.|::1$)/i.test(address))
      .map(({ address }) => ({ name, address }))
  );
  // 169.254 is what a machine gives itself when no DHCP server answers.
  const rank = ({ name, address }: typeof all[number]): number =>
    (address.startsWith("169.254.") ? 4 : address.includes(":") ? 2 : 0) + Number(name !== routed);
  return all.filter(({ name }) => name === routed || !INNER_INTERFACE.test(name))
    .sort((a, b) => rank(a) - rank(b))
    // An interface may keep its address when its cable is pulled.
    .find(({ name }) => !/down/.test(machine.read(`/sys/class/net/${name}/operstate`) ?? ""));
}

function defaultRouteInterface(machine: Machine): string | undefined {
  const [METRIC, MASK] = [6, 7];
  return (machine.read("/proc/net/route") ?? "").split("\n").map((line) => line.split("\t"))
    .filter((route) => route[MASK] === "00000000")
    .sort((a, b) => +a[METRIC] - +b[METRIC])[0]?.[0];
}

/** The bytes that an interface has received and sent. */
export function traffic(machine: Machine, name: string | undefined): number[] | undefined {
  const lines = machine.read("/proc/net/dev")?.split("\n");
  const line = lines?.map((each) => each.trim()).find((each) => each.startsWith(`${name}:`));
  const counts = line?.slice(name!.length + 1).trim().split(/ +/);
  return counts ? [+counts[0], +counts[8]] : lines && [0, 0];
}

/** The time that all processors have spent busy, and in all, in any one unit. */
export function cpuTimes(machine: Machine): [busy: number, total: number] {
  // The fields are user, nice, system, idle, iowait, irq, softirq and steal.
  const ticks = /^cpu +(.*)/.exec(machine.read("/proc/stat") ?? "")?.[1].split(" ", 8).map(Number);
  if (ticks) return [sum(ticks) - ticks[3] - ticks[4], sum(ticks)];
  const times = machine.cpus().map((cpu) => cpu.times);
  const total = sum(times.flatMap((each) => Object.values(each)));
  return [total - sum(times.map(({ idle }) => idle)), total];
}

/** Memory. What the kernel uses as a cache counts as free. */
export function memoryUsage(machine: Machine): Usage {
  const info = machine.read("/proc/meminfo") ?? "";
  const bytes = (name: string): number => Number(RegExp(`${name}: *(\\d+)`).exec(info)?.[1]) * 1024;
  const free = bytes("MemAvailable") || machine.freemem();
  return { free, used: (bytes("MemTotal") || machine.totalmem()) - free };
}

/** The root file system, counted as `df` does. */
export function diskUsage(machine: Machine): Usage | undefined {
  const { bsize, blocks, bfree, bavail } = machine.statfs("/");
  return blocks > 0 ? { used: (blocks - bfree) * bsize, free: bavail * bsize } : undefined;
}

/** The file with the processor's temperature, or else the board's, in thousandths of a degree. */
export function findThermometer(machine: Machine): string | undefined {
  const sensors = (folder: string, label: string, input: string) =>
    machine.list(folder).map((name) => ({
      isCpu: CPU_SENSOR.test(machine.read(`${folder}/${name}/${label}`) ?? ""),
      path: `${folder}/${name}/${input}`,
    }));
  const zones = sensors("/sys/class/thermal", "type", "temp");
  const monitors = sensors("/sys/class/hwmon", "name", "temp1_input");
  return [...[...zones, ...monitors].filter(({ isCpu }) => isCpu), ...zones]
    .find(({ path }) => /^-?\d/.test(machine.read(path) ?? ""))?.path;
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
