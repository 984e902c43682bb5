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
    inputs: [...WRITE_SETTINGS, "topic", "action"],
    run({ display, inputs, payload, saved, node, msg }) {
      const { payloadType: type } = saved;
      if (type === "msg" && payload === "payload") return display.write(msg.payload, inputs);
      const isTyped =
        typeof type === "string" && type !== "" && type !== "str" && (type === "date" || !isBlank(saved.payload));
      return isTyped
        ? display.writeLater(evaluate(saved.payload, type, node, msg), inputs)
        : display.write(payload, inputs);
    },
  });
};
