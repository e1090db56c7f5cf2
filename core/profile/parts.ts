// The groups of fields that a profile is made of. A field that is added later must be optional,
// since programs may have written out a whole group.

/** The upper ends of the ranges that calls accept. */
export interface Limits {
  /** How many general-purpose outputs there are. */
  readonly outputs: number;
  /** The longest backlight timer. */
  readonly backlightMinutes: number;
  /** The highest contrast. */
  readonly contrast: number;
  /** The highest brightness. */
  readonly brightness: number;
  /** How many banks of custom characters there are. */
  readonly banks: number;
  /** How many custom characters can be shown at once, if that is fewer than eight. */
  readonly glyphs?: number;
}

/** The least time that a device needs for each thing, and how long to wait for its answers. */
export interface Timing {
  /** Matrix Orbital on I²C: between two bytes. */
  readonly byteGapUs: number;
  /** Matrix Orbital on I²C: between two bursts. */
  readonly transactionGapUs: number;
  /** Matrix Orbital on I²C: before a read. */
  readonly readGapUs: number;
  /** After a command that writes EEPROM. On Adafruit's backpack: for each byte of it. */
  readonly eepromWriteUs: number;
  /** Matrix Orbital: between the bytes of a start-up screen. */
  readonly startupScreenByteUs: number;
  /** Matrix Orbital: how long a query waits for its reply. */
  readonly replyTimeoutMs: number;
  /** From power, or from the opening of the wire, to the first byte. */
  readonly powerUpUs: number;
  /** HD44780: after the first step of the set-up. */
  readonly firstResetUs: number;
  /** HD44780: after its second and third steps. */
  readonly resetUs: number;
  /** HD44780: after an instruction or a data byte. */
  readonly instructionUs: number;
  /** HD44780: after clear and home. */
  readonly clearUs: number;
  /** HD44780: how long E stays high. */
  readonly enableHighNs: number;
  /** HD44780: from one rise of E to the next. */
  readonly enableCycleNs: number;
  /** HD44780: how long the busy flag may stay set. */
  readonly busyTimeoutMs: number;
}

/** Ways in which firmware and boards differ. Unless it says otherwise, each is for Matrix Orbital. */
export interface Quirks {
  /** Output commands take the output's number. */
  readonly numberedOutputs: boolean;
  /** `FE 56` switches an output on and `FE 57` off. */
  readonly invertOutputs: boolean;
  /** On I²C it refuses the byte after the one that it lost, so that a retry cannot help. */
  readonly lateRefusal: boolean;
  /** It answers over I²C only after `FE A0 00`. */
  readonly routeReplies: boolean;
  /** Whether `FE 42 n` lights the backlight for n minutes or after them. */
  readonly backlightTimer: "for" | "after";
  /** How many columns a medium digit covers. */
  readonly mediumDigitCols: number;
  /** How many bytes `FE 40` takes, if not one for each cell. */
  readonly startupScreenBytes?: number;
  /** Marks a VFD, and says which of its four steps of brightness is the brightest. */
  readonly vfdBrightest?: 0 | 3;
  /** Whether a two-colour LED is dark with both of its outputs on (the default) or both off. */
  readonly ledDark?: "both-on" | "both-off";
  /** Adafruit's backpack: scrolling was saved as off, so that the last cell needs no repaint. */
  readonly scrollSavedOff?: boolean;
  /** Any family: each new colour or brightness writes EEPROM, so the server lets no client set one. */
  readonly savesLight?: boolean;
  /** Any family: there are no gaps between its cells. Only pictures of the display show this. */
  readonly cellsTouch?: boolean;
  /** Adafruit's plate: its expander takes many values in one transaction, which is faster. */
  readonly plateStreams?: boolean;
}

/** How a module starts and how it identifies itself. Only emulators and `doctor` read this. */
export interface FactoryState {
  /** Automatic line wrap. */
  readonly wrap: boolean;
  /** Automatic scrolling. */
  readonly scroll: boolean;
  /** The blinking block cursor. */
  readonly blockCursor: boolean;
  /** The reply to `FE 37`. */
  readonly moduleType: number;
  /** The reply to `FE 36`. */
  readonly version: number;
  /** What its USB and VFD variants reply to `FE 37`. */
  readonly variantTypes?: {
    readonly usb?: number;
    readonly vfd?: number;
    readonly vfdUsb?: number;
  };
  /** Its USB vendor and product ids, such as `"239A:0001"` or `"1B3D:0100-01FF"`. */
  readonly usbIds?: readonly string[];
}

/** A keypad that is read through the display's own connection. */
export interface Keypad {
  /**
   * Each key's name and its code. On a Matrix Orbital module the code is the byte, or the letter,
   * that a press sends. On Adafruit's plate it is the button's bit. Other codes are ignored.
   */
  readonly keys: Readonly<Record<string, string | number>>;
  /** The events that it gives: presses alone, releases too, or (the default) repeats as well. */
  readonly reports: "presses" | "releases" | "repeats";
  /** How often it is polled while somebody listens. Default: 100. */
  readonly pollMs: number;
  /** How long a contact must be steady. Default: 52. */
  readonly debounceMs: number;
  /** Matrix Orbital: the unit of `FE 55`. Default: 6554. */
  readonly debounceStepUs: number;
  /** Matrix Orbital on serial: the module sends each key at once (the default), or is polled. */
  readonly serial: "sent" | "polled";
  /** Matrix Orbital on I²C: `FE 26` comes before each read (the default), or a read is enough. */
  readonly i2c: "asked" | "read";
  /** The outputs are the keypad's pins, so that a program can use only one of the two. */
  readonly sharesOutputs: boolean;
}

/** A relative of the HD44780, which takes its instructions but is set up in another way. */
export interface Chip {
  /** The controller. The first two are on I²C themselves. */
  readonly type: "aip31068" | "st7032" | "ws0010";
  /** On I²C: the most bytes in one transaction, control bytes included. Default: 20. */
  readonly burst: number;
  /** On I²C: the fastest bus on which a burst is safe. Default: 100000. */
  readonly burstMaxHz: number;
  /** ST7032: whether its voltage booster runs, as it must at 3.3 V. Default: true. */
  readonly booster: boolean;
  /** ST7032: the contrast until the program sets one. Default: 32. */
  readonly contrast: number;
  /** WS0010: the font table, from 0 to 3. Default: 0. */
  readonly font: number;
}

/** A register of a backlight chip, and the value to write to it. */
export type RegisterWrite = readonly [register: number, value: number];

/** A backlight chip that has an I²C address of its own. */
export interface LightChip {
  /** Its 7-bit address. */
  readonly address: number;
  /** The registers for red, green and blue, or the one register of a light with one colour. */
  readonly channels: readonly number[];
  /** What sets it up. */
  readonly setUp?: readonly RegisterWrite[];
  /** True if the first step of `setUp` resets it. A refresh leaves that step out. Default: false. */
  readonly resetsFirst?: boolean;
  /** The pause after each step of `setUp`. Default: 0. */
  readonly setUpGapUs?: number;
  /** The value of a channel that is fully lit. Default: 255. */
  readonly full?: number;
  /** What makes new values of the channels take effect. */
  readonly apply?: readonly RegisterWrite[];
  /** For a chip that still glows at 0: the register that switches it, and its two values. */
  readonly power?: { readonly register: number; readonly on: number; readonly off: number };
}
