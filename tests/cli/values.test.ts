import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { relative } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { BUILT_IN_NAMES, builtInValues } from "../../cli/values/built_in.ts";
import { THIS_MACHINE } from "../../cli/values/machine.ts";
import { readFileHead } from "../../cli/values/read_file.ts";
import { runCommand } from "../../cli/values/run_command.ts";
import { Values } from "../../cli/values/values.ts";
import { romByte } from "../../mod.ts";
import { eventually } from "../support/helpers.ts";
import { fakeMachine } from "../support/machine.ts";
import { withScratch } from "../support/scratch.ts";

const all = (valueOf) => Object.fromEntries(BUILT_IN_NAMES.map((name) => [name, valueOf(name)]));

test("the built-in values of a machine", () => {
  assert.deepEqual(all(builtInValues(fakeMachine())), {
    ...{ host: "raspberrypi", ip: "192.168.1.23", download: "1.2MB/s", upload: "34kB/s" },
    ...{ cpu: "23%", load: "0.42", temperature: "48°C", memory: "42%", memory_free: "594MB" },
    ...{ disk: "61%", disk_free: "12GB", uptime: "3d 4h" },
    ...{ time: "09:41", date: "14 Mar", weekday: "Sat" },
  });
});

test("this machine gives the values that every Linux has", () => {
  const { cpu, memory, load, uptime } = all(builtInValues(THIS_MACHINE));
  assert.match(`${cpu} ${memory} ${load} ${uptime}`, /^\d+% \d+% [\d.]+ \d+[dhm]/);
});

test("the processor's share and the rates are those since the last reading", () => {
  const machine = fakeMachine();
  const valueOf = builtInValues(machine);
  all(valueOf);
  machine.files["/proc/stat"] = "cpu  290 0 30 750 30 0 0 0 50 0\n";
  machine.files["/proc/net/dev"] = "eth0: 329001999200 5 0 0 0 0 0 0 12 7 0 0 0 0 0 0\n";
  assert.equal(valueOf("cpu"), "23%");
  machine.ms = 2000;
  assert.deepEqual(["cpu", "download", "upload"].map(valueOf), ["90%", "1.0MB/s", "0kB/s"]);
});

test("the address is the one that others can reach", () => {
  const ip = (interfaces, files) => {
    const entries = Object.entries(interfaces).map(([name, address]) => [name, [{ address }]]);
    const networkInterfaces = () => Object.fromEntries(entries);
    return builtInValues(fakeMachine({ networkInterfaces, files }))("ip");
  };
  const both = { wlan0: "10.0.0.2", eth0: "10.0.0.1" };
  assert.equal(ip(both), "10.0.0.1");
  assert.equal(ip(both, { "/sys/class/net/eth0/operstate": "down\n" }), "10.0.0.2");
  assert.equal(ip({ eth0: "169.254.3.4", wlan0: "2001:db8::1" }), "2001:db8::1");
  assert.equal(ip({ docker0: "172.17.0.1", eth0: "fe80::1" }), "no network");
});

test("the processor's sensor is preferred, and a machine without /proc still has figures", () => {
  const files = {
    "/sys/class/thermal/thermal_zone0/type": "acpitz\n",
    "/sys/class/hwmon/hwmon1/name": "k10temp\n",
    "/sys/class/hwmon/hwmon1/temp1_input": "-5400\n",
  };
  assert.equal(builtInValues(fakeMachine({ files }))("temperature"), "-5°C");
  const bare = all(builtInValues(fakeMachine({ read: () => undefined })));
  const { cpu, memory, temperature, download } = bare;
  assert.deepEqual([cpu, memory, temperature, download], ["10%", "75%", undefined, undefined]);
});

/** Runs `body` with values whose timers fire only by `tick`. */
const withValues = (body) =>
  withScratch(async (save, folder) => {
    const [timers, log, topics] = [new Set(), [], new Map()];
    const values = new Values({
      builtIn: builtInValues(
        fakeMachine({ files: { "/sys/class/thermal/thermal_zone0/temp": "" } }),
      ),
      after: (_, callback) => (timers.add(callback), () => timers.delete(callback)),
      subscribe: (topic, listener) => (topics.set(topic, listener), () => topics.delete(topic)),
      log: (line) => log.push(line),
    });
    const tick = async () => {
      const due = [...timers];
      timers.clear();
      for (const callback of due) callback();
      await eventually(() => timers.size, due.length);
    };
    const follow = (sources) => (values.follow(sources, folder), values.ready());
    try {
      await body({ get: values.get, follow, tick, save, folder, log, topics, timers });
    } finally {
      values.follow({}, folder);
    }
  });

test("a file gives its first line; a failure is logged once, until it has worked again", () =>
  withValues(async ({ get, follow, tick, save, log }) => {
    await follow({ state: { file: "state" } });
    await tick();
    assert.deepEqual([get("state"), get("temperature"), get("temperature")], Array(3).fill());
    assert.equal(log.length, 2);
    assert.match(log[0], /^\{state\} shows --, because .*no such file/i);
    save("state", Buffer.from("\ufeff\r\n Grüße \r\nsecond", "utf16le"));
    await tick();
    assert.equal(get("state"), "Grüße");
  }));

