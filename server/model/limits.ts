/** What clients may use. docs/server.md lists these, and a test compares the two. */
export const LIMITS = {
  /** LCDproc connections at one time. */
  clients: 256,
  /** Bytes in one LCDproc line. */
  lineBytes: 8192,
  /** Bytes of replies that wait for an LCDproc client, beyond what the kernel holds. */
  unreadBytes: 131_072,
  /** Memory for one LCDproc client's screens, widgets, menu items and their texts. */
  storedBytes: 262_144,
  /** Cells of a widget's text that is not all ASCII. Measuring more would hold others up. */
  measuredCells: 2048,
  /** Screens of one LCDproc client. */
  screens: 64,
  /** Widgets of one LCDproc client, on all of its screens. */
  widgets: 1024,
  /** Frames inside one another. */
  frameDepth: 8,
  /** Menu items of one LCDproc client. */
  menuItems: 512,
  /** Menus inside one another. */
  menuDepth: 16,
  /** Keys that one LCDproc client claims. */
  keys: 128,
  /** Screens set over HTTP or MQTT. */
  httpScreens: 256,
  /** Bytes in the body of an HTTP request, or in an MQTT message. */
  bodyBytes: 32_768,
  /** Parts in one row of a JSON screen. */
  parts: 64,
  /** Characters of a row or a field that is set over HTTP. No display shows more. */
  stillLength: 256,
  /** Characters in those texts of an HTTP screen that are not all ASCII, which are slow to spell. */
  speltLength: 2048,
  /** Characters in the name of an HTTP screen, or of a key. */
  nameLength: 64,
  /** Characters of one value in a webhook's template. */
  valueLength: 2048,
  /** Memory for all clients and named screens together. */
  sharedBytes: 8_388_608,
  /** Memory that each client or named screen can have even when the shared memory is used up. */
  assuredBytes: 8192,
} as const;
