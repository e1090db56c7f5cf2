import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { buttons, rotaryEncoder } from "../../transports/gpio.ts";
import { listenOn } from "../../transports/inputs/listen.ts";
import { checkSwitchOptions } from "../../transports/inputs/options.ts";
import { fails } from "../support/helpers.ts";

const ENCODER = { pins: [20, 21], clockwise: "down", counterclockwise: "up", halfStep: false };
const A_BUTTON = { buttons: [{ key: "enter", pin: 5 }] };

/** Switches to ground on a clock of their own. Events read "time key type". */
async function bench({ options = {}, closedAtStart = [], onEvent, ...controls }) {
  const [events, timers, chips, queued] = [[], new Set(), [], []];
  let now = 0;
  const clock = {
    schedule(ms, fire) {
      const timer = { due: now + ms, fire };
      timers.add(timer);
      return () => timers.delete(timer);
    },
  };
  const catchUp = () => {
    while (queued.length > 0) queued.shift()();
  };
  const backend = {
    open(chip, lines, pull, listener) {
      const state = { chip, lines, pull, listener, isOpen: true };
      chips.push(state);
      const startLevels = lines.map((line) => !closedAtStart.includes(line));
      return { startLevels, catchUp, close: () => void (state.isOpen = false) };
    },
  };
  const rig = {
    events,
    timers,
    chips,
    fastAt: [],
    catchUp,
    /** The program is busy: edges wait in the kernel, and no timer fires. */
    isBusy: false,
    set(line, isClosed) {
      const { lines, listener } = chips.find(({ lines }) => lines.includes(line));
      const edge = { index: lines.indexOf(line), isHigh: !isClosed, atMs: now };
      queued.push(() => listener.onEdge(edge));
      if (!rig.isBusy) catchUp();
    },
    wait(ms) {
      const end = now + ms;
      while (!rig.isBusy) {
        const [next] = [...timers].sort((a, b) => a.due - b.due);
        if (!next || next.due > end) break;
        timers.delete(next);
        now = Math.max(now, next.due);
        next.fire();
      }
      now = end;
    },
    /** Goes to a state, falling back from it once for each pair of pauses. */
    bounce(line, isClosed, pausesMs) {
      rig.set(line, isClosed);
      for (const [first, second] of pausesMs) {
        rig.wait(first);
        rig.set(line, !isClosed);
        rig.wait(second);
        rig.set(line, isClosed);
      }
    },
  };
  const emit = ({ key, type, fast }) => {
    events.push(`${now} ${key} ${type}`);
    if (fast) rig.fastAt.push(now);
    onEvent?.(rig);
  };
  const settings = checkSwitchOptions("test", options);
  const fail = (error) => events.push(error);
  rig.stop = await listenOn(backend, clock, { buttons: [], ...controls, settings }, emit, fail);
  return rig;
}

const untimed = (events) => events.map((event) => event.replace(/^\S+ /, ""));
const bounces = fc.array(fc.tuple(...[0, 1].map(() => fc.constantFrom(0.05, 0.5, 2, 8))), {
  maxLength: 5,
});

test("a held button is pressed at once, repeats, and is released once it has stayed open", async () => {
  const { set, wait, events, chips, timers } = await bench(A_BUTTON);
  set(5, true);
  wait(695);
  set(5, false);
  wait(1000);
  assert.deepEqual(events, [
    "1 enter press",
    "501 enter repeat",
    "601 enter repeat",
    "715 enter release",
  ]);
  assert.deepEqual([chips[0].pull, timers.size], ["up", 0]);
});

test("any bounce gives one press and one release, even if the program is busy", async () => {
  const presses = fc.array(fc.tuple(bounces, bounces, fc.boolean()), { maxLength: 5 });
  const property = fc.asyncProperty(presses, async (presses) => {
    const rig = await bench(A_BUTTON);
    for (const [closing, opening, isBusy] of presses) {
      rig.isBusy = isBusy;
      rig.bounce(5, true, closing);
      rig.wait(30);
      rig.bounce(5, false, opening);
      rig.wait(30);
    }
    rig.isBusy = false;
    rig.catchUp();
    rig.wait(1000);
    assert.deepEqual(untimed(rig.events), presses.flatMap(() => ["enter press", "enter release"]));
  });
  await fc.assert(property, { seed: 12, numRuns: 200 });
});

