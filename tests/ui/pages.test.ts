import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { gauge, scroll } from "../../mod.ts";
import { pages } from "../../ui/mod.ts";
import { fails } from "../support/helpers.ts";
import { openKeyed } from "../support/keyed.ts";

const named = (...names) => names.map((name) => () => name);
const broken = () => {
  throw new Error("No sensor");
};

test("pages take turns, and the app beneath comes back", async () => {
  const { lcd, rows } = await openKeyed();
  const shown = pages(lcd, [() => "One", () => ["Two", [2, gauge(1)]]], { everyMs: 3000 });
  assert.deepEqual(await rows(2900), ["One", ""]);
  assert.deepEqual(await rows(200), ["Two", `2${"█".repeat(15)}`]);
  assert.deepEqual([await rows(3000), shown.index], [["One", ""], 0]);
  await shown.close();
  await shown.closed;
  shown.update();
  assert.deepEqual(await rows(10_000), ["App", ""]);
});

test("arrows turn the pages and start a whole turn; other keys pass through", async () => {
  const { lcd, rows, press } = await openKeyed();
  const passed = [];
  lcd.onKey(({ key, type }) => type === "press" && passed.push(key));
  const shown = pages(lcd, named("A", "B", "C"), { everyMs: 3000 });
  await rows(2500);
  assert.equal((await press("right"))[0], "B");
  assert.equal((await rows(2500))[0], "B");
  assert.equal((await press("left up enter"))[0], "C");
  assert.equal((await press("down"))[0], "A");
  shown.goTo(2);
  assert.deepEqual([(await rows())[0], passed], ["C", ["enter"]]);
});

test("the page on show is rendered again each second, in its box", async () => {
  const { lcd, rows } = await openKeyed();
  let count = 0;
  const shown = pages(lcd, [() => `${count++}`, broken], { everyMs: Infinity, row: 1, col: 2 });
  assert.deepEqual(await rows(3500), ["App", "  3"]);
  shown.update();
  assert.deepEqual(await rows(), ["App", "  4"]);
});

test("a page that throws, rejects or gives no rows is reported once, and skipped", async () => {
  const { lcd, rows, press, errors } = await openKeyed();
  const rejects = () => Promise.reject(new Error("No network"));
  pages(lcd, [() => "A", broken, rejects, () => ({}), () => "E"], { everyMs: 1000 });
  assert.equal((await rows(1100))[0], "E");
  assert.equal((await press("left"))[0], "A");
  await rows(20_000);
  assert.equal(errors.length, 3, errors.join("\n"));
  assert.match(errors.join("\n"), /No sensor.*\n.*No network.*\n.*an object/);
});

test("pages that all fail do not spin, and show once they work", async () => {
  const { lcd, rows } = await openKeyed();
  let works = false;
  pages(lcd, [broken, () => works ? "Back" : broken()], { everyMs: 1000 });
  assert.equal((await rows(5000))[0], "App");
  works = true;
  assert.equal((await rows(1100))[0], "Back");
});

test("a slow page is not asked twice, and is not drawn over a later one", async () => {
  const { lcd, rows, press } = await openKeyed();
  const answers = [];
  pages(lcd, [() => new Promise((resolve) => answers.push(resolve)), () => "B"]);
  await rows(3000);
  await press("right");
  answers[0]("Late");
  assert.deepEqual([(await rows())[0], answers.length], ["B", 1]);
});

test("pages go on through an unplugging, and end with the display", async () => {
  const { lcd, wire, rows, errors } = await openKeyed();
  const shown = pages(lcd, named("A", "B"), { everyMs: 10_000 });
  await rows();
  wire.unplug();
  await rows(11_000);
  wire.plug();
  assert.equal((await rows(6000))[0], "B");
  assert.ok(errors.length > 0, "The fault was not reported");
  await lcd.close();
  await shown.closed;
});

test("wrong arguments are refused by name", async () => {
  const { lcd } = await openKeyed();
  const refused = (call, pattern) => fails(call, "INVALID_ARGUMENT", pattern);
  await refused(() => pages(lcd, []), /renders must be an array of one/);
  await refused(() => pages(lcd, [broken, "B"]), /renders\[1\] must be a function, not "B"/);
  await refused(() => pages(lcd, named("A"), { everyMs: 0 }), /everyMs .* not 0/);
  await refused(() => pages(lcd, named("A"), { every: 5 }), /"every".*everyMs/);
  await refused(() => pages(lcd, named("A"), { row: 2 }), /row/);
  await refused(() => pages(undefined, named("A")), /an open display/);
  await refused(() => pages(lcd, named("A")).goTo(1), /index .* 0 to 0, not 1/);
});

