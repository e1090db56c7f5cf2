// A made-up Raspberry Pi, for the command's built-in values.

/** `files` and the other changes overrule its parts. Set a file to undefined to take it away. */
export function fakeMachine({ files = {}, ...changes } = {}) {
  const machine = {
    ms: 0,
    files: {
      "/proc/stat": "cpu  200 0 30 740 30 0 0 0 50 0\ncpu0 1 1 1 1 1 1 1 1 1 1\n",
      "/proc/meminfo": "MemTotal:  1000000 kB\nMemFree:  100000 kB\nMemAvailable:  580000 kB\n",
      "/proc/net/route":
        "Iface\tDestination\neth0\t00000000\t0101A8C0\t0003\t0\t0\t100\t00000000\n",
      "/proc/net/dev": "    lo: 9 0 0 0 0 0 0 0 9 0\n" +
        "  eth0:329000000000 5 0 0 0 0 0 0 9300000000 7 0 0 0 0 0 0\n",
      "/sys/class/thermal/thermal_zone0/type": "cpu-thermal\n",
      "/sys/class/thermal/thermal_zone0/temp": "48312\n",
      ...files,
    },
    read: (path) => machine.files[path],
    list: (folder) => [
      ...new Set(
        Object.keys(machine.files).filter((path) => path.startsWith(`${folder}/`))
          .map((path) => path.slice(folder.length + 1).split("/")[0]),
      ),
    ],
    now: () => machine.ms,
    date: () => new Date(2026, 2, 14, 9, 41),
    hostname: () => "raspberrypi.lan",
    uptime: () => 274_000,
    loadavg: () => [0.42, 0.3, 0.2],
    freemem: () => 250,
    totalmem: () => 1000,
    cpus: () => [{ times: { user: 10, idle: 90 } }],
    networkInterfaces: () => ({
      lo: [{ address: "127.0.0.1", internal: true }],
      eth0: [{ address: "192.168.1.23", internal: false }],
    }),
    statfs: () => ({ bsize: 4096, blocks: 7_600_000, bfree: 3_200_000, bavail: 2_850_000 }),
    ...changes,
  };
  return machine;
}