test("after a busy spell, the keys of a source come in the order that they happened", async () => {
  const pins = [{ key: "shift", pin: 5 }, { key: "enter", pin: 6 }];
  const rig = await bench({ buttons: pins, encoder: ENCODER });
  rig.isBusy = true;
  for (const [line, isClosed] of [[5, 1], [6, 1], [6, 0], [20, 1], [21, 1], [20, 0], [21, 0]]) {
    rig.set(line, isClosed);
    rig.wait(50);
  }
  rig.catchUp();
  assert.deepEqual(untimed(rig.events), [
    "shift press",
    "enter press",
    "enter release",
    "down press",
  ]);
});

test("a spike of noise is no press, even if its end is delivered after the timer", async () => {
  const rig = await bench(A_BUTTON);
  rig.set(5, true);
  rig.isBusy = true;
  rig.wait(0.1);
  rig.set(5, false);
  rig.isBusy = false;
  rig.wait(1000);
  assert.deepEqual(rig.events, []);
});

test("a button that is held from the start gives nothing until its next press", async () => {
  const { set, wait, events } = await bench({ ...A_BUTTON, closedAtStart: [5] });
  wait(2000);
  set(5, false);
  wait(100);
  set(5, true);
  wait(100);
  assert.deepEqual(events, ["2101 enter press"]);
});

test("the options set the times, and the level of a closed switch", async () => {
  const eventsWith = async (options, closedAtStart = []) => {
    const { set, wait, events } = await bench({ ...A_BUTTON, options, closedAtStart });
    set(5, closedAtStart.length === 0);
    wait(550);
    set(5, closedAtStart.length > 0);
    wait(1000);
    return events.map((event) => event.replace(" enter", "")).join();
  };
  assert.equal(await eventsWith({ repeat: false, debounceMs: 0 }), "0 press,550 release");
  assert.equal(
    await eventsWith({ repeat: { afterMs: 300, everyMs: 200 } }),
    "1 press,301 repeat,501 repeat,570 release",
  );
  assert.equal(await eventsWith({ pull: "down" }, [5]), "1 press,501 repeat,570 release");
});

test("a listener that stops the source gets no further event, and leaves no timer", async () => {
  const rig = await bench({ ...A_BUTTON, onEvent: ({ stop }) => stop() });
  rig.isBusy = true;
  rig.bounce(5, true, [[50, 50]]);
  rig.isBusy = false;
  rig.catchUp();
  assert.deepEqual(untimed(rig.events), ["enter press"]);
  assert.deepEqual([rig.timers.size, rig.chips[0].isOpen], [0, false]);
});

for (const halfStep of [false, true]) {
  test(`an encoder counts one step a detent under bounce, halfStep: ${halfStep}`, async () => {
    const turns = fc.array(fc.tuple(fc.boolean(), fc.boolean(), bounces), { maxLength: 12 });
    const property = fc.asyncProperty(turns, async (turns) => {
      const rig = await bench({ encoder: { ...ENCODER, halfStep } });
      let isClosed = false;
      for (const [isClockwise, hesitates, pauses] of turns) {
        const [first, second] = isClockwise ? [20, 21] : [21, 20];
        // The knob is nudged the other way, and falls back.
        if (hesitates) rig.bounce(second, isClosed, [[0, 50]]);
        for (let half = halfStep ? 1 : 0; half < 2; half++) {
          isClosed = !isClosed;
          rig.bounce(first, isClosed, pauses);
          rig.bounce(second, isClosed, pauses);
        }
      }
      const wanted = turns.map(([isClockwise]) => isClockwise ? "down press" : "up press");
      assert.deepEqual(untimed(rig.events), wanted);
    });
    await fc.assert(property, { seed: 12, numRuns: 200 });
  });
}

