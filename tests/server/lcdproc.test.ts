import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import fc from "fast-check";
import { MOI_AL202C, openDisplay } from "../../mod.ts";
import { splitWords } from "../../server/lcdproc/client/words.ts";
import { Menus } from "../../server/lcdproc/menus/menus.ts";
import { Session } from "../../server/lcdproc/session.ts";
import { Hub } from "../../server/model/hub.ts";
import { LIMITS } from "../../server/model/limits.ts";
import { memory } from "../../transports/memory.ts";
import { eventually } from "../support/helpers.ts";
import { wildSession } from "../support/lcdproc_sessions.ts";
import { lcdprocClient, withServer } from "../support/server.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test("words are split as the protocol says", () => {
  for (
    const [line, words] of [
      [" a\t b ", ["a", "b"]],
      ['"a b" {c "d"} "" {}', ["a b", 'c "d"', "", ""]],
      ['a"b c"d {{e}}', ["ab c", "d", "{e", "}"]],
      [String.raw`a\ b \n\r\t \"\\ {\}}`, ["a b", "\n\r\t", '"\\', "}"]],
      ['"open', undefined],
      ["end\\", undefined],
      ["w ".repeat(39), Array(39).fill("w")],
      ["w ".repeat(40), undefined],
    ]
  ) assert.deepEqual(splitWords(line), words, line);
});

test("the conversation, from silence to bye", () =>
  withServer({}, async ({ client, shows }) => {
    const one = await client({ greets: false });
    assert.deepEqual(await one.ask("noop", "constructor", "hello\r\n\0\r", "info", "sleep 99"), [
      'huh? Function returned error "noop"',
      'huh? Invalid command "constructor"',
      "connect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 cellwid 5 cellhgt 8",
      "orbital-lcd: HD44780 20x4",
      "sleeping 60 seconds",
      "huh? ignored (not fully implemented)",
    ]);
    await one.addScreen("s", "here");
    await shows("here");
    one.send("noop", "bye", "noop");
    await one.closed;
    assert.deepEqual(one.replies, ["noop complete"]);
    await shows();
  }));

test("a client's own words cannot forge a line of the replies", () =>
  withServer({}, async ({ client, http }) => {
    const one = await client();
    assert.deepEqual(await one.ask("x\\nsuccess\x1b[2J"), [
      'huh? Invalid command "x\\nsuccess\\u001b[2J"',
    ]);
    await one.addScreen("caf\xe9\\nkey\\ Up", "x", "-name \x9b\x1b");
    await one.hears("listen caf\xe9\\nkey Up");
    assert.match((await http("GET", "/screens")).text, /^\P{Cc}*"café key Up"\P{Cc}*\n$/u);
  }));

test("a connection that starts as HTTP or TLS is dropped, with nothing obeyed", () =>
  withServer({}, async ({ client, http }) => {
    for (
      const start of ["POST / HTTP/1.1\r", "\r\nGET /x", "M-SEARCH * HTTP/1.1", "\x16\x03\x01"]
    ) {
      const page = await client({ greets: false });
      page.send(start, "", "hello", "screen_add s");
      await page.closed;
      assert.deepEqual(page.replies, []);
    }
    assert.equal((await http("GET", "/screens")).text, "[]\n");
  }));

test("outputs switch only where the owner allows it", async () => {
  for (const allowOutputs of [false, true]) {
    await withServer({ profile: MOI_AL202C, allowOutputs }, async ({ wire, client, settled }) => {
      const one = await client();
      for (const [word, wanted] of [["on", "111"], ["0x2", "010"], ["5", "101"], ["off", "000"]]) {
        const isTaken = allowOutputs || word === "off";
        assert.deepEqual(await one.ask(`output ${word}`), [
          isTaken ? "success" : "huh? The server does not allow outputs",
        ]);
        await settled();
        const outputs = () => wire.emulator.outputs.slice(0, 3).map(Number).join("");
        await eventually(outputs, allowOutputs ? wanted : "000", 10_000);
      }
      assert.equal(wire.emulator.eepromWrites, 0);
    });
  }
});

