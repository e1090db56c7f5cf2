import type { OledPanel } from "./types.ts";

/** The commands that the chips share, unless a comment says otherwise. */
export const Op = {
  columnLow: 0x00,
  columnHigh: 0x10,
  startLine: 0x40,
  brightness: 0x81,
  showRam: 0xa4,
  normalVideo: 0xa6,
  rowCount: 0xa8,
  dark: 0xae,
  lit: 0xaf,
  page: 0xb0,
  verticalShift: 0xd3,
  clock: 0xd5,
  precharge: 0xd9,
  rowWiring: 0xda,
  deselectVoltage: 0xdb,
  nothing: 0xe3,
  /** The SH1106's charge pump, and the SSD1306B's current reference. */
  supply: 0xad,
  // The SH1106 lacks these, and would run their arguments as commands.
  mode: 0x20,
  columnWindow: 0x21,
  pageWindow: 0x22,
  stopScrolling: 0x2e,
  chargePump: 0x8d,
  /** Only the SSD1309 has it. */
  lock: 0xfd,
} as const;

const UPRIGHT = [0xa1, 0xc8];
const TURNED = [0xa0, 0xc0];
const PAGE_MODE = [Op.mode, 0x02];

/** Another program may have left a window of columns or pages, which only mode 0 can reset. */
const WHOLE_WINDOW = [Op.mode, 0x00, Op.columnWindow, 0, 0x7f, Op.pageWindow, 0, 7];

/** The brightness that suits a panel. */
export function usualBrightness({ chip, width, height }: OledPanel): number {
  if (chip !== "ssd1306") return chip === "sh1106" ? 0x80 : 0x6f;
  if (width === 96 || width === 72) return 0xaf;
  return width === 128 && height === 32 ? 0x8f : 0xcf;
}

/** The RAM column that shows at the viewer's left edge. */
export function leftColumn({ chip, width, flip, firstColumn }: OledPanel): number {
  const upright = firstColumn ?? (chip === "sh1106" ? 2 : width === 96 ? 0 : (128 - width) / 2);
  const ramColumns = chip === "sh1106" || upright + width > 128 ? 132 : 128;
  return flip ? ramColumns - upright - width : upright;
}

/** The commands that bring a chip from any state to page mode. They leave it lit or dark. */
export function setUpCommands(panel: OledPanel, brightness: number): number[][] {
  const { chip, width, height, flip } = panel;
  const isSequential = panel.rowWiring
    ? panel.rowWiring === "sequential"
    : height === 16 || width === 128 && height === 32;
  const shape = [[Op.rowCount, height - 1], [Op.verticalShift, 0], [Op.startLine]];
  const picture = [
    flip ? TURNED : UPRIGHT,
    [Op.rowWiring, isSequential ? 0x02 : 0x12],
    [Op.brightness, brightness],
  ];
  const drive = (precharge: number, deselect: number): number[][] => [
    [Op.precharge, precharge],
    [Op.deselectVoltage, deselect],
  ];
  const plain = [Op.showRam, Op.normalVideo];
  if (chip === "sh1106") {
    // 0x32 sets the pump to 8 V.
    return [
      [Op.clock, 0x50],
      ...shape,
      [Op.supply, 0x8b, 0x32],
      ...picture,
      ...drive(0x22, 0x35),
      plain,
    ];
  }
  const end = [[Op.stopScrolling], plain, WHOLE_WINDOW, PAGE_MODE];
  if (chip === "ssd1309") {
    return [[Op.clock, 0xa0], ...shape, PAGE_MODE, ...picture, ...drive(0xd3, 0x34), ...end];
  }
  const reference = width === 72 ? [[Op.supply, 0x30]] : [];
  const pump = [Op.chargePump, 0x14];
  return [
    [Op.clock, 0x80],
    ...shape,
    pump,
    PAGE_MODE,
    ...picture,
    ...drive(0xf1, 0x40),
    ...end,
    ...reference,
  ];
}
