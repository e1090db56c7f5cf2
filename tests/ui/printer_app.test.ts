// One app that uses parts, big digits, pages, a menu and a pop-up together, as docs/apps.md shows.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bigDigits, field, gauge, scroll } from "../../mod.ts";
import { menu, pages } from "../../ui/mod.ts";
import { openKeyed } from "../support/keyed.ts";

function printerPanel(lcd) {
  const bed = { label: "Bed", type: "number", value: 60, min: 0, max: 95, step: 5 };
  const job = { label: "Job", type: "text", value: "Bénchy_0.2mm_PLA_draft" };
  const pause = { label: "Pause", action: () => lcd.layer({ ms: 1000 }).show("Paused") };
  const screens = pages(lcd, [
    () => [[scroll(job.value)], [gauge(0.5), field("50%", { width: 4, align: "right" })]],
    () => bigDigits(String(bed.value), { rows: lcd.rows }),
  ], { everyMs: Infinity });
  lcd.onKey(async ({ key, type }) => {
    if (key !== "enter" || type !== "press") return;
    await menu(lcd, [bed, job, pause], { timeoutMs: 5000 }).closed;
    screens.update();
  });
  return { job };
}

for (const [cols, height] of [[8, 2], [16, 2], [20, 4]]) {
  test(`a printer's panel works by keys on ${cols}x${height}, and through a loose wire`, async () => {
    const { lcd, wire, rows, press } = await openKeyed(cols, height);
    const { job } = printerPanel(lcd);
    assert.deepEqual((await rows()).slice(0, 2), [
      job.value.slice(0, cols),
      "█".repeat(cols / 2 - 2).padEnd(cols - 3) + "50%",
    ]);
    assert.notEqual((await rows(2000))[0], job.value.slice(0, cols));

    await press("right enter");
    wire.unplug();
    await press("enter up enter down enter 2 enter down");
    wire.plug();
    assert.equal((await rows(3000)).find((row) => row.startsWith(">")).slice(0, 6), ">Pause");
    assert.equal(job.value, "Bénchy_0.2mm_PLA_draft2");
    assert.equal((await press("enter"))[0], "Paused");

    const expected = await openKeyed(cols, height);
    await expected.lcd.show(bigDigits("65", { rows: height }));
    assert.deepEqual(await rows(6000), await expected.rows());
  });
}
