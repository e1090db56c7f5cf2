import assert from "node:assert/strict";
import { test } from "node:test";
import { chosenSettings } from "../../cli/plumbing/settings.ts";
import { deviceNamed } from "../../connect.ts";

test("--backlight on GPIO needs a pin, unless the display lights itself", () => {
  const flags = new Map([["gpio", ""], ["backlight", "off"]]);
  assert.throws(() => chosenSettings(flags, deviceNamed("16x2")), /needs --backlight-pin/);
  assert.doesNotThrow(() => chosenSettings(flags, deviceNamed("ws0010-16x2")));
});
