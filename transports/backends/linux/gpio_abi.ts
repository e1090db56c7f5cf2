// Version 2 of the GPIO character device, from <linux/gpio.h>. Its structures are laid out alike on
// 32-bit and 64-bit systems. Offsets count 32-bit words; a 64-bit field has its low word first.

/** `struct gpiochip_info`. */
export const CHIP_INFO = { ioctl: 0x8044b401, words: 17, label: 8, lines: 16 };
/** `struct gpio_v2_line_info`. */
export const LINE_INFO = { ioctl: 0xc100b405, words: 64, consumer: 8, offset: 16, flags: 18 };
/** `struct gpio_v2_line_request`. */
export const REQUEST = {
  ioctl: 0xc250b407,
  words: 148,
  consumer: 64,
  config: 72,
  count: 140,
  eventBufferSize: 141,
  fd: 147,
};
/** `struct gpio_v2_line_config`. */
export const CONFIG = { ioctl: 0xc110b40d, words: 68, attributeCount: 2, attributes: 8 };
/** `struct gpio_v2_line_values`. */
export const VALUES = { get: 0xc010b40e, set: 0xc010b40f, words: 4, bits: 0, mask: 2 };
/** `struct gpio_v2_line_event`. */
export const EVENT = { words: 12, timestamp: 0, id: 2, offset: 3, seqno: 4 };
/** `enum gpio_v2_line_event_id`. */
export const RISING_EDGE = 1;
/** `enum gpio_v2_line_flag`. */
export const FLAG = {
  used: 0x1,
  input: 0x4,
  output: 0x8,
  edgeRising: 0x10,
  edgeFalling: 0x20,
  openDrain: 0x40,
  pullUp: 0x100,
  pullDown: 0x200,
};
/** `enum gpio_v2_line_attr_id`. */
export const ATTRIBUTE = { flags: 1, outputValues: 2 };
