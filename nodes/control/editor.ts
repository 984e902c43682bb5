import { COMMAND_NAMES, parseCommand } from "../../lib/display/commands";
import { findChoice, parseChoice } from "../../lib/input/values";
import { controllerSetting, offerController } from "../editor/controller";
import { actionDefinition, setting } from "../editor/definition";
import { geometryOf } from "../editor/geometry";
import { current } from "../editor/open-form";

RED.nodes.registerType(
  "hd44780-control",
  actionDefinition("control", {
    settings: {
      command: setting((value) => parseChoice("command", value, COMMAND_NAMES)),
      payload: setting((value, node) => {
        const command = findChoice(current(node, "command"), COMMAND_NAMES);
        return command && parseCommand(geometryOf(node), command, value, undefined);
      }),
      controller: controllerSetting,
    },
    detail: (node) => node.command,
    prepare: offerController,
  }),
);
