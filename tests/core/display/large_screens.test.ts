import assert from "node:assert/strict";
import { test } from "node:test";
import { gauge, scroll } from "../../../mod.ts";
import { open, trimmed } from "../../support/displays.ts";
import { altered, OF_DOTS, WITH_GLYPHS } from "../../support/plug_ins.ts";

for (const kind of [WITH_GLYPHS, OF_DOTS]) {
  test(`${kind.name}: calls, parts and layers reach all of 16 rows and 80 columns`, async () => {
    const profile = altered(kind, () => ({}), { cols: 80, rows: 16 });
    const { lcd, wire, errors } = await open(profile, { overflow: "scroll" });
    const rows = Array.from({ length: 16 }, (_, row) => `Row ${row}`);
    await lcd.show(rows.join("\n")).at(15, 78).write("ab\nlast");
    const wanted = [...rows.slice(1, 15), `${"Row 15".padEnd(78)}ab`, "last"];
    assert.deepEqual(trimmed(wire), wanted);

    const corner = lcd.layer({ row: 14, col: 76, ms: 1000 });
    await corner.show([gauge(1), scroll("012345", { pauseMs: 0, stepMs: 500 })]);
    await wire.advance(700);
    assert.deepEqual(wire.lines().slice(14).map((row) => row.slice(76)), ["████", "1234"]);
    await wire.advance(500);
    assert.deepEqual([trimmed(wire), trimmed(lcd)], [wanted, wanted]);

    await lcd.close({ show: rows });
    assert.deepEqual([trimmed(wire), errors], [rows, []]);
  });
}
