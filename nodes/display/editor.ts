import { GEOMETRY_NAMES, geometryNamed } from "../../lib/catalog/geometries";
import { PANEL_PARSERS } from "../../lib/catalog/panel";
import { resolveWiring } from "../../lib/catalog/wiring";
import { BEHAVIOUR_PARSERS, SETTING_NAMES } from "../../lib/display/settings";
import { findChoice } from "../../lib/input/values";
import { COMMON_DEFAULTS, isVariable, setting } from "../editor/definition";
import { enrich } from "../editor/enrich";
import { geometryOf, isSizedAtRunTime } from "../editor/geometry";
import { change, current, prepareForm } from "../editor/open-form";
import type { EditorNode } from "../editor/red";
import { startPreview } from "../preview/views/preview";

function checkWiring(node: EditorNode, settings: { wiring: unknown; pins?: unknown }): void {
  if (isVariable(settings.wiring)) return;
  resolveWiring(
    { ...settings, chip: current(node, "chip") },
    isSizedAtRunTime(node) ? geometryNamed("16x2") : geometryOf(node),
  );
}

const CHECKS: Record<string, (value: unknown, node: EditorNode) => unknown> = {
  ...BEHAVIOUR_PARSERS,
  ...PANEL_PARSERS,
  wiring: (wiring, node) => checkWiring(node, { wiring }),
  pins: (pins, node) => checkWiring(node, { wiring: current(node, "wiring"), pins }),
};

let stopPreview: (() => void) | undefined;

RED.nodes.registerType("hd44780-display", {
  category: "config",
  defaults: { ...COMMON_DEFAULTS, ...Object.fromEntries(SETTING_NAMES.map((name) => [name, setting(CHECKS[name])])) },
  label() {
    return this.name || (isSizedAtRunTime(this) ? "LCD" : `LCD ${geometryOf(this).name}`);
  },
  oneditprepare() {
    const form = prepareForm(this);
    // A module has its own geometry, whose list is then hidden.
    form.on("change", "#node-config-input-module", () => {
      const chosen = findChoice(current(this, "geometry"), GEOMETRY_NAMES);
      if (chosen && !isSizedAtRunTime(this) && chosen !== geometryOf(this).name) change(this, { geometry: "" });
    });
    enrich(this, form, "designDisplay");
  },
  onpaletteadd() {
    stopPreview = startPreview();
  },
  onpaletteremove() {
    stopPreview?.();
  },
});
