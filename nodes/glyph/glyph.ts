import type { NodeAPI } from "node-red";
import { isBlank } from "../../lib/input/values";
import { registerAction } from "../shared/action-node";

export = (RED: NodeAPI): void => {
  registerAction(RED, {
    type: "hd44780-glyph",
    inputs: ["glyph", "slot", "frameMs"],
    run: ({ display, inputs, payload }) => display.defineGlyph(inputs.glyph, payload, inputs),
    runsAtDeploy: (saved) => !isBlank(saved.glyph) && !isBlank(saved.payload),
  });
};