test("an encoder with a detent at every edge counts each once, however it bounces", async () => {
  const turn = fc.tuple(fc.boolean(), bounces, fc.constantFrom(2, 30), fc.boolean());
  const property = fc.asyncProperty(fc.array(turn, { maxLength: 12 }), async (turns) => {
    const rig = await bench({ encoder: { ...ENCODER, quarterStep: true } });
    const closed = { 20: false, 21: false };
    let wasClockwise;
    for (const [isClockwise, pauses, ms, isBusy] of turns) {
      // A hand cannot turn back within the time that a contact bounces.
      rig.wait(isClockwise === wasClockwise ? ms : 30);
      rig.isBusy = isBusy;
      const line = isClockwise === (closed[20] === closed[21]) ? 20 : 21;
      rig.bounce(line, closed[line] = !closed[line], pauses);
      wasClockwise = isClockwise;
    }
    rig.isBusy = false;
    rig.catchUp();
    rig.wait(20);
    const wanted = turns.map(([isClockwise]) => isClockwise ? "down press" : "up press");
    assert.deepEqual(untimed(rig.events), wanted);
  });
  await fc.assert(property, { seed: 12, numRuns: 200 });
});

test("a turn is fast from its third close detent in one direction, by the edges' own times", async () => {
  const rig = await bench({ encoder: ENCODER });
  const turn = (ms, lines = [20, 21]) => {
    rig.wait(ms);
    for (const isClosed of [true, false]) for (const line of lines) rig.set(line, isClosed);
  };
  for (const ms of [100, 100, 100, 40, 40, 40, 100]) turn(ms);
  turn(40);
  turn(40, [21, 20]);
  rig.isBusy = true;
  for (const ms of [200, 200, 200]) turn(ms);
  rig.catchUp();
  assert.deepEqual([rig.events.length, rig.fastAt], [12, [380, 420]]);
});

test("a knob that starts between two detents gives no step for settling", async () => {
  const { set, events } = await bench({ encoder: ENCODER, closedAtStart: [20, 21] });
  set(20, false);
  set(21, false);
  assert.deepEqual(events, []);
});

test("buttons may be on several chips, and a chip that fails is reported by name", async () => {
  const pins = [{ key: "up", pin: 5 }, { key: "down", pin: { chip: 1, line: 2 } }];
  const { set, wait, events, chips, stop } = await bench({ buttons: pins });
  set(2, true);
  wait(10);
  chips[1].listener.onError(Object.assign(new Error("gone"), { code: "ENODEV" }));
  await stop();
  assert.equal(events[0], "1 down press");
  await fails(Promise.reject(events[1]), "DISCONNECTED", /5, 2 of chip 1: No such device/);
  assert.deepEqual(chips.map(({ chip, isOpen }) => [chip, isOpen]), [[undefined, false], [
    1,
    false,
  ]]);
});

test("wrong buttons and encoders are refused at once, by name", async () => {
  for (
    const [call, message] of [
      [() => buttons(), /pins must be 1 to 64 keys/],
      [() => buttons({}), /pins must be 1 to 64 keys/],
      [() => buttons([5, 6]), /not an array/],
      [() => buttons({ up: 5, down: 5 }), /down must be a pin that up does not have/],
      [() => buttons({ up: "5" }), /up must be a whole number.*not "5"/],
      [() => buttons({ "": 5 }), /each key must be a name/],
      [() => buttons({ up: 5, chip: 1 }), /"chip" is an option/],
      [() => buttons({ up: 5 }, { pullUp: true }), /unknown option "pullUp"/],
      [() => buttons({ up: 5 }, { pull: "high" }), /"up", "down", "none", not "high"/],
      [() => buttons({ up: 5 }, { debounceMs: NaN }), /debounceMs/],
      [() => buttons({ up: 5 }, { repeat: 100 }), /afterMs, everyMs/],
      [() => buttons({ up: 5 }, { repeat: { everyMs: 0 } }), /repeat.everyMs/],
      [() => rotaryEncoder({ a: 20 }), /b must be/],
      [() => rotaryEncoder({ a: 20, b: 21, push: 20 }), /push must be a pin that a does not/],
      [() => rotaryEncoder({ a: 20, b: 21, keys: { left: "x" } }), /clockwise/],
      [() => rotaryEncoder({ a: 20, b: 21, halfStep: 1 }), /halfStep/],
      [() => rotaryEncoder({ a: 20, b: 21, halfStep: true, quarterStep: true }), /not both/],
    ]
  ) await fails(call, "INVALID_ARGUMENT", message);
  assert.equal(typeof buttons({ repeat: 5 }).listen, "function");
});
