import { GEOMETRY_NAMES } from "../catalog/geometries";
import { LOOKS } from "../catalog/looks";
import { MODULES } from "../catalog/modules";
import { ROM_NAMES } from "../catalog/roms";
import { WIRING_NAMES } from "../catalog/wirings";
import type { DisplaySettings } from "../display/settings";
import type { Flag, Flags } from "./arguments";

const names = (table: object): string => Object.keys(table).join(", ");

export const SETTING_FLAGS: Record<keyof DisplaySettings, Flag> = {
  module: { value: "NAME", help: names(MODULES) },
  geometry: { value: "SIZE", help: GEOMETRY_NAMES.join(", ") },
  rom: { value: "ROM", help: ROM_NAMES.join(", ") },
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
  onStop: { value: "WHAT", help: "what to leave on the screen: keep, blank, text" },
  goodbye: { value: "TEXT", help: "the text to leave" },
};

export const OUTPUT_FLAGS: Flags = {
  json: { help: "print the state as JSON" },
  svg: { value: "FILE", help: "save a picture as SVG" },
  png: { value: "FILE", help: "save a picture as PNG" },
};
