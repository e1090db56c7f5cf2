// The limits on a transport that hangs, and the clock beneath them, on timers that the test fires.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as nextTurn } from "node:timers/promises";
import { afterThisTurn, areTimersFaked, realClock } from "../../../core/clock.ts";
import { LCD0821, openDisplay } from "../../../mod.ts";
import { track } from "../../support/spies.ts";

/** Replaces `setTimeout` and the time for the length of a test. `mark` is how a test runner would. */
function withOwnTimers(body, mark = {}) {
  return async () => {
    const real = { setTimeout, clearTimeout, performance };
    const timers = new Set();
    let now = 0;
    const fake = (callback, ms) => {
      const timer = { callback, ms, isHeld: true, unref: () => timer.isHeld = false };
      timers.add(timer);
      return timer;
    };
    Object.assign(globalThis, {
      setTimeout: Object.assign(fake, mark),
      clearTimeout: (timer) => timers.delete(timer),
      performance: { now: () => now },
    });
    const pending = () => nextTurn().then(() => [...timers].map(({ ms }) => ms));
    const fire = async (earlyMs = 0) => {
      const [timer] = timers;
      timers.delete(timer);
      now += timer.ms - earlyMs;
      timer.callback();
      await nextTurn();
    };
    try {
      await body({ pending, fire, timers });
    } finally {
      Object.assign(globalThis, real);
    }
  };
}

/** Loads the protocol beforehand, so that opening takes no more than promise jobs. */
async function linkThatWorked() {
  const link = { kind: "bytes", write() {}, close() {} };
  await (await openDisplay(LCD0821, { open: () => link })).close();
  return link;
}

test(
  "an opening that hangs times out, and a link that comes later is closed",
  withOwnTimers(async ({ pending, fire }) => {
    const link = await linkThatWorked();
    let arrive;
    const opening = openDisplay(LCD0821, {
      open: () => new Promise((resolve) => arrive = resolve),
    });
    const failure = opening.catch((error) => error);
    while (!arrive) await nextTurn();
    assert.deepEqual(await pending(), [30_000]);
    await fire();
    assert.deepEqual(await pending(), [25]);
    await fire();
    const { code, message } = await failure;
    assert.equal(
      `${code} ${message}`,
      "TIMEOUT Opening the transport of LCD0821 did not finish within 30000 ms; check the cable and the adapter",
    );
    let closes = 0;
    arrive({ ...link, close: () => closes++ });
    await nextTurn();
    assert.equal(closes, 1);
  }),
);

test(
  "a write gets time for each byte, a read its own wait, and a call that ends no timer",
  withOwnTimers(async ({ pending, fire }) => {
    const link = await linkThatWorked();
    let settle;
    const hang = () => new Promise((resolve, reject) => settle = { resolve, reject });
    const lcd = await openDisplay(LCD0821, { open: () => link });
    link.read = hang;
    const query = lcd.native.readModuleType();
    assert.deepEqual(await pending(), [5500]);
    settle.resolve(Uint8Array.of(1));
    assert.deepEqual([await query, await pending()], [1, []]);
    await lcd.close();

    let isStuck = false;
    const write = () => isStuck ? hang() : undefined;
    const stuck = await openDisplay(LCD0821, { open: () => ({ ...link, write }) }, {
      onError() {},
    });
    isStuck = true;
    const drawn = track(stuck.write("abc"));
    assert.deepEqual(await pending(), [5300]);
    await fire();
    await fire();
    assert.deepEqual([drawn.state, await pending()], ["TIMEOUT", [50]]);
    await fire();
    settle.reject(new Error("gone"));
    assert.deepEqual(await pending(), [100]);
    await stuck.close();
  }),
);

test(
  "the clock never calls back early, and holds the process only if asked",
  withOwnTimers(async ({ pending, fire, timers }) => {
    const isHeld = () => [...timers].map((timer) => timer.isHeld);
    const slept = track(realClock.sleep(9.2));
    assert.deepEqual([await pending(), isHeld()], [[10], [true]]);
    await fire(2);
    assert.deepEqual([await pending(), slept.state], [[2], "pending"]);
    await fire();
    assert.deepEqual([slept.state, realClock.now()], ["resolved", 10]);
    let calls = 0;
    realClock.schedule(5, () => calls++, false);
    realClock.schedule(6, () => calls++, true)();
    assert.deepEqual([await pending(), isHeld()], [[5], [false]]);
    await fire();
    assert.deepEqual([calls, areTimersFaked()], [1, false]);
  }),
);

for (const mark of ["clock", "_isMockFunction"]) {
  test(
    `under timers marked "${mark}", a loop of calls needs nothing but promise jobs`,
    withOwnTimers(async () => {
      const link = await linkThatWorked();
      const lcd = await openDisplay(LCD0821, { open: () => link });
      let hasTurned = false;
      const { setImmediate } = globalThis;
      globalThis.setImmediate = () => assert.fail("A faked timer was used");
      const turn = new Promise(afterThisTurn).then(() => hasTurned = true);
      globalThis.setImmediate = setImmediate;
      for (let count = 0; count < 50; count++) await lcd.show(count);
      assert.equal(hasTurned, false);
      await turn;
    }, { [mark]: true }),
  );
}

test(
  "closing leaves behind a source of keys that does not start, and stops it if it does later",
  withOwnTimers(async ({ pending, fire }) => {
    const link = await linkThatWorked();
    let start;
    const inputs = [{ listen: () => new Promise((resolve) => start = resolve) }];
    const errors = [];
    const onError = ({ code }) => errors.push(code);
    const lcd = await openDisplay(LCD0821, { open: () => link }, { inputs, onError });
    lcd.onKey(() => {});
    const closing = lcd.close();
    assert.deepEqual(await pending(), [5000]);
    await fire();
    await fire();
    await closing;
    let stops = 0;
    start(() => void stops++);
    assert.deepEqual([await pending(), stops, errors], [[], 1, ["TIMEOUT"]]);
  }),
);
