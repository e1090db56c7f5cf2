const BUFFER_KEYS = 10;
const RELEASE = 0x20;
const MORE_WAIT = 0x80;

/** New firmware repeats a held key five times a second, after one second. */
const FIRST_REPEAT_US = 1_000_000;
const REPEAT_US = 200_000;

/** The firmware's handling of its keypad, as it is after power-up. */
export class FirmwareKeypad {
  /** True if each key is sent at once, and false if keys are kept until they are polled. */
  sendsAtOnce = true;
  /** What a held key does. */
  mode: "repeat" | "release" | "once" = "repeat";
  debounceSteps = 8;
  kept: number[] = [];
  readonly #send: (code: number) => void;
  #held?: { readonly code: number; repeatAtUs: number };

  constructor(send: (code: number) => void) {
    this.#send = send;
  }

  press(code: number, nowUs: number): void {
    this.catchUp(nowUs);
    this.#held = { code, repeatAtUs: nowUs + FIRST_REPEAT_US };
    this.#report(code);
  }

  release(code: number, nowUs: number): void {
    this.catchUp(nowUs);
    if (this.#held?.code === code) this.#held = undefined;
    if (this.mode === "release") this.#report(code + RELEASE);
  }

  /** Reports the repeats that are due by now. */
  catchUp(nowUs: number): void {
    for (const held = this.#held; held && held.repeatAtUs <= nowUs; held.repeatAtUs += REPEAT_US) {
      if (this.mode === "repeat") this.#report(held.code);
    }
  }

  /** The answer to `FE 26`. */
  poll(): number {
    const code = this.kept.shift() ?? 0;
    return this.kept.length > 0 ? code | MORE_WAIT : code;
  }

  #report(code: number): void {
    if (this.sendsAtOnce) this.#send(code);
    // What an eleventh key does is not documented. Here it is lost.
    else if (this.kept.length < BUFFER_KEYS) this.kept.push(code);
  }
}
