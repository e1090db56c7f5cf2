import assert from "node:assert/strict";
import { test } from "node:test";
import { LcdError, MOP_AL242A } from "../../../mod.ts";
import { open } from "../../support/displays.ts";
import { fails } from "../../support/helpers.ts";
import { track } from "../../support/spies.ts";

/** A source of one's own, which logs its starts and stops. `wrap` makes them slow, or fail. */
function ownSource(wrap = (_, work) => work()) {
  const source = {
    log: [],
    listen: (emit, context) =>
      wrap("start", () => {
        Object.assign(source, { emit, context });
        source.log.push("start");
        return () => wrap("stop", () => void source.log.push("stop"));
      }),
  };
  return source;
}

const press = (key) => ({ key, type: "press" });

test("a source runs only while somebody listens, and every listener hears every source", async () => {
  const source = ownSource();
  const { lcd, wire } = await open(MOP_AL242A, { inputs: [source] });
  assert.deepEqual(source.log, []);
  const [first, second] = [[], []];
  const stops = [first, second].map((heard) => lcd.onKey((event) => heard.push(event)));
  wire.press("up");
  source.emit({ key: "volume", type: "repeat", extra: 1 });
  stops[0]();
  stops[0]();
  lcd.press("back");
  assert.deepEqual(source.log, ["start"]);
  stops[1]();
  assert.deepEqual(first, [press("up"), { key: "volume", type: "repeat" }]);
  assert.deepEqual(second, [...first, press("back"), { key: "back", type: "release" }]);
  const { emit: stale } = source;
  lcd.onKey(() => assert.fail("An event of a stopped source came through"));
  stale(press("late"));
  await lcd.close();
  assert.deepEqual(source.log, ["start", "stop", "start", "stop"]);
});

test("layers hear a key first, and one that returns true keeps it from those beneath", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  const heard = [];
  const listen = (surface, name, kept) =>
    surface.onKey(({ key }) => heard.push(name) && key === kept || "not true");
  const [lower, upper] = [lcd.layer(), lcd.layer()];
  listen(lcd, "display", "up");
  listen(upper, "upper", "enter");
  listen(upper, "upper too");
  listen(lower, "lower", "down");
  listen(lcd, "display too");
  const hearers = (key) => (wire.press(key), heard.splice(0).join());
  assert.equal(hearers("up"), "upper,upper too,lower,display,display too");
  assert.equal(hearers("down"), "upper,upper too,lower");
  assert.equal(hearers("enter"), "upper,upper too");
  upper.close();
  assert.equal(hearers("enter"), "lower,display,display too");
});

test("a listener that is added or removed during an event does not hear it", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  const heard = [];
  const stopFirst = lcd.onKey(() => {
    stopFirst();
    stopSecond();
    lcd.onKey(({ key }) => heard.push(key));
  });
  const stopSecond = lcd.onKey(() => heard.push("removed"));
  wire.press("a");
  wire.press("b");
  assert.deepEqual(heard, ["b"]);
});

test("a listener that throws, or a wrong event, is reported, and the rest goes on", async () => {
  const source = ownSource();
  const { lcd, wire, errors } = await open(MOP_AL242A, { inputs: [source] });
  const heard = [];
  lcd.onKey(() => assert.fail("now"));
  lcd.onKey(() => Promise.reject(new LcdError("BUSY", "later")));
  lcd.onKey(({ key }) => heard.push(key));
  lcd.onStateChange(() => assert.fail("state"));
  wire.press("up");
  for (const wrong of [undefined, { key: 5, type: "press" }, { key: "up", type: "down" }]) {
    source.emit(wrong);
  }
  lcd.reportError("anything");
  await lcd.close();
  await wire.advance(0);
  assert.deepEqual(heard, ["up"]);
  assert.deepEqual(errors.map(({ code, message }) => `${code} ${message.slice(0, 28)}`).sort(), [
    "BUSY later",
    'INVALID_ARGUMENT A callback threw: "anything"',
    ...new Array(3).fill("INVALID_ARGUMENT A key event must be { key: s"),
    "INVALID_ARGUMENT A key listener threw: now",
    "INVALID_ARGUMENT A state listener threw: stat",
  ]);
  await fails(() => lcd.onKey("up"), "INVALID_ARGUMENT", /onKey: listener/);
  await fails(() => lcd.onChange(), "INVALID_ARGUMENT", /onChange: listener/);
  for (const key of ["", 5]) await fails(() => lcd.press(key), "INVALID_ARGUMENT", /press: key/);
});

