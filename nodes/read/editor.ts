import { controllerSetting, offerController } from "../editor/controller";
import { actionDefinition, setting } from "../editor/definition";

RED.nodes.registerType(
  "hd44780-read",
  actionDefinition("read", {
    settings: { read: setting(), controller: controllerSetting },
    detail: (node) => node.read,
    prepare: offerController,
  }),
);
