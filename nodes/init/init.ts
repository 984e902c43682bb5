import type { NodeAPI } from "node-red";
import { registerAction } from "../shared/action-node";

export = (RED: NodeAPI): void => {
  registerAction(RED, {
    type: "hd44780-init",
    inputs: ["cursor", "blink", "backlight"],
    run: ({ display, inputs }) => display.init(inputs),
  });
};
