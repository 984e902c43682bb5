import { controllerSetting, offerController } from "../editor/controller";
import { actionDefinition, setting } from "../editor/definition";
import type { EditorNode } from "../editor/red";

/** Each command's option says in `data-takes` what kind of payload it takes. */
function explainPayload(node: EditorNode, form: JQuery): void {
  const update = (): void => {
    const takes = form.find("#node-input-command option:selected").attr("data-takes");
    form
      .find("#node-input-payload")
      .closest(".form-row")
      .toggle(takes !== "nothing");
    form.find(".hd44780-takes").text(takes && takes !== "nothing" ? node._(`control.takes.${takes}`) : "");
  };
  form.on("change", "#node-input-command", update);
  update();
}

RED.nodes.registerType(
  "hd44780-control",
  actionDefinition("control", {
    settings: { command: setting(), payload: setting(), controller: controllerSetting },
    detail: (node) => node.command,
    prepare(node, form) {
      offerController(node, form);
      explainPayload(node, form);
    },
  }),
);
