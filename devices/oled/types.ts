import type { Profile } from "../../core/profile/profile.ts";

/** How an OLED shows its text. */
export interface OledOptions {
  /** Turns the picture upside down. Default: false. */
  readonly flip?: boolean;
  /** `"tall"` doubles the height of the text, and `"large"` its width too. Default: `"normal"`. */
  readonly size?: "normal" | "tall" | "large";
  /** Moves the picture by a dot every three minutes, against burn-in. Default: true. */
  readonly drift?: boolean;
  /** The RAM column of the left edge, where a panel differs from the usual one of its size. */
  readonly firstColumn?: number;
  /** How its rows are wired, likewise. With the wrong one, every other row of dots is missing. */
  readonly rowWiring?: "sequential" | "alternating";
  /** The brightness until the program sets one, from 0 to 255. Default: what suits the panel. */
  readonly brightness?: number;
  /** How long the chip needs after power or a reset. Default: 100. */
  readonly resetMs?: number;
}

/** The panel of an SSD1306 or SSD1315, and how it shows its text. */
export interface Ssd1306Options extends OledOptions {
  /** Its width in dots. Default: 128. */
  readonly width?: number;
  /** Its height in dots. Default: 64. */
  readonly height?: number;
}

/** The `options` of an OLED's profile. */
export interface OledPanel extends OledOptions {
  /** The controller. */
  readonly chip: "ssd1306" | "sh1106" | "ssd1309";
  /** Its width in dots. */
  readonly width: number;
  /** Its height in dots. */
  readonly height: number;
}

/** The profile of a pixel OLED. */
export interface OledProfile extends Profile<"oled", "i2c", "backlight" | "brightness"> {
  /** The panel. */
  readonly options: OledPanel;
}

/** `lcd.native` on a pixel OLED. */
export interface OledNative {
  /**
   * Tells an SH1106, which alone reads its RAM back, from an SSD1306 or its relatives. It gives
   * undefined if the chip cannot be read.
   */
  identify(): Promise<"sh1106" | "ssd1306" | undefined>;
}
