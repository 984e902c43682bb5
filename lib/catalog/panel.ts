import { InputError } from "../input/errors";
import { isBlank, keysOf, optional, parseChoice, parseNumber } from "../input/values";
import { type Geometry, GEOMETRY_NAMES, type GeometryName, geometryNamed } from "./geometries";
import { type Colour, type Look, LOOKS } from "./looks";
import { type Module, type ModuleName, MODULES, TWO_CONTROLLER_CONNECTOR, USUAL_CONNECTOR } from "./modules";
import { type Rom, ROM_NAMES, type RomName, romNamed } from "./roms";
import { OSCILLATOR_KHZ } from "./timing";

/** Which module this is. Every setting has a default. */
export interface PanelSettings {
  module?: ModuleName;
  geometry?: GeometryName;
  rom?: RomName | (string & {});
  /** `5x10` needs a glass that is scanned as one line. */
  font?: "5x8" | "5x10";
  /** The glass of the generic module. */
  colour?: Colour;
  /** The emulated controller's frequency in kHz, 190 to 350. */
  oscillator?: number;
}

/** Settings as they come from a form, a flag or a message. */
export type Unchecked<Settings> = { readonly [Name in keyof Settings]?: unknown };

/** One module with every choice made. */
export interface Panel {
  readonly name: ModuleName;
  readonly module: Module;
  readonly geometry: Geometry;
  readonly rom: Rom;
  readonly look: Look;
  readonly connector: readonly string[];
  readonly tallFont: boolean;
  /** Rows of dots in a cell, with the cursor's. */
  readonly cellRows: number;
  readonly oscillatorKhz: number;
}

function builtInRom(name: unknown): Rom {
  return romNamed(parseChoice("rom", name, ROM_NAMES));
}

/** The settings that can be checked one by one, which the editor does too. */
export const PANEL_PARSERS = {
  module: (given: unknown) => parseChoice("module", given, keysOf(MODULES)),
  geometry: (given: unknown) => parseChoice("geometry", given, GEOMETRY_NAMES),
  colour: (given: unknown) => parseChoice("colour", given, keysOf(LOOKS)),
  oscillator: (given: unknown) =>
    parseNumber("oscillator", given, OSCILLATOR_KHZ.slowest, OSCILLATOR_KHZ.fastest, "kHz"),
};

export function resolvePanel(settings: Unchecked<PanelSettings>, findRom = builtInRom): Panel {
  const name = optional(settings.module, PANEL_PARSERS.module) ?? "generic";
  const module = MODULES[name];
  const chosen = optional(settings.geometry, PANEL_PARSERS.geometry);
  if (chosen && module.geometry && chosen !== module.geometry) {
    throw new InputError("geometry", settings.geometry, `${module.geometry} with the ${name}, or the generic module`);
  }
  const geometry = geometryNamed(chosen ?? module.geometry ?? "16x2");
  const tallFont = optional(settings.font, (given) => parseChoice("font", given, ["5x8", "5x10"])) === "5x10";
  if (tallFont && geometry.twoLines) {
    throw new InputError("font", settings.font, `5x8 on a ${geometry.name}; only 8x1 and 16x1-linear take 5x10`);
  }
  const colour = optional(settings.colour, PANEL_PARSERS.colour);
  return {
    name,
    module,
    geometry,
    rom: findRom(isBlank(settings.rom) ? module.rom : settings.rom),
    look: colour && name === "generic" ? LOOKS[colour] : module.look,
    connector: module.connector ?? (geometry.controllers > 1 ? TWO_CONTROLLER_CONNECTOR : USUAL_CONNECTOR),
    tallFont,
    cellRows: tallFont ? 11 : 8,
    oscillatorKhz: optional(settings.oscillator, PANEL_PARSERS.oscillator) ?? OSCILLATOR_KHZ.typical,
  };
}
