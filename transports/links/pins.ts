import { checkInteger, invalid } from "../../core/validate.ts";

/** The numbers that a display's pins are wired to. */
export interface PinNumbers {
  readonly rs: number;
  readonly rw?: number;
  readonly enable: readonly number[];
  readonly data: readonly number[];
  readonly backlight?: number;
}

/** Refuses a pin that is out of range or is given twice. */
export function checkPins(call: string, pins: PinNumbers, max: number): void {
  const taken = new Map<number, string>();
  const take = (name: string, pin: number): void => {
    checkInteger(`${call}: ${name}`, pin, 0, max);
    const owner = taken.get(pin);
    if (owner) throw invalid(`${call}: ${name}`, `a pin that ${owner} does not have already`, pin);
    taken.set(pin, name);
  };
  take("rs", pins.rs);
  for (const pin of pins.enable) take("enable", pin);
  for (const [index, pin] of pins.data.entries()) take(`data[${index}]`, pin);
  if (pins.rw !== undefined) take("rw", pins.rw);
  if (pins.backlight !== undefined) take("backlight", pins.backlight);
}
