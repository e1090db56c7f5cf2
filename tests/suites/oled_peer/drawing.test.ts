// A driver that we did not write, on our emulator. It uses the horizontal mode, which ours never does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ssd1306 } from "../../../mod.ts";
import { emulator } from "../../../transports/memory.ts";
import { FONT, peerOn } from "./peer.ts";

for (
  const size of [{ width: 128, height: 64 }, { width: 128, height: 32 }, { width: 96, height: 16 }]
) {
  test(`oled-i2c-bus draws text, a line and single dots at ${size.width}x${size.height}`, async () => {
    const device = emulator(ssd1306(size));
    const { oled, busBytes } = peerOn(device, size);
    oled.clearDisplay(false);
    oled.update();
    await busBytes();
    oled.setCursor(0, 8);
    oled.writeString(FONT, 1, "HELLO", 1, false);
    await busBytes();
    assert.deepEqual([device.backlight, device.lines()[1].trim()], [true, "HELLO"]);

    oled.drawLine(3, 0, size.width - 1, size.height - 1, 1);
    await busBytes();
    oled.drawPixel([[size.width - 1, 0, 1], [0, size.height - 1, 1]]);
    await busBytes();
    const meant = Array.from(
      { length: size.height },
      (_, y) =>
        Array.from(
          { length: size.width },
          (_, x) => ".#"[oled.buffer[(y >> 3) * size.width + x] >> (y & 7) & 1],
        ).join(""),
    );
    assert.ok(meant[0].endsWith("#") && meant.at(-1).startsWith("#"));
    assert.deepEqual([device.dots, device.violations], [meant, []]);
    oled.turnOffDisplay();
    assert.equal(device.backlight, false);
  });
}
