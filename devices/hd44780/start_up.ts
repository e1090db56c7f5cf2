// How each controller is brought from any state to the one that drawing needs. For the HD44780
// this follows "Initialization" in the MOP-AL242A's manual: Figure 5 for 8 bits, Figure 6 for 4.
import type { Profile } from "../../core/profile/profile.ts";
import { usesTwoLines } from "./addresses.ts";
import type { SetUp } from "../../core/screen/protocol.ts";
import type { Strobe } from "../../core/contracts/transport.ts";
import { Instruction } from "./encoder.ts";
import { everyController, type Sequence } from "./sequence.ts";

/** How long an ST7032's voltage follower takes to settle. */
const FOLLOWER_US = 200_000;

/** Of an ST7032's second table: bias 1/5 at 183 Hz, and the follower on with the usual gain. */
const OSCILLATOR = 0x14;
const FOLLOWER_ON = 0x6c;

/** Selects a WS0010's text mode, with the panel powered. */
const TEXT_MODE = 0x17;

/** The pulses that bring a controller to a known bus width from any state, half a byte included. */
export function resetStrobes(profile: Profile, width: 4 | 8, keepsPicture: boolean): Strobe[] {
  const { timing: { firstResetUs, resetUs, instructionUs, clearUs }, chip } = profile;
  const enable = everyController(profile);
  // A running chip takes 0x30 for "one line" and blanks its second row, so a refresh sends 0x38.
  const lines = keepsPicture && usesTwoLines(profile) ? 0x08 : 0;
  const pulse = (nibble: number, waitUs: number): Strobe => {
    return { rs: false, data: width === 8 ? nibble << 4 | lines : nibble, enable, waitUs };
  };
  if (chip) {
    // The relatives on I²C have no nibbles. A WS0010 gets back in step on five zeros in a row.
    return width === 8 ? [] : [0, 0, 0, 0, 0, 2].map((nibble) => pulse(nibble, resetUs));
  }
  // "Initialization": three function sets, timed by waits because the busy flag does not work yet.
  // If an earlier program left the nibble 0, the first pulse completes a "home", as slow as a clear.
  const strobes = [pulse(3, Math.max(firstResetUs, clearUs)), pulse(3, resetUs), pulse(3, resetUs)];
  return width === 8 ? strobes : [...strobes, pulse(2, instructionUs)];
}

/** Adds the instructions that follow those pulses, in the order that the chip's maker gives. */
export function addSetUp(sequence: Sequence, { chip, timing }: Profile, wanted: SetUp): void {
  const { clear, modes, settings } = wanted;
  const isOnI2c = chip && chip.type !== "ws0010";
  const settle = (): void => sequence.pause(chip?.type === "ws0010" ? timing.resetUs : 0);

  // "Initialization", last block: function set, display off, clear, entry mode. We add display on.
  sequence.functionSet(modes);
  if (chip?.type === "aip31068") {
    for (let again = 0; again < 2; again++) {
      sequence.pause(timing.resetUs);
      sequence.functionSet(modes);
    }
  } else if (chip?.type === "st7032") {
    const contrast = Instruction.contrast(settings.contrast ?? chip.contrast, chip.booster);
    sequence.secondTable([OSCILLATOR, ...contrast, FOLLOWER_ON], FOLLOWER_US);
  }
  settle();
  if (isOnI2c) sequence.control({});
  else if (clear) sequence.instruction(Instruction.control(false, false, false));
  settle();
  if (chip?.type === "ws0010") sequence.instruction(TEXT_MODE);
  settle();
  sequence.goHome(clear ? Instruction.clear : Instruction.home);
  sequence.shiftFromHome(modes);
  sequence.entryMode(modes);
  settle();
  if (!isOnI2c) sequence.control({});
}
