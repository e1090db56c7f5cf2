// What the links make of back ends: foreign promises, limits of length, noise and advice.
import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { LCD0821, MOI_AL202C, MOP_AL242A, openDisplay } from "../../mod.ts";
import { GPIO, I2C, SERIAL } from "../../transports/backends/remedies.ts";
import { remedyFor } from "../../transports/backends/system_error.ts";
import { gpio } from "../../transports/gpio.ts";
import { i2c } from "../../transports/i2c.ts";
import { I2cDevice } from "../../transports/links/i2c_device.ts";
import { emulator } from "../../transports/memory.ts";
import { serial } from "../../transports/serial.ts";
import { trimmed } from "../support/displays.ts";
import { fails } from "../support/helpers.ts";

const FOREIGN = runInNewContext("({ Promise, Error, Uint8Array })");

/** Ways to do `work` a little later. A caller that does not wait for it finds it undone. */
const THENABLES = {
  "a promise of another realm": (work) =>
    new FOREIGN.Promise((resolve) => setTimeout(resolve, 0)).then(work),
  "a bare thenable": (work) => ({
    then: (resolve, reject) =>
      void new Promise((resolve) => setTimeout(resolve, 0)).then(work).then(resolve, reject),
  }),
};

for (const [kind, later] of Object.entries(THENABLES)) {
  for (const [wire, profile, type] of [["I²C", MOI_AL202C, 0x50], ["serial", LCD0821, 0x01]]) {
    test(`a back end for ${wire} may return ${kind} from every call`, async () => {
      const device = emulator(profile);
      let [failure, isClosed] = [undefined, false];
      const port = {
        write: (...args) =>
          later(() => {
            if (failure) throw failure;
            device.feed(args.at(-1));
          }),
        read: () => later(() => FOREIGN.Uint8Array.from(device.takeReply())),
        drain: () => later(() => {}),
        close: () => later(() => isClosed = true),
      };
      const backend = { open: () => later(() => port) };
      const transport = wire === "I²C"
        ? i2c({ bus: 1, backend })
        : serial({ path: "port", backend });
      const lcd = await openDisplay(profile, transport, { onError() {} });
      await lcd.show(["late"]);
      assert.deepEqual(trimmed(device), ["late", ""]);
      assert.equal(await lcd.native.readModuleType(), type);
      failure = new FOREIGN.Error("the cable is on fire");
      await fails(lcd.show(["lost"]), "DISCONNECTED", /the cable is on fire/);
      await lcd.close();
      assert.equal(isClosed, true);
    });
  }

  test(`a back end for GPIO may return ${kind} from open and close`, async () => {
    let [writes, isClosed] = [0, false];
    const lines = { write: () => void writes++, close: () => later(() => isClosed = true) };
    const backend = { open: () => later(() => lines) };
    const lcd = await openDisplay(
      MOP_AL242A,
      gpio({ rs: 1, enable: 2, data: [3, 4, 5, 6], backend }),
    );
    await lcd.close();
    assert.deepEqual([writes > 0, isClosed], [true, true]);
  });
}

/** A device on an adapter that fails with `code` on a message of more than `limit` bytes. */
function onAdapter(limit, code, declared) {
  const tried = [];
  const sent = [];
  const write = (_, bytes) => {
    tried.push(bytes.length);
    if (bytes.length > limit) throw Object.assign(new Error("too long"), { code });
    sent.push([...bytes]);
  };
  const port = { write, close() {}, maxMessageBytes: declared };
  return { device: new I2cDevice(port, 1, 0x27, ""), tried, sent };
}

const BYTES = Uint8Array.from({ length: 100 }, (_, index) => index);

for (const code of ["EOPNOTSUPP", "EINVAL", "EMSGSIZE"]) {
  test(`after ${code}, messages shrink, keep their prefix, and lose or repeat no byte`, async () => {
    for (let limit = 2; limit <= 101; limit++) {
      const { device, tried, sent } = onAdapter(limit, code);
      await device.writeAll(BYTES, [0xaa]);
      assert.ok(sent.every(([prefix]) => prefix === 0xaa));
      assert.deepEqual(sent.flatMap((message) => message.slice(1)), [...BYTES]);
      tried.length = 0;
      await device.writeAll(BYTES, [0xaa]);
      assert.ok(Math.max(...tried) <= limit, "The limit must be remembered");
    }
  });
}

