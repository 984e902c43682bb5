// The numbers that the core and its callers share. This file is both AssemblyScript and TypeScript.

// A pin word holds the level of every line of a module, one bit each.
export const DATA = 0x00ff;
export const HIGH_NIBBLE = 0x00f0;
export const LOW_NIBBLE = 0x000f;
export const RS = 0x0100;
export const RW = 0x0200;
export const E1 = 0x0400;
export const E2 = 0x0800;
export const BACKLIGHT = 0x1000;
export const ENABLES = E1 | E2;
export const ALL_PINS = 0x1fff;

// An operation word is a pin word with the whole byte in DATA, these flags, and the address counter from before.
export const LOST = 0x2000;
export const FOUR_BIT = 0x4000;
export const IN_CGRAM = 0x8000;
export const ADDRESS_SHIFT = 16;

export const BUSY_FLAG = 0x80;
export const DDRAM_BYTES = 80;
export const LINE_BYTES = 40;
export const SECOND_LINE = 0x40;
export const CGRAM_BYTES = 64;
export const CELL_COLUMNS = 5;
export const FULL_ROW = 0x1f;
export const ROM_GLYPH_BYTES = 16;
export const MAX_CELLS = 160;
/** In the map of the glass, marks a cell of the second controller. The other bits are its DDRAM address. */
export const SECOND_CHIP = 0x80;

export const LOG_ENTRIES = 1024;
export const EXCHANGE_BYTES = 32768;

export enum Rule {
  Busy,
  PowerOn,
  EnableHigh,
  EnableLow,
  EnableCycle,
  AddressSetup,
  AddressHold,
  DataSetup,
  DataHold,
  InvalidAddress,
  NibblePhase,
  StaleRead,
  StatusDelay,
  BusySettle,
}
export const RULE_COUNT = Rule.BusySettle + 1;
