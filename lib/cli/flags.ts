import { GEOMETRY_NAMES } from "../catalog/geometries";
import { LOOKS } from "../catalog/looks";
import { MODULES } from "../catalog/modules";
import { ROM_NAMES } from "../catalog/roms";
import { WIRING_NAMES } from "../catalog/wirings";
import type { WriteOptions } from "../display/screen";
import type { DisplaySettings } from "../display/settings";
import { ALIGNMENTS, OVERFLOWS } from "../text/layout";
import type { Flag, Flags } from "./arguments";

const names = (table: object): string => Object.keys(table).join(", ");

export const SETTING_FLAGS: Record<keyof DisplaySettings, Flag> = {
  module: { value: "NAME", help: names(MODULES) },
  geometry: { value: "SIZE", help: GEOMETRY_NAMES.join(", ") },
  rom: { value: "ROM", help: `${ROM_NAMES.join(", ")}, or a ROM file` },
  font: { value: "FONT", help: "5x8, or 5x10 on a one-line glass" },
  colour: { value: "COLOUR", help: `the generic module's glass: ${names(LOOKS)}` },
  oscillator: { value: "KHZ", help: "the emulated controller's frequency, 190 to 350 (270)" },
  wiring: { value: "WIRING", help: `${WIRING_NAMES.join(", ")}, or a custom map` },
  pins: { value: "PINS", help: "the GPIO pins that differ from the defaults, such as rs=7,e=pin24" },
  chip: { value: "CHIP", help: "the GPIO chip of a board that is no Raspberry Pi" },
  target: { value: "TARGET", help: "simulator, hardware" },
  bus: { value: "NUMBER", help: "the I2C bus (1)" },
  address: { value: "ADDRESS", help: "the backpack's address, such as 0x27 or 39" },
  busSpeed: { value: "KHZ", help: "the I2C clock" },
  singleByte: { help: "one port byte for each I2C write" },
  timing: { value: "TIMING", help: "safe, typical, or a multiplier for slow clones" },
  reads: { help: "allow reading over GPIO; a 5 V module can then destroy a Pi's pins" },
  poll: { help: "poll the busy flag" },
  refresh: { value: "SECONDS", help: "the time between refreshes, or 0 for none" },
  rotate: { value: "SECONDS", help: "the time for each page" },
  backlightTimeout: { value: "SECONDS", help: "the time from the last write until the backlight goes off" },
  onStop: { value: "WHAT", help: "what to leave on the screen: keep, blank, text" },
  goodbye: { value: "TEXT", help: "the text to leave" },
};

export const WRITE_FLAGS: Partial<Record<keyof WriteOptions, Flag>> = {
  row: { value: "ROW", help: "write to a field in this row, from 1, instead of the whole screen" },
  column: { value: "COLUMN", help: "the field's first column" },
  width: { value: "CELLS", help: "the field's width" },
  height: { value: "ROWS", help: "the most rows that the field may take" },
  align: { value: "ALIGN", help: ALIGNMENTS.join(", ") },
  overflow: { value: "OVERFLOW", help: OVERFLOWS.join(", ") },
  style: { value: "STYLE", help: "text, bar, sparkline, big" },
  label: { value: "TEXT", help: "what stands before each TEXT" },
  decimals: { value: "NUMBER", help: "the fixed decimals of a number" },
  unit: { value: "TEXT", help: "what stands after each TEXT" },
  min: { value: "NUMBER", help: "the low end of a bar or sparkline" },
  max: { value: "NUMBER", help: "its high end" },
  literal: { help: "braces name no glyph" },
  dialect: { value: "DIALECT", help: "prefix, to take the row from 1: to 4: in the text" },
};

export const OUTPUT_FLAGS: Flags = {
  json: { help: "print the state as JSON" },
  svg: { value: "FILE", help: "save a picture as SVG" },
  png: { value: "FILE", help: "save a picture as PNG" },
};