test("a declared limit is kept from the first message on", async () => {
  const { device, tried } = onAdapter(Infinity, "", 60);
  await device.writeAll(BYTES);
  assert.deepEqual(tried, [60, 40]);
});

test("a message is not sent again after a refusal that is not about its length", async () => {
  const { device, tried } = onAdapter(0, "EREMOTEIO");
  await fails(device.writeAll(BYTES), "NO_ACK");
  assert.deepEqual(tried, [100]);
});

test("an adapter that takes no message at all is UNSUPPORTED", () =>
  fails(onAdapter(0, "EOPNOTSUPP").device.writeAll(BYTES), "UNSUPPORTED", /another bus/));

const serialLink = (read) =>
  serial({ path: "port", backend: { open: () => ({ write() {}, read, close() {} }) } }).open(
    LCD0821,
  );

test("a flood of noise throws nothing, and little of it is kept before a key", async () => {
  const waiting = [new Uint8Array(1_000_000), Uint8Array.of(0x41)];
  const link = await serialLink(() => waiting.shift() ?? new Uint8Array());
  assert.deepEqual([...await link.read(1, 0)], [0]);
  const rest = await link.read(256, 0);
  assert.deepEqual([rest.length, rest.at(-1)], [255, 0x41]);
});

test("on a line that never falls silent, reading and discarding both end", async () => {
  const link = await serialLink(() => new Uint8Array(256).fill(7));
  await link.discardInput();
  assert.deepEqual([...await link.read(2, 0)], [7, 7]);
});

test("a read with no time to wait looks at the port once", async () => {
  let looks = 0;
  const link = await serialLink(() => (looks++, new Uint8Array()));
  assert.deepEqual([(await link.read(8, 0)).length, looks], [0, 1]);
});

test("in a container the first advice is to pass the device in, and elsewhere it is not given", () => {
  for (
    const [diagnosis, path] of [[I2C, "/dev/i2c-3"], [SERIAL, "/dev/ttyACM0"], [
      GPIO,
      "/dev/gpiochip4",
    ]]
  ) {
    const advice = (code, isInside) => remedyFor(code, diagnosis, path, () => isInside);
    const passIn = `This is a container: pass the device in (docker run --device ${path}`;
    assert.ok(advice("NOT_FOUND", true).startsWith(`${passIn})`));
    assert.ok(advice("PERMISSION", true).startsWith(`${passIn} --group-add `));
    assert.doesNotMatch(advice("BUSY", true), /container/);
    for (const code of ["NOT_FOUND", "PERMISSION"]) {
      assert.doesNotMatch(advice(code, false), /container/);
    }
  }
});

for (const [wire, profile] of [["I²C", MOI_AL202C], ["serial", LCD0821]]) {
  test(`on ${wire}, a call that a signal interrupts is made again`, async () => {
    const device = emulator(profile);
    let calls = 0;
    const interrupted = (work) => (...args) => {
      const error = new Error("Error: Interrupted system call, cannot drain");
      if (++calls % 3 === 1) throw error;
      return calls % 3 === 2 ? Promise.reject(error) : work(...args);
    };
    const port = {
      write: interrupted((...args) => device.feed(args.at(-1))),
      read: interrupted(() => Uint8Array.from(device.takeReply())),
      drain: interrupted(() => {}),
      close() {},
    };
    const backend = { open: () => port };
    const transport = wire === "I²C" ? i2c({ bus: 1, backend }) : serial({ path: "port", backend });
    await using lcd = await openDisplay(profile, transport);
    await lcd.show(["signal"]);
    await lcd.native.readModuleType();
    assert.deepEqual([trimmed(device), device.violations], [["signal", ""], []]);
  });
}
