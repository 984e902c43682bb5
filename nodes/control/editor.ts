import { controllerSetting, offerController } from "../editor/controller";
import { actionDefinition, setting } from "../editor/definition";

RED.nodes.registerType(
  "hd44780-control",
  actionDefinition("control", {
    settings: { command: setting(), payload: setting(), controller: controllerSetting },
    detail: (node) => node.command,
    prepare: offerController,
  }),
);
