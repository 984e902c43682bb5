import { GEOMETRY_NAMES } from "../../lib/catalog/geometries";
import { LOOKS } from "../../lib/catalog/looks";
import { MODULES } from "../../lib/catalog/modules";
import { WIRING_NAMES } from "../../lib/catalog/wirings";
import { keysOf, parseChoice, parseNumber } from "../../lib/input/values";
import { COMMON_DEFAULTS, prepareForm, setting } from "../editor/definition";
import { startPreview } from "../preview/preview";

const CHOICES = { module: keysOf(MODULES), geometry: GEOMETRY_NAMES, colour: keysOf(LOOKS), wiring: WIRING_NAMES };
const oneOf = (name: keyof typeof CHOICES) => setting((value) => parseChoice<string>(name, value, CHOICES[name]));

let stopPreview: (() => void) | undefined;

RED.nodes.registerType("hd44780-display", {
  category: "config",
  defaults: {
    ...COMMON_DEFAULTS,
    module: oneOf("module"),
    geometry: oneOf("geometry"),
    rom: setting(),
    font: setting(),
    colour: oneOf("colour"),
    oscillator: setting((value) => parseNumber("oscillator", value, 190, 350, "kHz")),
    wiring: oneOf("wiring"),
    target: setting(),
  },
  label() {
    return this.name || "LCD";
  },
  oneditprepare() {
    for (const name of keysOf(CHOICES)) {
      $(`#node-config-input-${name}`).append(CHOICES[name].map((choice) => new Option(choice, choice)));
    }
    prepareForm(this, "node-config-input");
  },
  onpaletteadd() {
    stopPreview = startPreview();
  },
  onpaletteremove() {
    stopPreview?.();
  },
});
