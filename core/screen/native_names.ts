/**
 * The names that `Object.keys(lcd.native)` gives on each of the first three families, whichever of
 * them has the command. Released programs rely on that. Add none: a later family lists its own.
 */
export const RELEASED_NATIVE_NAMES: readonly string[] = /* @__PURE__ */ `
  write clear autoScroll lineWrap setCursor home cursorBack cursorForward underlineCursor
  blockCursor defineCharacter loadBank initMediumDigits mediumDigit initHorizontalBar
  horizontalBar initVerticalBar verticalBar backlightOn backlightOff contrast brightness output
  remember saveContrast saveBrightness saveStartupOutput saveStartupScreen saveStartupCharacter
  saveCharacter writeCustomerData setAddress lock saveLock unlock readCustomerData readVersion
  readModuleType initLargeDigits largeDigit led keyLight saveAutoScroll saveSize entryMode
  displayControl shiftCursor shiftDisplay functionSet setCgramAddress setDdramAddress writeData
  readStatus readData readDdram readCgram
`.match(/\w+/g)!;
