import assert from "node:assert/strict";
import { test } from "node:test";
import { serve } from "../../cli/commands/serve.ts";
import { flagsOf } from "../../cli/plumbing/arguments.ts";
import { OwnScreens } from "../../cli/screens/own_screens.ts";
import { makePlan } from "../../cli/serve/plan.ts";
import { Service } from "../../cli/serve/service.ts";
import { controlsOf } from "../../internal/server_controls.ts";
import { LK202_25 } from "../../mod.ts";
import { serialServer } from "../support/command.ts";
import { eventually } from "../support/helpers.ts";
import { fakeMachine } from "../support/machine.ts";
import { withScratch } from "../support/scratch.ts";
import { httpRequest, withServer } from "../support/server.ts";

const withOwnScreens = (content, body) =>
  withServer({}, async (context) => {
    const { lcd, server, wire, settled } = context;
    const machine = fakeMachine();
    const screens = new OwnScreens(lcd, controlsOf(server), assert.fail, machine);
    const pass = async (ms) => {
      await settled();
      machine.ms += ms;
      await wire.advance(ms);
      await settled();
      return wire.lines()[0].trimEnd();
    };
    screens.show({ system: false, folder: ".", ...content }, true);
    await body({ ...context, machine, screens, pass }).finally(() => screens.stop());
  });

test("after the greeting, the system's screens, the config's and a client's take turns", () =>
  withOwnScreens(
    { system: true, greeting: ["Hi {host}"], screens: [{ rows: ["Mine"], duration: 1 }] },
    async ({ pass, put }) => {
      assert.equal(await pass(1900), "Hi raspberrypi");
      assert.equal(await pass(100), "raspberrypi    09:41");
      await put("client", "Theirs");
      assert.match(await pass(4000), /^Load 0.42/);
      assert.deepEqual([await pass(4000), await pass(1000)], ["Mine", "Theirs"]);
      assert.match(await pass(4000), /^raspberrypi/);
    },
  ));

const named = (...texts) => texts.map((text) => ({ name: text[0], rows: [text] }));

test("a reload keeps a held screen, even an edited one, and follows a new order", () =>
  withOwnScreens({ screens: named("a", "b", "c") }, async ({ pass, press, screens }) => {
    const reload = (...texts) => screens.show({ folder: ".", screens: named(...texts) }, false);
    await press("right", "enter");
    reload("a", "b", "c");
    assert.deepEqual([await pass(0), await pass(4000)], ["b", "b"]);
    reload("a", "b2", "d", "c");
    assert.deepEqual([await pass(0), await pass(4000)], ["b2", "b2"]);
    await press("right");
    assert.equal(await pass(0), "d");
  }));

test("a message stands in for the config's screen of its name, while it lasts", () =>
  withOwnScreens({ screens: named("a") }, async ({ pass, put, http }) => {
    await put("a?ttl=10", "message");
    const listed = JSON.parse((await http("GET", "/screens")).text);
    assert.deepEqual(listed.map(({ name, source }) => [name, source]), [["a", "http"]]);
    const seen = [await pass(0), await pass(4000), await pass(6000)];
    assert.deepEqual(seen, ["message", "message", "a"]);
  }));

test("a screen follows the network as it goes and comes", () =>
  withOwnScreens({ screens: [{ rows: ["{ip}"] }] }, async ({ pass, machine }) => {
    assert.equal(await pass(0), "192.168.1.23");
    machine.files["/sys/class/net/eth0/operstate"] = "down\n";
    assert.equal(await pass(2000), "no network");
    machine.files["/sys/class/net/eth0/operstate"] = "up\n";
    assert.equal(await pass(2000), "192.168.1.23");
  }));

test("a greeting shows, and stays up to date, whenever there is no screen", () =>
  withOwnScreens({ greeting: ["{uptime}"] }, async ({ pass, put, machine, screens }) => {
    await put("a?ttl=5", "Client");
    assert.equal(await pass(3000), "Client");
    machine.uptime = () => 120;
    assert.equal(await pass(3000), "2m");
    assert.deepEqual(screens.farewell(), []);
  }));

/** Runs `body` with a service on an emulated module. `apply` gives it a new config. */
const withService = (body) =>
  withScratch(async (save) => {
    const [display, service, log, urls] = [
      await serialServer(LK202_25),
      new Service(),
      console.log,
      [],
    ];
    console.log = (format, url) => format.startsWith("HTTP") && urls.push(url);
    const apply = async (lines, { url } = display) => {
      const file = save("c.toml", `display = "${url}?device=lk202-25"\nlcdproc = "off"\n${lines}`);
      await service.apply(await makePlan(new Map([["config", file]]), flagsOf(serve)));
    };
    const http = (...call) => httpRequest(urls.at(-1), ...call);
    const names = async () =>
      JSON.parse((await http("GET", "/screens")).text).map(({ name }) => name);
    try {
      await body({ display, service, apply, http, names, urls });
    } finally {
      console.log = log;
      await service.stop();
      await display.stop();
    }
  });

const screen = (name) => `screens = [{ name = "${name}", rows = ["${name}"] }]`;

test("a reload keeps clients' screens, and one that fails changes nothing", () =>
  withService(async ({ display, service, apply, http, names, urls }) => {
    await apply(`http = 0\nrotate = 600\n${screen("one")}`);
    await eventually(display.rows, ["one", ""]);
    await http("PUT", "/screens/client?priority=background", "text");
    await apply(`http = 0\nrotate = 500\ncontrast = 99\nfarewell = ["Bye"]\n${screen("two")}`);
    await eventually(() => [display.rows()[0], display.module.contrast], ["two", 99]);

    const takenPort = display.url.split(":").at(-1);
    await assert.rejects(apply(`http = ${takenPort}\n${screen("three")}`), { code: "BUSY" });
    await assert.rejects(apply(`http = 0\n${screen("{three}")}`), /line 4: Unknown value/);
    assert.deepEqual([await names(), urls.length], [["client", "two"], 1]);

    await service.stop();
    await eventually(display.rows, ["Bye", ""]);
  }));

test("the server lights a module that was left dark, unless it is told to keep it so", async () => {
  for (const [setting, isLit] of [["", true], ['backlight = "off"', false]]) {
    await withService(async ({ display, apply }) => {
      display.module.feed([0xfe, 0x46]);
      await apply(`http = "off"\n${setting}\n${screen("one")}`);
      await eventually(display.rows, ["one", ""]);
      assert.equal(display.module.backlight, isLit);
    });
  }
});

test("a reload moves to another display", () =>
  withService(async ({ display, service, apply }) => {
    const other = await serialServer(LK202_25);
    try {
      await apply(`http = "off"\n${screen("one")}`);
      await eventually(display.rows, ["one", ""]);
      await apply(`http = "off"\n${screen("one")}`, other);
      await eventually(() => [display.rows()[0], other.rows()[0]], ["", "one"]);
    } finally {
      await service.stop();
      await other.stop();
    }
  }));

test("the light follows a reload, and goes dark when idle", () =>
  withService(async ({ display, apply }) => {
    for (const [keys, isLit] of [['backlight = "off"', false], ["", true], ["idle = 1", false]]) {
      await apply(`http = "off"\n${keys}\n${screen("one")}`);
      await eventually(() => [display.rows()[0], display.module.backlight], ["one", isLit], 9000);
    }
  }));
