import assert from "node:assert/strict";
import { test } from "node:test";
import { connect } from "../../connect.ts";
import { withGlass } from "./support/glass.ts";
import { BACKEND } from "./support/kernel.ts";
import { WIRINGS } from "./support/wirings.ts";

const URLS = {
  "MOI-AL202C on I²C": "i2c:1?device=moi-al202c",
  "LCD0821 on a UART": "serial:/dev/ttyS1?device=lcd0821&baudRate=19200",
  "MOP on 4-bit GPIO": "gpio:?device=24x2&rs=25&enable=24&data=23,17,18,22",
  "MOP on an MCP23008 backpack": "backpack:1?device=24x2&address=0x27&board=adafruit",
};

for (const [name, url] of Object.entries(URLS)) {
  test(`${name}: connect draws through its URL`, () =>
    withGlass(WIRINGS[name], async ({ look, shows }) => {
      const lcd = await connect(`${url}&backend=${BACKEND}`);
      await lcd.show(["Grüße", "-5°C"]);
      await lcd.close();
      await shows(["Grüße", "-5°C"]);
      assert.deepEqual(look().violations, []);
    }));
}
