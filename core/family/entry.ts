// What a family tells the catalogue. A program that names its model in code loads none of this.
import type { Profile } from "../profile/profile.ts";
import type { Rules } from "../profile/rules.ts";
import type { Family } from "./family.ts";

/** Makes the profile of a panel that comes in many sizes. */
export type Panel = (size: { cols: number; rows: number }) => Profile;

/** A name that `device=` and the command's `--device` take. */
export interface KnownDevice {
  /** The name. Letter case, dashes and underscores do not matter. */
  readonly name: string;
  /** What it stands for. */
  readonly profile: Profile;
  /** The name has a size in it, and another size may take its place. */
  readonly isAnySize: boolean;
}

/** One family in the catalogue. */
export interface CatalogueEntry {
  readonly family: Family;
  readonly rules: Rules;
  /** Its models of one size, by their names. */
  models?(): Record<string, Profile>;
  /** Its panels of any size, by names in which SIZE stands for one such as 20x4. */
  readonly panels?: Record<string, Panel>;
  /** Turns another name for one of its devices into the usual one, both without case or dashes. */
  usualName?(typed: string): string;
  /** The profile for a name that is made of several parts, given without case or dashes. */
  named?(typed: string): Profile | undefined;
  /** The settings that switch a dark backlight on, and so must wait while it is off. */
  readonly relightingSettings?: readonly ("brightness" | "color")[];
  /** Whether `backlight` switches the dots of this model, and so needs no pin of its own. */
  lightsItself?(profile: Profile): boolean;
  loadRecogniser?(): Promise<Recogniser>;
}

/** An address that answers on an I²C bus. */
export interface I2cAnswer {
  readonly bus: number;
  readonly address: number;
  /** Every address that answers on that bus. */
  readonly present: readonly number[];
}

/** What a device may be, as in "may be a backpack", and the command's flags to try it with. */
export interface Guess {
  readonly what: string;
  readonly flags?: string;
  /** The flags name any model, and `doctor` with them asks the display which it is. */
  readonly isAskable?: boolean;
  /** Where several fit, a higher rank is named first. Default: 0. */
  readonly rank?: number;
}

/** An open display, as far as a recogniser uses it. */
export interface Questioned {
  readonly profile: Profile;
  readonly native: object;
}

/** What a display has said of itself. */
export interface Identity {
  /** A sentence for the user. */
  readonly answer: string;
  /** The name for `--device`, if it is another than the display was opened with. */
  readonly device?: string;
}

/** How `doctor` recognises a family. Each method gets the family's own devices. */
export interface Recogniser {
  atAddress?(answer: I2cAnswer, devices: readonly KnownDevice[]): Guess[];
  /** `devices` are those whose USB ids fit the port's. There is at least one. */
  onUsbPort?(path: string, devices: readonly KnownDevice[]): Guess;
  /** Asks an open display what it is. */
  identify?(lcd: Questioned, devices: readonly KnownDevice[]): Promise<Identity>;
}