test("past a limit a client is refused, and deleting makes room again", () =>
  withServer({}, async ({ client }) => {
    const nested = (make) => (index) => make(`n${index}`, index > 0 ? `n${index - 1}` : "");
    for (
      const [limit, reason, add, remove] of [
        [LIMITS.screens - 1, /screens: the limit is 64/, (n) => `screen_add ${n}`, "screen_del 0"],
        [LIMITS.widgets, /widgets/, (n) => `widget_add s ${n} string`, "widget_del s 0"],
        [LIMITS.keys, /keys/, (n) => `client_add_key ${n}`, "client_del_key 0"],
        [LIMITS.menuItems, /items/, (n) => `menu_add_item "" ${n} action`, 'menu_del_item "" 0'],
        [LIMITS.menuDepth, /menus inside/, nested((id, up) => `menu_add_item "${up}" ${id} menu`)],
        [
          LIMITS.frameDepth,
          /frames inside/,
          nested((id, up) => `widget_add s ${id} frame ${up && `-in ${up}`}`),
        ],
      ]
    ) {
      const greedy = await client();
      await greedy.tell("client_set name greedy", "screen_add s", ...times(limit, add));
      assert.match(
        (await greedy.ask(add(limit)))[0],
        new RegExp(`^huh\\? Too many.*${reason.source}`),
      );
      if (remove) await greedy.tell(remove, add(limit));
    }

    const wordy = await client();
    const fill = (n) => [`widget_add s ${n} title`, `widget_set s ${n} ${"x".repeat(8000)}`];
    for (let round = 0; round < 2; round++) {
      await wordy.tell("screen_add s", ...times(32, fill).flat());
      assert.match((await wordy.ask(...fill(32)))[1], /Too many bytes stored: the limit is 262144/);
      await wordy.tell("screen_del s");
    }
    wordy.send("x".repeat(LIMITS.lineBytes + 1));
    await wordy.closed;
    assert.deepEqual(wordy.replies, ["huh? Too many bytes in a line: the limit is 8192"]);
  }));

test("a client that closes its end at once still gets its replies", () =>
  withServer({}, async ({ server }) => {
    const { socket, replies, closed } = await lcdprocClient(server.lcdprocPort);
    socket.end("noop\n".repeat(3000));
    await closed;
    assert.equal(replies.length, 3000);
  }));

test("any bytes, split anywhere, get the same replies and throw nothing", async () => {
  const errors = [];
  const wire = memory({ timers: "manual" });
  const lcd = await openDisplay(MOI_AL202C, wire, { onError: (error) => errors.push(error) });
  const settings = { rotateMs: 4000, heartbeat: "open", backlight: "open", allowOutputs: true };
  const converse = async (pieces) => {
    const hub = new Hub(lcd, settings);
    const menus = new Menus(hub);
    hub.start(() => {});
    const replies = [];
    const session = new Session(hub, menus, (reply) => replies.push(reply));
    for (const piece of pieces) session.receive(piece);
    const answered = [...replies];
    await hub.catchUp();
    await wire.advance(125);
    for (const key of ["back", "enter", "enter", "up", "enter", "down", "enter"]) lcd.press(key);
    session.end();
    menus.close();
    hub.close();
    for (const reply of replies) assert.match(reply, /^[ -~\x80-\xff]*\n$/);
    return answered;
  };
  let successes = 0;
  await fc.assert(
    fc.asyncProperty(wildSession, fc.integer({ min: 1, max: 40 }), async (text, size) => {
      const bytes = Buffer.from(text, "latin1");
      const whole = await converse([bytes]);
      successes += whole.filter((reply) => reply === "success\n").length;
      const cut = (step) =>
        times(Math.ceil(bytes.length / step), (at) => bytes.subarray(at * step, (at + 1) * step));
      assert.deepEqual(await converse(cut(size % 2 ? 1 : size)), whole);
    }),
    { seed: 15, numRuns: 120 },
  );
  await lcd.close();
  assert.ok(successes > 2000, `Only ${successes} commands got past the parser`);
  assert.deepEqual([errors, wire.emulator.violations, wire.emulator.eepromWrites], [[], [], 0]);
});
