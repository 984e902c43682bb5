import { isBlank } from "../../lib/input/values";
import { parseField } from "../../lib/text/field";
import { actionDefinition, current, isVariable, setting } from "../editor/definition";
import { geometryOf } from "../editor/geometry";

const ofField = (name: string) =>
  setting((value, node) => {
    const column = name === "width" && !isVariable(current(node, "column")) ? current(node, "column") : undefined;
    return parseField(geometryOf(node), { column, [name]: value });
  });

RED.nodes.registerType(
  "hd44780-write",
  actionDefinition("write", {
    settings: {
      payload: setting(),
      row: ofField("row"),
      column: ofField("column"),
      width: ofField("width"),
      align: ofField("align"),
      overflow: ofField("overflow"),
    },
    detail: (node) => (isBlank(node.row) ? "" : node._("write.atRow", { row: node.row })),
  }),
);
