import type { PanelSettings } from "../catalog/panel";
import type { WiringSettings } from "../catalog/wiring";
import {
  findChoice,
  isBlank,
  parseChoice,
  parseInteger,
  parseNumber,
  parseSeconds,
  parseSwitch,
} from "../input/values";
import { linesOf } from "../text/source";

export interface BehaviourSettings {
  target?: "simulator" | "hardware";
  /** The I2C bus number. */
  bus?: number;
  address?: number | string;
  /** The I2C clock in kHz. On hardware the default is what the system states, or else 400, which is safe at any less. */
  busSpeed?: number;
  /** One port byte for each I2C write. */
  singleByte?: boolean;
  /** A number multiplies the safe waits, for slow clones. */
  timing?: "safe" | "typical" | number;
  /** Whether the module may be read. Off by default over GPIO: a 5 V module can destroy a Pi's pins. */
  reads?: boolean;
  /** Poll the busy flag instead of waiting out the worst case. */
  poll?: boolean;
  /** Seconds between refreshes, or 0 for none. 30 on hardware and 0 on the simulator by default. */
  refresh?: number;
  /** Seconds for each page, or 0 to turn pages only by command. */
  rotate?: number;
  /** Seconds from the last write until the backlight goes off, or 0 for never. */
  backlightTimeout?: number;
  onStop?: "keep" | "blank" | "text";
  goodbye?: string;
}

/** The same names serve the config node, the library and the command's flags. None is required. */
export interface DisplaySettings extends PanelSettings, WiringSettings, BehaviourSettings {}

/** The settings that can be checked one by one, which the editor does too. */
export const BEHAVIOUR_PARSERS = {
  target: (given: unknown) => parseChoice("target", given, ["simulator", "hardware"]),
  bus: (given: unknown) => parseInteger("bus", given, 0, 1023),
  address: (given: unknown) => parseInteger("address", given, 0x08, 0x77, "(0x08 to 0x77), such as 0x27 or 39"),
  busSpeed: (given: unknown) => parseNumber("busSpeed", given, 10, 1700, "kHz"),
  singleByte: (given: unknown) => parseSwitch("singleByte", given),
  timing: (given: unknown) =>
    findChoice(given, ["safe", "typical"]) ??
    parseNumber("timing", given, 1, 20, "to multiply the safe waits, or safe, or typical"),
  reads: (given: unknown) => parseSwitch("reads", given),
  poll: (given: unknown) => parseSwitch("poll", given),
  refresh: (given: unknown) => parseSeconds("refresh", given),
  rotate: (given: unknown) => parseSeconds("rotate", given),
  backlightTimeout: (given: unknown) => parseSeconds("backlightTimeout", given),
  onStop: (given: unknown) => parseChoice("onStop", given, ["keep", "blank", "text"]),
  goodbye: linesOf,
} satisfies Record<keyof BehaviourSettings, unknown>;

export type Behaviour = { [Name in keyof typeof BEHAVIOUR_PARSERS]?: ReturnType<(typeof BEHAVIOUR_PARSERS)[Name]> };

export function parseBehaviour(settings: Readonly<Record<string, unknown>>): Behaviour {
  const given = Object.entries(BEHAVIOUR_PARSERS).filter(([name]) => !isBlank(settings[name]));
  return Object.fromEntries(given.map(([name, parse]) => [name, parse(settings[name])]));
}

export const SETTING_NAMES = [
  ...["module", "geometry", "rom", "font", "colour", "oscillator", "wiring", "pins", "chip"],
  ...Object.keys(BEHAVIOUR_PARSERS),
];
