import type { Node, NodeAPI } from "node-red";
import { isBlank } from "../../lib/input/values";
import { registerAction } from "../shared/action-node";
import type { Message } from "../shared/types";
import { WRITE_SETTINGS } from "./settings";

export = (RED: NodeAPI): void => {
  /** JSONata and context stores answer later. */
  const evaluate = (value: unknown, type: string, node: Node, msg: Message): Promise<unknown> =>
    new Promise((resolve, reject) => {
      RED.util.evaluateNodeProperty(value as string, type, node, msg, (error, result: unknown) => {
        // JSONata's errors are plain objects.
        if (error) reject(new Error(`payload: ${error.message}`));
        else resolve(result);
      });
    });

  registerAction(RED, {
    type: "hd44780-write",
    inputs: ["payload", ...WRITE_SETTINGS, "topic", "action"],
    run({ display, inputs, saved, node, msg }) {
      const { payload, payloadType: type = "str" } = saved;
      if (type === "str" || typeof type !== "string" || (isBlank(payload) && type !== "date"))
        return display.write(inputs.payload, inputs);
      if (type === "msg" && payload === "payload") return display.write(msg.payload, inputs);
      return display.writeLater(evaluate(payload, type, node, msg), inputs);
    },
  });
};
