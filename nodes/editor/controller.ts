import { isBlank, parseInteger } from "../../lib/input/values";
import { current, setting } from "./definition";
import { displayOf, geometryOf } from "./geometry";
import type { EditorNode } from "./red";

export const controllerSetting = setting((value, node) =>
  parseInteger("controller", value, 1, geometryOf(node).controllers),
);

/** Only a display with two controllers leaves a choice. */
export function offerController(node: EditorNode, form: JQuery): void {
  const update = (): void => {
    const matters = (displayOf(node) && geometryOf(node).controllers > 1) || !isBlank(current(node, "controller"));
    form.find("#node-input-controller").closest(".form-row").toggle(matters);
  };
  form.on("change", "#node-input-display", update);
  update();
}
