import type { Capability, Profile } from "../../core/profile/profile.ts";

/** The `options` of a Crystalfontz module's profile: the ways in which their firmware differs. */
export interface CrystalfontzOptions {
  /** Where its keys are: six in a cross, or four at the corners as on the CFA631. */
  readonly keyLayout: "cross" | "corners";
  /** True if it reports a held key again and again. */
  readonly repeatsKeys: boolean;
  /** How long to wait for an answer. The manuals promise 250 ms, and the system needs some more. */
  readonly answerMs: number;
  /** How many filler bytes end a packet that was cut off. */
  readonly fillerBytes: number;
  /** True if it takes text only as whole rows of 16, as a CFA633 does before firmware 1.9. */
  readonly wholeRows: boolean;
  /** How many live fan or temperature read-outs it may have saved. They overwrite text. */
  readonly liveSlots: number;
  /** True if it can show legends for its keys, which cover the last three columns. */
  readonly hasLegends: boolean;
  /** The number of the cursor style that stands for a block and an underline together. */
  readonly bothCursors: number;
  /** The address at which each row can be read back. With none, text is never read. */
  readonly rowAddresses: readonly number[];
  /** True if its status has 15 bytes with the key masks, the contrast and the backlight. */
  readonly hasStatus: boolean;
}

/** The profile of a Crystalfontz module, with the capabilities `C` beside those that all have. */
export interface CrystalfontzProfile<C extends Capability = never>
  extends
    Profile<"crystalfontz", "serial", "backlight" | "contrast" | "brightness" | "keypad" | C> {
  /** How its firmware behaves. */
  readonly options: CrystalfontzOptions;
}

/** `lcd.native` on a Crystalfontz module. No command can reset the host or switch it off. */
export interface CrystalfontzNative {
  /** Gives the model and its versions, such as `"CFA635:h1.1,v1.6"`. */
  identify(): Promise<string>;
  /** Saves the present text, pictures, levels and LEDs for each power-up. It wears the flash. */
  saveStartupState(): Promise<void>;
}

/** What `lcd.native` adds on a CFA635. */
export interface CrystalfontzLeds {
  /** Sets an LED, from 1 at the top to 4. `level` dims it, from 0 to the default of 100. */
  led(led: number, color: "off" | "red" | "green" | "yellow", level?: number): Promise<void>;
}
