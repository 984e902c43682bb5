import type { NodeAPI } from "node-red";
import { registerAction } from "../shared/action-node";

export = (RED: NodeAPI): void => {
  registerAction(RED, {
    type: "hd44780-read",
    inputs: ["read", "controller"],
    async run({ display, inputs, msg }) {
      msg.payload = await display.read(inputs.read, inputs);
    },
  });
};
