import type { KeyEvent } from "../../core/keys.ts";
import type { DriverContext, Keypad as KeypadDriver } from "../../core/screen/protocol.ts";
import type { ParallelBus } from "../../core/contracts/transport.ts";
import { cannotReadKeys, HeldKeys } from "../../core/input/held_keys.ts";

/** The buttons beside a panel, such as those of Adafruit's plate, which the host debounces. */
export class Buttons implements KeypadDriver {
  readonly pollMs: number;
  readonly #context: DriverContext<ParallelBus>;
  readonly #keys: HeldKeys;
  /** The buttons that count as down, one bit each. */
  #down = 0;

  constructor(context: DriverContext<ParallelBus>) {
    this.#context = context;
    this.pollMs = context.profile.keypad!.pollMs;
    this.#keys = new HeldKeys(context.profile.keypad!, Infinity);
  }

  /** A button that stays down while nobody listens, or during a fault, is not pressed again. */
  async poll(): Promise<KeyEvent[]> {
    const { profile, clock } = this.#context;
    let changed = await this.#read() ^ this.#down;
    if (changed) {
      // The second look comes now and not at the next poll, which a long frame could delay.
      await clock.sleep(profile.keypad!.debounceMs);
      changed &= await this.#read() ^ this.#down;
    }
    this.#down ^= changed;
    for (let button = 0; changed >> button; button++) {
      if (!(changed >> button & 1)) continue;
      if (this.#down >> button & 1) this.#keys.press(button, clock.now());
      else this.#keys.release(button);
    }
    this.#keys.repeat(clock.now());
    return this.#keys.take();
  }

  async #read(): Promise<number> {
    const link = this.#context.link();
    if (!link.readButtons) throw cannotReadKeys(this.#context.profile);
    return await link.readButtons();
  }
}
