// A keypad on a serial line is read when a byte comes, and hardly at all while none does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LK204_25, openDisplay } from "../../../mod.ts";
import { memory } from "../../../transports/memory.ts";

/** A serial link that can tell of input. `act` works the keypad, and then tells. */
async function openWatched({ canWatch = true } = {}) {
  const wire = memory({ timers: "manual", wire: "serial" });
  const line = { reads: 0, watches: 0 };
  const lcd = await openDisplay(LK204_25, {
    clock: wire.clock,
    async open(profile) {
      const link = await wire.open(profile);
      return {
        ...link,
        read: (...args) => (line.reads++, link.read(...args)),
        watchInput(listener) {
          if (!canWatch) return;
          line.watches++;
          line.listener = listener;
          return () => line.listener = undefined;
        },
      };
    },
  }, { onError() {} });
  const heard = [];
  const stop = lcd.onKey(({ key, type }) => void heard.push(`${key} ${type}`));
  await wire.advance(100);
  const act = async (method, key, ms = 0) => {
    wire.emulator[method](key);
    line.listener?.();
    await wire.advance(ms);
    return heard.splice(0).join();
  };
  const readsIn = async (ms) => {
    line.reads = 0;
    await wire.advance(ms);
    return line.reads;
  };
  return { lcd, wire, line, act, readsIn, stop };
}

test("a key is heard as its byte comes, and an idle line is read once a second", async () => {
  const { act, readsIn, stop, line } = await openWatched();
  assert.equal(await readsIn(10_000), 10);
  assert.equal(await act("pressKey", "A"), "A press");
  assert.equal(await act("releaseKey", "A"), "A release");
  assert.equal(line.watches, 1);
  const { listener } = line;
  stop();
  listener();
  assert.deepEqual([line.listener, await readsIn(10_000)], [undefined, 0]);
});

test("a byte that comes during a poll is not left for the next second", async () => {
  const { lcd, wire, line } = await openWatched();
  const heard = [];
  lcd.onKey(({ type }) => {
    if (heard.push(type) > 1) return;
    wire.emulator.releaseKey("A");
    line.listener();
  });
  wire.emulator.pressKey("A");
  line.listener();
  await wire.advance(0);
  assert.deepEqual(heard, ["press", "release"]);
});

test("a held key repeats on time, and the polls end with its repeats", async () => {
  const { act, readsIn } = await openWatched();
  assert.equal(await act("pressKey", "B", 760), "B press,B repeat,B repeat");
  await readsIn(10_000);
  assert.equal(await readsIn(5000), 5);
});

test("after a query, a refresh or a reconnect, keys come as promptly as before", async () => {
  const { lcd, wire, act, line } = await openWatched();
  for (
    const disturb of [
      () => lcd.native.readModuleType(),
      () => lcd.refresh(),
      () => (wire.unplug(), lcd.show("x").catch(() => wire.plug()).then(() => lcd.refresh())),
    ]
  ) {
    await disturb();
    await wire.advance(60);
    assert.equal(await act("pressKey", "C"), "C press");
    await act("releaseKey", "C");
  }
  assert.equal(line.watches, 2);
});

test("a line that cannot tell of input is read every 25 ms", async () => {
  const { readsIn, act } = await openWatched({ canWatch: false });
  assert.equal(await readsIn(1000), 40);
  assert.equal(await act("pressKey", "A", 25), "A press");
});
