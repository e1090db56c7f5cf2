import { hex } from "../../../core/errors.ts";
import type { Profile } from "../../../core/profile/profile.ts";
import { Controller, type Surroundings } from "./controller.ts";

/** How long an ST7032's voltage follower takes to settle. */
const FOLLOWER_US = 200_000;

/** 6.2 ms is the worst case for a WS0010's clear, and so the time of a chip at 190 kHz. */
const OLED_CLEAR_US = 6200 * 190 / 270 - 10;

/** An AiP31068 takes the HD44780's instructions, and is slower to start. */
class Aip31068 extends Controller {
  override readonly powerUpUs = 50_000;
}

/** An ST7032 has a second table of instructions, and shows nothing until that has powered it. */
class St7032 extends Controller {
  override contrast = 0x20;
  #usesSecondTable = false;
  #isBoosted = false;
  #followerReadyAt?: number;

  override get shows(): boolean {
    const { chip } = this.surroundings.profile;
    const hasVoltage = this.#followerReadyAt !== undefined && this.#isBoosted === chip?.booster;
    return this.display && hasVoltage;
  }

  override execute(byte: number): number {
    const { isBefore, note } = this.surroundings;
    if (byte >> 2 === 3 && isBefore(this.#followerReadyAt ?? -Infinity)) {
      note("The display was switched on within 200 ms of its voltage follower");
    }
    if (byte >> 5 === 1) this.#usesSecondTable = (byte & 1) === 1;
    const isExtended = this.#usesSecondTable && (byte >> 4 === 1 || byte >> 6 === 1);
    if (isExtended) this.#executeExtended(byte);
    else super.execute(byte);
    return byte > 0 && byte <= 3 ? 1100 : 27;
  }

  override write(byte: number): number {
    if (this.#usesSecondTable) this.surroundings.note(`Data ${hex(byte)} came between 39 and 38`);
    super.write(byte);
    return 27;
  }

  #executeExtended(byte: number): void {
    const { profile, now, note } = this.surroundings;
    if (byte >> 4 === 5) {
      this.#isBoosted = (byte & 4) !== 0;
      this.contrast = (byte & 3) << 4 | this.contrast & 0xf;
      if (this.#isBoosted && !profile.chip?.booster) note("The booster was switched on at 5 V");
    } else if (byte >> 4 === 6) {
      this.#followerReadyAt = byte & 8 ? this.#followerReadyAt ?? now() + FOLLOWER_US : undefined;
    } else if (byte >> 4 === 7) {
      this.contrast = this.contrast & 0x30 | byte & 0xf;
    }
  }
}

/** A WS0010 has fonts and a power switch, and only five zero nibbles end its 4-bit mode. */
class Ws0010 extends Controller {
  override readonly powerUpUs = 500_000;
  #font = 0;
  #isPowered = false;
  #showsGraphics = false;
  #zeroNibbles = 0;

  override get shows(): boolean {
    return this.display && this.#isPowered && !this.#showsGraphics;
  }

  override takePulse(rs: boolean, lines: number): number | undefined {
    this.#zeroNibbles = this.bits === 4 && !rs && lines >> 4 === 0 ? this.#zeroNibbles + 1 : 0;
    if (this.#zeroNibbles < 5) return super.takePulse(rs, lines);
    this.bits = 8;
    return this.firstNibble = undefined;
  }

  override execute(byte: number): number {
    if (byte >> 4 === 1 && (byte & 3) === 3) {
      [this.#showsGraphics, this.#isPowered] = [(byte & 8) !== 0, (byte & 4) !== 0];
      return super.execute(0);
    }
    if (byte >> 5 === 1) this.#font = byte & 3;
    const takesUs = super.execute(byte >> 5 === 1 && this.bits === 4 ? byte & ~0x10 : byte);
    return byte === 1 ? OLED_CLEAR_US : takesUs;
  }

  override write(byte: number): number {
    const { profile, note } = this.surroundings;
    if (this.#font !== profile.chip?.font) note(`Data came while font ${this.#font} was selected`);
    return super.write(byte);
  }
}

/** The controller that a profile names, just powered up. */
export function controllerFor(surroundings: Surroundings): Controller {
  const { chip }: Profile = surroundings.profile;
  const models = { aip31068: Aip31068, st7032: St7032, ws0010: Ws0010 };
  return new (chip ? models[chip.type] : Controller)(surroundings);
}
