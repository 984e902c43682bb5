import { GEOMETRY_NAMES } from "../catalog/geometries";
import { LOOKS } from "../catalog/looks";
import { MODULES } from "../catalog/modules";
import { ROM_NAMES } from "../catalog/roms";
import { WIRINGS } from "../catalog/wirings";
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
  wiring: { value: "WIRING", help: names(WIRINGS) },
  target: { value: "TARGET", help: "simulator" },
};

export const OUTPUT_FLAGS: Flags = {
  json: { help: "print the state as JSON" },
  svg: { value: "FILE", help: "save a picture as SVG" },
  png: { value: "FILE", help: "save a picture as PNG" },
};
