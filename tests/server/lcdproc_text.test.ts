import assert from "node:assert/strict";
import { test } from "node:test";
import { serve } from "../../server/mod.ts";
import { LIMITS } from "../../server/model/limits.ts";
import { fails } from "../support/helpers.ts";
import { utf8, withServer } from "../support/server.ts";

const LONG = "abcdefghijklmnopqrstuvwxyz";

test("what is not UTF-8 is read in the code page or ROM that was named", async () => {
  for (
    const [lcdprocEncoding, bytes, text] of [
      [undefined, "caf\xe9", "café"],
      ["CP1251", "\xca\xe8\xed\xee", "Кино"],
      ["koi8-r", "\xeb\xc9\xce\xcf", "Кино"],
      ["shift_jis", "\xb1\x83\x41", "ｱア"],
      ["A00", "21\xdfC \xe4\xf4 \xff", "21°C μΩ █"],
      ["cyrillic", "\xe0\xb8\xbc\xb8", "Дими"],
    ]
  ) {
    await withServer({ lcdprocEncoding }, async ({ lcd, client, settled }) => {
      const one = await client();
      for (const sent of [bytes, utf8(text)]) {
        await one.addScreen("s", sent);
        await settled();
        const seen = lcd.lines()[0];
        await one.tell("screen_del s");
        await settled();
        await lcd.show([text]);
        assert.equal(seen, lcd.lines()[0], lcdprocEncoding);
        await lcd.clear();
      }
    });
  }
});

test("a text that the user edits goes back in the client's code page", () =>
  withServer({ lcdprocEncoding: "windows-1251" }, async ({ lcd, client, press, settled }) => {
    const one = await client();
    await one.tell(
      "client_set name c",
      'menu_add_item "" t alpha \xc8\xec\xff -value \xca\xe8',
      "menu_goto t",
    );
    await settled();
    await press("enter");
    assert.deepEqual((await one.ask(), one.events.filter((line) => /update/.test(line))), [
      "menuevent update t \xca\xe8",
    ], lcd.lines().join("\n"));
  }));

test("an encoding that is unknown or cannot work is refused", () =>
  withServer({}, async ({ lcd }) => {
    for (
      const [name, reason] of [["a2", /mean a02/], ["kio8-r", /mean koi8-r/], [
        "utf-16",
        /cannot be/,
      ]]
    ) {
      await fails(
        serve(lcd, { http: 0, lcdproc: 0, lcdprocEncoding: name }),
        "INVALID_ARGUMENT",
        reason,
      );
    }
  }));

test("a scroller or a title starts a new text at its start, and goes on while numbers change", async () => {
  for (const [type, place] of [["scroller", "1 1 20 1 h 2"], ["title", ""]]) {
    await withServer({}, async ({ wire, client, settled }) => {
      const one = await client();
      await one.addScreen("s", "");
      await one.tell(`widget_add s t ${type}`);
      const set = async (text) => (await one.tell(`widget_set s t ${place} {${text}}`), settled());
      for (let count = 5; count < 11; count++) {
        await set(`Old ${LONG} ${count}`);
        await wire.advance(250);
      }
      assert.doesNotMatch(wire.lines()[0], /Old/, type);
      await set(`New ${LONG}`);
      assert.match(wire.lines()[0], /^(██ )?New abc/, type);
    });
  }
});

test("all clients share one budget, a newcomer still gets a screen, and leaving frees it", () =>
  withServer({}, async ({ client, http, shows }) => {
    const fill = Array.from(
      { length: 31 },
      (_, n) => `widget_add s ${n} title\nwidget_set s ${n} ${"x".repeat(8000)}`,
    );
    const greedy = [];
    let refusal;
    while (!refusal && greedy.length < 40) {
      greedy.push(await client());
      const replies = await greedy.at(-1).ask(
        "screen_add s",
        "screen_set s priority hidden",
        ...fill,
      );
      refusal = replies.find((reply) => reply !== "success");
    }
    assert.equal(
      refusal,
      `huh? Too many bytes stored by all clients: the limit is ${LIMITS.sharedBytes}`,
    );
    const large = () => http("PUT", "/screens/a?scroll=true&priority=hidden", "x".repeat(30_000));
    assert.equal((await large()).status, 429);
    await (await client()).addScreen("s", "modest");
    await shows("modest");
    greedy[0].send("bye");
    await greedy[0].closed;
    assert.equal((await large()).status, 204);
  }));

test("a client that never pauses is slowed down after a burst, and loses nothing", () =>
  withServer({}, async ({ client, shows }) => {
    const one = await client();
    await one.addScreen("s", "0");
    const start = performance.now();
    for (let count = 1; count <= 280; count++) await one.tell(`widget_set s w 1 1 ${count}`);
    // Only a lower bound, which no slow machine can break.
    assert.ok(performance.now() - start > 500);
    await shows("280");
  }));
