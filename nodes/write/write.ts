import type { NodeAPI } from "node-red";
import { registerAction } from "../shared/action-node";

export = (RED: NodeAPI): void => {
  registerAction(RED, {
    type: "hd44780-write",
    inputs: ["payload", "row", "column", "width", "align", "overflow"],
    run: ({ display, inputs }) => display.write(inputs.payload, inputs),
  });
};