test("a path picks a field of a value that is JSON", () =>
  withValues(async ({ get, follow, save, log, topics }) => {
    const json = { pad: "x".repeat(5000), DS18B20: { Temperature: 21.5 }, list: [romByte(1)] };
    save("pretty", JSON.stringify(json, null, 2));
    await follow({
      file: { file: "pretty" },
      command: { command: ["echo", `${JSON.stringify(json)}\n{}`] },
      hall: { mqtt: "hall" },
    });
    assert.equal(get("hall.list.0"), undefined);
    topics.get("hall")(JSON.stringify(json));
    for (const name of ["file", "command", "hall"]) {
      assert.deepEqual([get(`${name}.DS18B20.Temperature`), get(`${name}.list.0`)], ["21.5", "?"]);
    }
    assert.deepEqual([get("hall.temp"), get("hall.temp")], [undefined, undefined]);
    topics.get("hall")("offline");
    assert.deepEqual([get("hall"), get("hall.list.0")], ["offline", undefined]);
    assert.deepEqual(log, [
      "{hall.temp} shows --, because its JSON has no text or number at temp",
      "{hall.list.0} shows --, because it is not JSON",
    ]);
  }));

test("~/ is the home folder", () =>
  withValues(async ({ get, follow, save, log }) => {
    const fromHome = (path) => `~/${relative(realpathSync(homedir()), path)}`;
    await follow({
      file: { file: fromHome(save("state", "Done")) },
      command: { command: [fromHome("/bin/echo"), "~/"] },
      absent: { file: "~/no such file" },
    });
    assert.deepEqual([get("file"), get("command")], ["Done", "~/"]);
    const reason = `Cannot read ${homedir()}/no such file: no such file or folder`;
    assert.deepEqual(log, [`{absent} shows --, because ${reason}`]);
  }));

test("a command runs with no shell, and sees none of the server's secrets", () =>
  withValues(async ({ get, follow, log }) => {
    process.env.ORBITAL_LCD_TOKEN = "a-secret-token";
    await follow({
      host: { command: ["echo", "$(id);", "*"] },
      token: { command: ["printenv", "ORBITAL_LCD_TOKEN"] },
      absent: { command: ["no such program"] },
      endless: { command: ["yes"] },
    }).finally(() => delete process.env.ORBITAL_LCD_TOKEN);
    assert.deepEqual(["host", "token", "absent", "endless"].map(get), [
      "$(id); *",
      ...Array(3).fill(),
    ]);
    assert.deepEqual(log.sort().map((line) => line.split("because ")[1]), [
      "no such program was not found; give each argument as a text of its own",
      "yes printed over 65536 bytes",
      "printenv ended with 1",
    ]);
  }));

test("a command that takes too long is killed, with its children", () =>
  withScratch(async (_, folder) => {
    const options = { folder, timeoutMs: 500, signal: new AbortController().signal };
    const script = "sleep 100 & echo $! >pid; wait";
    await assert.rejects(runCommand(["sh", "-c", script], options), /sh took over 0.5 s/);
    const stat = `/proc/${readFileSync(`${folder}/pid`, "utf8").trim()}/stat`;
    await eventually(() => !existsSync(stat) || /\) Z/.test(THIS_MACHINE.read(stat) ?? ") Z"));
  }));

test("slow commands and pipes hold up no other value", () =>
  withValues(async ({ get, follow, save, folder }) => {
    const sources = { slow: { command: ["sleep", "100"] } };
    for (const name of "abcdef") {
      execFileSync("mkfifo", [`${folder}/${name}`]);
      sources[name] = { file: name };
    }
    follow({ ...sources, quick: { file: save("quick", "here") } });
    await eventually(() => get("quick"), "here", 8000);
    assert.equal(get("slow"), undefined);
  }));

test("while one file hangs, the others are still read", () =>
  withScratch(async (save, folder) => {
    const options = { folder, timeoutMs: 20_000, signal: new AbortController().signal };
    const quick = async () =>
      Buffer.from(await readFileHead(save("-q", "here"), options)).toString();
    let release;
    const hang = () => new Promise((resolve) => release = resolve);
    const hanging = readFileHead("slow", { ...options, timeoutMs: 300 }, hang);
    const [text] = await Promise.all([quick(), assert.rejects(hanging, /slow took over 0.3 s/)]);
    assert.deepEqual([text, await quick()], ["here", "here"]);
    release();
  }));

test("a topic's value is plain text, and outlasts a change of other values", () =>
  withValues(async ({ get, follow, topics, timers }) => {
    const hall = { mqtt: "home/hall" };
    await follow({ hall, old: { file: "absent" } });
    topics.get("home/hall")(`21${romByte(0xdf)}\n`);
    await follow({ hall: { ...hall } });
    assert.deepEqual([get("hall"), timers.size], ["21?", 0]);
    topics.get("home/hall")("");
    assert.equal(get("hall"), undefined);
    await follow({});
    assert.equal(topics.size, 0);
  }));
