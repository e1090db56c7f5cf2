// Checked by the compiler and never run. The display takes each call that compiles here, and
// refuses each one that does not: see missing_values.test.ts and parts.test.ts in tests/core/scene.
import { bar, field, gauge, MOI_AL202C, openDisplay, scroll, sparkline } from "../../mod.ts";
import { memory } from "../../transports/memory.ts";

const lcd = await openDisplay(MOI_AL202C, memory());
const song: { id: number; title?: string; progress: number | null } = JSON.parse("{}");
const isHot = Math.random() > 0.5;

lcd.write(42).line(0, song.title).line(1, [isHot && "HOT", null, field(song.title)]);
lcd.show([isHot && [gauge(song.progress)], scroll(song.title, { key: song.id })]).show(song.title);
lcd.show([bar(song.progress, 4), sparkline([1, song.progress, undefined])]);
lcd.layer().marquee(0, song.title);
await lcd.close({ show: ["Bye", song.title] });

// @ts-expect-error true is no text
lcd.line(0, [isHot]);
// @ts-expect-error a part has no place at the cursor
lcd.write(gauge(1));
// @ts-expect-error a row holds no rows
lcd.line(0, [["a"]]);
// @ts-expect-error only field, scroll and gauge make parts
lcd.line(0, { kind: "field" });
// @ts-expect-error a part holds no part
field(gauge(1));
// @ts-expect-error a marquee has no key
lcd.marquee(0, "text", { key: 1 });
