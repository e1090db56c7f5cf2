// The Linux back ends lay out structures by hand. Here each architecture's own compiler checks every
// number against the kernel's headers, so nothing has to run on that architecture.
import assert from "node:assert/strict";
import { test } from "node:test";
import { AIOCB } from "../../../transports/backends/libc/deno_ffi.ts";
import * as libc from "../../../transports/backends/libc/libc.ts";
import * as gpio from "../../../transports/backends/linux/gpio_abi.ts";
import { I2C_SLAVE } from "../../../transports/backends/linux/i2c.ts";
import { SPEEDS, TERMIOS, TTY } from "../../../transports/backends/linux/serial.ts";
import { ERRNOS } from "../../../transports/backends/system_error.ts";
import { run } from "../../support/helpers.ts";

const COMPILERS = {
  "32-bit ARM": "arm-linux-gnueabihf-gcc",
  arm64: "aarch64-linux-gnu-gcc",
  "x86-64": "gcc",
};

/** Pairs each key of a table with its C expression. A key without one fails to compile. */
function pairs(table, expressions) {
  return Object.entries(table).map((
    [key, value],
  ) => [expressions[key] ?? `no_C_for_${key}`, value]);
}

/** The same for a structure whose offsets count 32-bit words. `fields` has the C names. */
function structure(name, table, fields, ioctls) {
  const offsets = Object.entries(fields)
    .map(([key, field]) => [key, `offsetof(struct ${name}, ${field}) / 4.0`]);
  const words = `sizeof(struct ${name}) / 4.0`;
  return pairs(table, { words, ...Object.fromEntries(offsets), ...ioctls });
}

const KERNEL = {
  headers: ["linux/gpio.h", "linux/i2c-dev.h", "asm/termios.h", "linux/fcntl.h", "linux/errno.h"],
  facts: [
    ...structure("gpiochip_info", gpio.CHIP_INFO, { label: "label", lines: "lines" }, {
      ioctl: "GPIO_GET_CHIPINFO_IOCTL",
    }),
    ...structure("gpio_v2_line_info", gpio.LINE_INFO, {
      consumer: "consumer",
      offset: "offset",
      flags: "flags",
    }, { ioctl: "GPIO_V2_GET_LINEINFO_IOCTL" }),
    ...structure("gpio_v2_line_request", gpio.REQUEST, {
      consumer: "consumer",
      config: "config",
      count: "num_lines",
      eventBufferSize: "event_buffer_size",
      fd: "fd",
    }, { ioctl: "GPIO_V2_GET_LINE_IOCTL" }),
    ...structure("gpio_v2_line_config", gpio.CONFIG, {
      attributeCount: "num_attrs",
      attributes: "attrs",
    }, { ioctl: "GPIO_V2_LINE_SET_CONFIG_IOCTL" }),
    // An attribute is six words: the id, padding, the value and the mask.
    ["sizeof(struct gpio_v2_line_config_attribute)", 6 * 4],
    ["offsetof(struct gpio_v2_line_config_attribute, attr.flags)", 2 * 4],
    ["offsetof(struct gpio_v2_line_config_attribute, mask)", 4 * 4],
    ...structure("gpio_v2_line_values", gpio.VALUES, { bits: "bits", mask: "mask" }, {
      get: "GPIO_V2_LINE_GET_VALUES_IOCTL",
      set: "GPIO_V2_LINE_SET_VALUES_IOCTL",
    }),
    ...structure("gpio_v2_line_event", gpio.EVENT, {
      timestamp: "timestamp_ns",
      id: "id",
      offset: "offset",
      seqno: "seqno",
    }),
    ["GPIO_V2_LINE_EVENT_RISING_EDGE", gpio.RISING_EDGE],
    ...pairs(gpio.FLAG, {
      used: "GPIO_V2_LINE_FLAG_USED",
      input: "GPIO_V2_LINE_FLAG_INPUT",
      output: "GPIO_V2_LINE_FLAG_OUTPUT",
      edgeRising: "GPIO_V2_LINE_FLAG_EDGE_RISING",
      edgeFalling: "GPIO_V2_LINE_FLAG_EDGE_FALLING",
      openDrain: "GPIO_V2_LINE_FLAG_OPEN_DRAIN",
      pullUp: "GPIO_V2_LINE_FLAG_BIAS_PULL_UP",
      pullDown: "GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN",
    }),
    ...pairs(gpio.ATTRIBUTE, {
      flags: "GPIO_V2_LINE_ATTR_ID_FLAGS",
      outputValues: "GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES",
    }),
    ["I2C_SLAVE", I2C_SLAVE],
    ...structure("termios2", TERMIOS, { inputSpeed: "c_ispeed", outputSpeed: "c_ospeed" }, {
      readTimeout: "offsetof(struct termios2, c_cc[VTIME])",
      get: "TCGETS2",
      set: "TCSETS2",
    }),
    ["offsetof(struct termios, c_cflag)", 2 * 4],
    ["sizeof(struct termios)", TERMIOS.inputSpeed * 4],
    ["offsetof(struct termios, c_cc[VMIN])", TERMIOS.readTimeout + 1],
    ...Object.entries(TTY),
    ...Object.entries(SPEEDS).map(([rate, bits]) => [`B${rate}`, bits]),
    ...Object.entries(libc).filter(([name]) => name.startsWith("O_")),
    ...ERRNOS.map(([name, number]) => [name, number]),
  ],
};

/** Only Deno and Bun lay out structures of the C library, and they run on 64 bits alone. */
const C_LIBRARY = {
  headers: ["aio.h", "sys/timerfd.h"],
  facts: [
    ...pairs(AIOCB, {
      bytes: "sizeof(struct aiocb)",
      fd: "offsetof(struct aiocb, aio_fildes)",
      buffer: "offsetof(struct aiocb, aio_buf)",
      length: "offsetof(struct aiocb, aio_nbytes)",
      notify: "offsetof(struct aiocb, aio_sigevent.sigev_notify)",
    }),
    ["sizeof(struct itimerspec)", 4 * 8],
    ["TFD_CLOEXEC", libc.O_CLOEXEC],
  ],
};

/** The compiler's complaints about facts that do not hold. */
async function errorsOf(compiler, { headers, facts }) {
  const input = [
    ...["stddef.h", ...headers].map((header) => `#include <${header}>`),
    ...facts.map(([c, value]) => `_Static_assert((${c}) == ${value}, "${c} is not ${value}");`),
  ].join("\n");
  const { status, stderr } = await run([compiler, "-fsyntax-only", "-xc", "-"], { input });
  return status === 0 ? [] : stderr.match(/error.*/g) ?? [stderr];
}

for (const [architecture, compiler] of Object.entries(COMPILERS)) {
  test(`${architecture}: layouts, ioctl numbers and flags are the kernel's`, async () => {
    assert.deepEqual(await errorsOf(compiler, KERNEL), []);
  });
  if (architecture === "32-bit ARM") continue;
  test(`${architecture}: layouts are the C library's`, async () => {
    assert.deepEqual(await errorsOf(compiler, C_LIBRARY), []);
  });
}

test("the compiler for 32-bit ARM objects to a layout that holds only on 64 bits", async () => {
  const errors = await errorsOf(COMPILERS["32-bit ARM"], C_LIBRARY);
  assert.match(errors.join(), /sizeof\(struct aiocb\) is not 168/);
});