test("a page that is slower than its turn is reported once", async () => {
  const { lcd, rows, errors } = await openKeyed();
  const after = (ms, page) => () => new Promise((resolve) => lcd.after(ms, () => resolve(page)));
  pages(lcd, [() => 1, after(3200, "Slow"), after(2500, "In time")], { everyMs: 3000 });
  assert.deepEqual([await rows(8000), await rows(900)], [["1", ""], ["In time", ""]]);
  await rows(60_000);
  assert.equal(errors.length, 1);
  assert.match(errors[0], /renders\[1\] did not answer within its turn of 3000 ms/);
});

test("a page that gives nothing is skipped either way, with no error", async () => {
  const { lcd, rows, press, errors } = await openKeyed();
  const renders = [() => null, () => "A", () => false, () => Promise.resolve(), () => 0];
  const shown = pages(lcd, renders, { everyMs: 1000 });
  assert.deepEqual([(await rows())[0], (await rows(1100))[0], shown.index], ["A", "0", 4]);
  assert.deepEqual([(await press("left"))[0], (await press("left"))[0], errors], ["A", "0", []]);
});

test("a page goes when it has nothing more to show, even if it was the only one", async () => {
  const { lcd, rows, errors } = await openKeyed();
  const texts = ["Alert", "Home"];
  pages(lcd, [() => texts[0], () => texts[1], broken], { everyMs: Infinity });
  for (const now of [["Alert", "Home"], [null, "Home"], [null, null], ["Again", null]]) {
    texts.splice(0, 2, ...now);
    assert.equal((await rows(1100))[0], now[0] ?? now[1] ?? "App");
  }
  assert.deepEqual(errors, ["pages: renders[2] threw: No sensor"]);
});

test("however update() and answers interleave, the newest answer shows", async () => {
  const calls = fc.array(fc.tuple(fc.nat(300), fc.nat(900)), { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(calls, async (calls) => {
    const { lcd, rows } = await openKeyed();
    let [asked, newest, delay] = [0, 0, 0];
    const page = async () => {
      const call = ++asked;
      await new Promise((resolve) => lcd.after(delay, resolve));
      newest = Math.max(newest, call);
      return call;
    };
    const shown = pages(lcd, [page], { everyMs: Infinity, refreshMs: Infinity });
    await rows(50);
    for (const [pause, ms] of [...calls, [1000, 0]]) {
      await rows(pause);
      assert.equal(lcd.lines()[0].trim(), `${newest}`);
      delay = ms;
      shown.update();
    }
  });
  await fc.assert(property, { seed: 19, numRuns: 30 });
});

test("a page that hangs once it is on show is reported by name, and asked again", async () => {
  for (const everyMs of [Infinity, 600_000, 5000]) {
    const { lcd, rows, errors } = await openKeyed();
    let calls = 0;
    const page = () => ++calls === 2 ? new Promise(() => {}) : calls > 2 ? "New" : "Old";
    pages(lcd, [() => null, page], { everyMs });
    assert.equal((await rows(32_000))[0], "New");
    assert.equal(errors.length, 1);
    assert.match(errors[0], /renders\[1\] did not answer within/);
  }
});

test("a scroll that is longer than its page's turn is seen to its end", async () => {
  for (const everyMs of [1000, 5000]) {
    const { lcd, rows } = await openKeyed();
    let count = 0;
    const long = (letters) => () => [scroll(`${count++ % 10} ${letters}`)];
    const [small, capital] = ["abcdefghijklmnopqrstuvwxyz.,:;!?+=#%", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
    pages(lcd, [long(small), long(capital)], { everyMs });
    let seen = "";
    for (let step = 0; step < 160; step++) seen += (await rows(250))[0];
    assert.deepEqual([...small + capital].filter((letter) => !seen.includes(letter)), []);
  }
});

test("while every page is skipped, the arrows reach the app, and the pages keep their depth", async () => {
  const { lcd, rows, press } = await openKeyed();
  const heard = [];
  let text = "Hot";
  lcd.onPress((key) => void heard.push(key));
  pages(lcd, [() => text, () => false]);
  lcd.layer({ row: 1 }).show("Above");
  assert.deepEqual(await press("up"), ["Hot", "Above"]);
  text = null;
  assert.deepEqual([await rows(1100), await press("down")], [["App", "Above"], ["App", "Above"]]);
  text = "Hot";
  assert.deepEqual([await rows(1100), heard], [["Hot", "Above"], ["down"]]);
});
