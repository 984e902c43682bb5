import type { NodeAPI } from "node-red";
import { findChoice, isBlank } from "../../lib/input/values";
import { registerAction } from "../shared/action-node";

export = (RED: NodeAPI): void => {
  registerAction(RED, {
    type: "hd44780-control",
    inputs: ["command", "controller"],
    run({ display, inputs, payload }) {
      // An inject node sets only the payload, so one that is a whole command serves as it.
      const command = isBlank(inputs.command)
        ? findChoice(payload, ["clear", "home", "refresh", "next-page", "previous-page"])
        : inputs.command;
      return display.control(command, payload, inputs);
    },
  });
};
