// Parts and layers against a plain model of strings, on every size, with faults mixed in.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { bar, field, gauge, scroll } from "../../../mod.ts";
import { forAll, MODELS, open, PANELS } from "../../support/displays.ts";
import { textOf } from "../../support/grid.ts";

/** Every step of a scroll, and every time limit, is a whole number of these. */
const TICK_MS = 100_000;
const MOTION = { stepMs: TICK_MS, pauseMs: 0, gap: 2 };

const text = textOf([..."ab Zä"], 12);
const width = fc.option(fc.nat(9), { nil: undefined });
const part = fc.oneof(
  text,
  fc.nat(999),
  fc.record({
    kind: fc.constant("field"),
    text,
    width,
    align: fc.constantFrom("left", "center", "right"),
  }),
  fc.record({ kind: fc.constant("scroll"), text: fc.constantFrom("0123456789", "xyz"), width }),
  fc.record({ kind: fc.constant("gauge"), fraction: fc.constantFrom(0, 0.31, 0.5, 1), width }),
);

function toPart(part) {
  const { kind, text, width, align, fraction } = part;
  if (kind === "field") return field(text, { width, align });
  if (kind === "scroll") return scroll(text, { width, ...MOTION });
  return kind === "gauge" ? gauge(fraction, { width }) : part;
}

/** Gives each part of a row its width. `before` are the parts that the row had until now. */
function arrange(parts, cols, before, now) {
  const row = parts.map((part) =>
    part.kind ? { ...part } : { kind: "field", text: `${part}`, width: `${part}`.length }
  );
  const sharers = row.filter((part) => part.width === undefined);
  const spare = cols - row.reduce((sum, part) => sum + (part.width ?? 0), 0);
  for (const part of sharers) part.width = 0;
  for (let cell = 0; cell < spare && sharers.length > 0; cell++) {
    sharers[cell % sharers.length].width++;
  }
  let col = 0;
  const moving = before.filter((part) => part.since !== undefined);
  for (const part of row) {
    col += part.width = Math.min(part.width, cols - col);
    if (part.kind !== "scroll" || part.text.length <= part.width || part.width === 0) continue;
    const same = moving.findIndex((old) => old.text === part.text);
    part.since = same < 0 ? now : moving.splice(same, 1)[0].since;
  }
  return row;
}

function textOfPart({ kind, text, width, align, fraction, since }, now) {
  if (kind === "gauge") return bar(fraction, width);
  if (since !== undefined) {
    const start = (now - since) % (text.length + MOTION.gap);
    return `${text}  ${text}`.slice(start, start + width);
  }
  const spare = Math.max(0, width - text.length);
  const indent = align === "right" ? spare : align === "center" ? Math.floor(spare / 2) : 0;
  return (" ".repeat(indent) + text).padEnd(width).slice(0, width);
}

function glassOf(boxes, now) {
  const glass = [];
  for (const box of boxes.filter(({ lines, until }) => lines && !(until <= now))) {
    for (let row = 0; row < box.rows; row++) {
      const text = (box.lines[row] ?? []).map((part) => textOfPart(part, now)).join("");
      (glass[box.row + row] ??= []).splice(box.col, box.cols, ...text.padEnd(box.cols));
    }
  }
  return glass.map((cells) => cells.join(""));
}

const step = (kind, ...rest) => fc.tuple(fc.constant(kind), ...rest);
const drawing = step("line", fc.nat(), fc.nat(), fc.array(part, { maxLength: 4 }));
const STEPS = fc.array(
  fc.oneof(
    ...[drawing, drawing, drawing, step("tick"), step("close", fc.nat())],
    step("layer", fc.array(fc.nat(), { minLength: 4, maxLength: 4 }), fc.nat(3)),
    step("fault", fc.constantFrom(["unplug"], ["refuse", { after: 3, count: 9 }], ["powerCycle"])),
  ),
  { maxLength: 30, size: "max" },
);

for (const profile of [...MODELS, ...PANELS]) {
  test(`${profile.name}: the glass is what a plain model of parts and layers gives`, () =>
    forAll([STEPS], async (steps) => {
      const wiring = profile.interfaces.includes("i2c") ? { wire: "i2c" } : {};
      const { lcd, wire } = await open(profile, {}, wiring);
      const boxes = [{ row: 0, col: 0, rows: lcd.rows, cols: lcd.cols, lines: [], surface: lcd }];
      let [now, isHealthy] = [0, true];
      const pick = (choice) => {
        const live = boxes.filter(({ until }) => !(until <= now));
        return live[choice % live.length];
      };
      const actions = {
        line(choice, rowChoice, parts) {
          const box = pick(choice);
          const row = rowChoice % box.rows;
          if (!box.lines && box.ticks > 0) box.until = now + box.ticks;
          box.lines ??= [];
          box.lines[row] = arrange(parts, box.cols, box.lines[row] ?? [], now);
          return box.surface.line(row, parts.map(toPart));
        },
        layer([a, b, c, d], ticks) {
          const [row, col] = [a % lcd.rows, b % lcd.cols];
          const box = { row, col, rows: 1 + c % (lcd.rows - row), cols: 1 + d % (lcd.cols - col) };
          const ms = ticks > 0 ? ticks * TICK_MS : undefined;
          boxes.push({ ...box, ticks, surface: lcd.layer({ ...box, ms }) });
        },
        close(choice) {
          const box = pick(choice);
          if (box === boxes[0]) return;
          box.until = now;
          return box.surface.close();
        },
        fault([name, options]) {
          wire[name](options);
          isHealthy = false;
        },
        async tick() {
          wire.clearFaults();
          wire.plug();
          // The wire's own time adds up to far less than a tick, so no timer slips into the next.
          await wire.advance(TICK_MS + 1);
          now++;
          if (!isHealthy) await lcd.refresh();
          isHealthy = true;
        },
      };
      for (const [kind, ...args] of [...steps, ["tick"]]) {
        await actions[kind](...args)?.catch((error) => assert.ok(!isHealthy, error));
        assert.deepEqual(lcd.lines(), glassOf(boxes, now));
        if (isHealthy) assert.deepEqual(wire.lines(), glassOf(boxes, now));
      }
      await lcd.close();
    }, 25));
}
