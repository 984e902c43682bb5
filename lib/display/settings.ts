import { ALL_PINS, E2, LOW_NIBBLE } from "../../assembly/abi";
import { type Panel, type PanelSettings, resolvePanel, type Unchecked } from "../catalog/panel";
import { type Wiring, type WiringName, WIRINGS } from "../catalog/wirings";
import type { BusOptions } from "../driver/sequencer";
import { waitsFor } from "../driver/waits";
import { keysOf, optional, parseChoice } from "../input/values";

/** The same names serve the config node, the library and the command's flags. None is required. */
export interface DisplaySettings extends PanelSettings {
  wiring?: WiringName;
  target?: "simulator";
}

export const SETTING_NAMES = ["module", "geometry", "rom", "font", "colour", "oscillator", "wiring", "target"] as const;

export interface Setup {
  readonly panel: Panel;
  readonly wiring: Wiring;
  readonly bus: BusOptions;
  /** The lines that have a wire, as a pin word. */
  readonly wired: number;
}

export function resolveSetup(settings: Unchecked<DisplaySettings> | Readonly<Record<string, unknown>>): Setup {
  const panel = resolvePanel(settings);
  const wiring =
    WIRINGS[optional(settings.wiring, (given) => parseChoice("wiring", given, keysOf(WIRINGS))) ?? "gpio4"];
  optional(settings.target, (given) => parseChoice("target", given, ["simulator"]));
  const waits = waitsFor(panel.module.timing, "safe");
  const wired = ALL_PINS & ~(wiring.dataLines === 4 ? LOW_NIBBLE : 0) & ~(panel.geometry.controllers > 1 ? 0 : E2);
  return { panel, wiring, wired, bus: { dataLines: wiring.dataLines, dataWithEnable: false, poll: false, waits } };
}
