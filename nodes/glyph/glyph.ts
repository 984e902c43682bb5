import type { NodeAPI } from "node-red";
import { isBlank } from "../../lib/input/values";
import { registerAction } from "../shared/action-node";

export = (RED: NodeAPI): void => {
  registerAction(RED, {
    type: "hd44780-glyph",
    inputs: ["glyph", "payload", "slot", "frameMs"],
    run: ({ display, inputs }) => display.defineGlyph(inputs.glyph, inputs.payload, inputs),
    runsAtDeploy: (saved) => !isBlank(saved.glyph) && !isBlank(saved.payload),
  });
};
