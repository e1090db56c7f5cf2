// What goes and what stays when a pop-up's time is up, and when the display closes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gauge, hd44780, MOI_AL202C, scroll } from "../../../mod.ts";
import { menu, pages } from "../../../ui/mod.ts";
import { HEART, MODELS, open, trimmed } from "../../support/displays.ts";
import { eventually, fails } from "../../support/helpers.ts";
import { spyOnTimers, track } from "../../support/spies.ts";

const PANEL = hd44780({ cols: 16, rows: 2 });

test("a timed layer closes though its drawing was refused", async () => {
  for (
    const draw of [
      (layer) => layer.show(["Message", {}]),
      (layer) => layer.show("Message").at(9, 9),
      (layer) => layer.write("x".repeat(1_000_001)),
      (layer) => layer.marquee(5, "Message"),
    ]
  ) {
    const { lcd, wire } = await open(PANEL);
    const popUp = lcd.layer({ ms: 2000 });
    const closed = track(popUp.closed);
    await assert.rejects(draw(popUp));
    await wire.advance(1900);
    assert.equal(closed.state, "pending");
    await wire.advance(200);
    assert.equal(closed.state, "resolved");
  }
});

test("a timed layer that is not drawn in its time keeps no key, until it is drawn", async () => {
  for (const method of ["onKey", "onPress"]) {
    const { lcd, wire } = await open(PANEL);
    const heard = [];
    lcd.onPress((key) => void heard.push(key));
    const popUp = lcd.layer({ ms: 2000 });
    popUp[method](() => true);
    lcd.press("early");
    await wire.advance(2100);
    lcd.press("overdue");
    await popUp.show("At last");
    lcd.press("shown");
    await wire.advance(2100);
    lcd.press("closed");
    assert.deepEqual(heard, ["overdue", "closed"]);
  }
});

const COVERS = [
  [(lcd) => lcd.layer({ ms: 5000 }).show("Pop-up").cursor("block"), "App"],
  [(lcd) => menu(lcd, [{ label: "Quit", action() {} }]), "App"],
  ...["onKey", "onPress", "keys"].map((listen) => [(lcd) => {
    const layer = lcd.layer();
    layer[listen](() => true);
    layer.show("Press a key");
  }, "App"]),
  [(lcd) => lcd.layer({ col: 4 }).show("12:00"), "App 12:00"],
  [(lcd) => pages(lcd, [() => "Page 1", () => "Page 2"]), "Page 1"],
];

test("pop-ups and menus go with the display, and pages and plain layers stay", async () => {
  for (const [cover, left] of COVERS) {
    for (const how of ["close", "abort"]) {
      const controller = new AbortController();
      const { lcd, wire, device, errors } = await open(PANEL, { signal: controller.signal });
      await lcd.show("App");
      cover(lcd);
      await wire.advance(10);
      assert.notEqual(trimmed(wire)[0], "App");
      if (how === "abort") controller.abort();
      await lcd.close();
      assert.deepEqual(
        [trimmed(wire)[0], device.cursor.block, errors],
        [left, false, []],
        `${cover}`,
      );
    }
  }
});

test("close({ show }) leaves its rows and nothing else", async () => {
  for (const [cover] of COVERS) {
    const { lcd, wire, device } = await open(PANEL);
    const timers = spyOnTimers(wire);
    lcd.show(["App", "second"]).cursor("block");
    cover(lcd);
    await lcd.close({ show: [scroll("Stopped for the night")], clear: true });
    assert.deepEqual([trimmed(wire), device.cursor.block], [["Stopped for the", ""], false]);
    assert.deepEqual(timers.pending(), []);
  }
});

test("close({ show }) works after the signal has closed the display, with its glyphs", async () => {
  for (const profile of MODELS) {
    const controller = new AbortController();
    const { lcd, wire, errors } = await open(profile, { signal: controller.signal }, {
      glyphs: { "♡": HEART },
    });
    await lcd.glyph("♡", HEART).show(["App", "second"]);
    controller.abort();
    await eventually(() => lcd.state, "closed");
    await lcd.close({ show: [null, ["Bye ♡", gauge(1, { width: 2 })]] });
    assert.deepEqual([trimmed(wire), errors], [["", "Bye ♡██"], []]);
  }
});

test("a wrong last message closes nothing, and one that cannot be sent is reported", async () => {
  const { lcd, wire, errors } = await open(MOI_AL202C);
  await fails(lcd.close({ show: ["Bye", {}] }), "INVALID_ARGUMENT", /^close: show\[1\]/);
  assert.equal(lcd.state, "connected");
  wire.unplug();
  await lcd.close({ show: "Bye" });
  await eventually(() => errors.map(({ code }) => code), ["NO_ACK"]);
});
