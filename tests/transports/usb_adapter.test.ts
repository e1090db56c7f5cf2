// Which port is taken for a USB adapter after things have been plugged about.
import assert from "node:assert/strict";
import { test } from "node:test";
import { AdapterFollower } from "../../transports/links/usb_adapter.ts";

const FTDI = { idVendor: "0403", idProduct: "6001", serial: "A1" };
const CH340 = { idVendor: "1a86", idProduct: "7523" };
const at = (socket, adapter) => ({ ...adapter, busnum: "1", devpath: `1.${socket}` });

/** Opens port 0 of `before`, and gives the number of the port that is taken among `after`. */
function portTaken(before, after, family = "ttyUSB") {
  let ports = before;
  // A ttyUSB's device lies one folder deeper than a ttyACM's.
  const up = family === "ttyUSB" ? "/.." : "";
  const read = (path) => {
    const [, index, rest, name] = /(\d+)\/device(.*)\/(\w+)$/.exec(path);
    const folder = { bInterfaceNumber: up, port_number: "" }[name] ?? `${up}/..`;
    return rest === folder ? ports[index]?.[name] : undefined;
  };
  const follower = new AdapterFollower(`/dev/${family}0`, read);
  follower.opened(follower.currentPath());
  ports = after;
  try {
    return Number(follower.currentPath().replace(`/dev/${family}`, ""));
  } catch (error) {
    return error.code;
  }
}

const channel = (number) => at(1, { ...FTDI, bInterfaceNumber: `0${number}` });

for (
  const [what, before, after, wanted] of [
    ["back in its socket under a new name", [at(1, CH340)], [null, at(1, CH340)], 1],
    ["with a serial number, in another socket", [at(1, FTDI)], [null, null, at(3, FTDI)], 2],
    ["with none, in another socket under its old name", [at(1, CH340)], [at(2, CH340)], 0],
    [
      "with none, in another socket under a new name",
      [at(1, CH340)],
      [null, at(2, CH340)],
      "NOT_FOUND",
    ],
    [
      "having swapped names with a twin",
      [at(1, CH340), at(2, CH340)],
      [at(2, CH340), at(1, CH340)],
      1,
    ],
    [
      "away, with a twin of the same serial number",
      [at(1, FTDI), at(2, FTDI)],
      [at(2, FTDI)],
      "NOT_FOUND",
    ],
    ["away, with a stranger under its name", [at(1, FTDI)], [at(2, CH340)], "NOT_FOUND"],
    ["replaced by another in its socket", [at(1, FTDI)], [at(1, CH340)], 0],
    ["with two ports", [channel(0), channel(1)], [null, channel(1), channel(0)], 2],
    ["that sysfs says nothing of", [], [null, at(1, FTDI)], 0],
  ]
) {
  test(`an adapter ${what}: ${wanted}`, () => {
    for (const family of ["ttyUSB", "ttyACM"]) {
      assert.equal(portTaken(before, after, family), wanted);
    }
  });
}