test("keys() keeps events while the loop is busy, and ends with the loop or the display", async () => {
  const source = ownSource();
  const { lcd, wire } = await open(MOP_AL242A, { inputs: [source] });
  const keys = lcd.keys();
  for (const key of ["a", "b", "stop", "dropped"]) wire.press(key);
  const heard = [];
  for await (const { key } of keys) if (heard.push(key) && key === "stop") break;
  assert.deepEqual([heard, source.log], [["a", "b", "stop"], ["start", "stop"]]);
  assert.deepEqual(await keys.next(), { done: true, value: undefined });

  const more = lcd.keys();
  const [first, second] = [more.next(), more.next()];
  wire.press("c");
  await lcd.close();
  assert.deepEqual([await first, await second, await lcd.keys().next()], [
    { done: false, value: press("c") },
    { done: true, value: undefined },
    { done: true, value: undefined },
  ]);
});

test("keys() that nobody reads keeps only the newest 1,024 events", async () => {
  const { lcd, wire } = await open(MOP_AL242A);
  const keys = lcd.keys();
  for (let count = 0; count < 1030; count++) wire.press(`${count}`);
  await lcd.close();
  const heard = [];
  for await (const { key } of keys) heard.push(key);
  assert.deepEqual([heard.length, heard[0], heard.at(-1)], [1024, "6", "1029"]);
});

test("a slow source is never started before it has stopped, and close waits for it", async () => {
  const waiting = [];
  const source = ownSource((_, work) =>
    new Promise((resolve) => waiting.push(() => resolve(work())))
  );
  const { lcd, wire } = await open(MOP_AL242A, { inputs: [source] });
  const proceed = async () => {
    assert.equal(waiting.length, 1);
    waiting.pop()();
    await wire.advance(0);
  };
  lcd.onKey(() => {})();
  await proceed();
  lcd.onKey(() => {});
  await proceed();
  const closing = track(lcd.close());
  await proceed();
  assert.equal(closing.state, "pending");
  await proceed();
  assert.deepEqual([closing.state, source.log], ["resolved", ["start", "stop", "start", "stop"]]);
});

test("a source that fails is reported once, and is started again each second", async () => {
  for (const fail of [(error) => Promise.reject(error), (error) => assert.fail(error)]) {
    let tries = 0;
    const source = ownSource((what, work) =>
      what === "start" && ++tries < 4 ? fail(new LcdError("BUSY", "Pin 5 is taken")) : work()
    );
    const { lcd, wire, errors } = await open(MOP_AL242A, { inputs: [source] });
    const heard = [];
    lcd.onKey(({ key, type }) => heard.push(`${type} ${key}`));
    await wire.advance(2900);
    assert.deepEqual([tries, errors.map(({ code }) => code)], [3, ["BUSY"]]);
    await wire.advance(200);
    for (const key of ["a", "b"]) {
      const { context } = source;
      source.emit(press(key));
      context.fail(new Error("chip gone"));
      source.emit(press("after the failure"));
      await wire.advance(1000);
      context.fail(new Error("from a run that is over"));
    }
    assert.equal(source.context.clock, wire.clock);
    assert.deepEqual(heard, ["press a", "release a", "press b", "release b"]);
    assert.equal(source.log.join(), "start,stop,start,stop,start");
    assert.deepEqual(errors.slice(1).map(({ code, message }) => `${code} ${message}`), [
      "DISCONNECTED A source of keys failed: chip gone",
      "DISCONNECTED A source of keys failed: chip gone",
    ]);
    source.context.fail(new Error("at the end"));
    await lcd.close();
    await wire.advance(5000);
    assert.equal(source.log.at(-1), "stop");
  }
});

test("a source may emit as it starts, and may return nothing", async () => {
  const inputs = [{ listen: (emit) => emit(press("hello")) }];
  const { lcd, wire, errors } = await open(MOP_AL242A, { inputs });
  const heard = [];
  lcd.onKey(({ key }) => heard.push(key))();
  await wire.advance(0);
  assert.deepEqual([heard, errors], [["hello"], []]);
});

test("a slow onError hears of every listener and timer that fails meanwhile", async () => {
  const heard = [];
  const onError = ({ message }) => new Promise(() => heard.push(message));
  const { lcd, wire } = await open(MOP_AL242A, { onError });
  const fail = () => {
    throw new Error("broken");
  };
  lcd.onKey(fail);
  lcd.every(100, fail);
  for (let round = 0; round < 8; round++) {
    wire.press("up");
    await wire.advance(100);
  }
  assert.equal(heard.length, 16);
});
