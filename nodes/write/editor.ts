import { parseTarget } from "../../lib/display/pages";
import { isBlank } from "../../lib/input/values";
import { parseFormat } from "../../lib/text/content";
import { actionDefinition, isVariable, setting } from "../editor/definition";
import { enrich } from "../editor/enrich";
import { geometryOf } from "../editor/geometry";
import { current, currentText } from "../editor/open-form";
import { WRITE_SETTINGS } from "./settings";

/** The setting that bounds each of these. */
const BOUNDED_BY: Record<string, string> = { width: "column", height: "row", style: "row" };

const checked = (name: string) =>
  setting((value, node) => {
    const bound = BOUNDED_BY[name] ?? name;
    const options = { [bound]: isVariable(current(node, bound)) ? "" : current(node, bound), [name]: value };
    parseFormat(geometryOf(node), options);
    parseTarget(options);
  });

RED.nodes.registerType(
  "hd44780-write",
  actionDefinition("write", {
    settings: {
      payload: { value: "payload" },
      payloadType: { value: "msg" },
      sample: { value: "" },
      ...Object.fromEntries(WRITE_SETTINGS.map((name) => [name, checked(name)])),
    },
    detail: (node) => (isBlank(node.row) ? "" : node._("write.atRow", { row: node.row })),
    prepare(node, form) {
      // A flow file may leave the type out: then a text is itself, and none is msg.payload.
      const [input, typeField] = [form.find("#node-input-payload"), form.find("#node-input-payloadType")];
      if (isBlank(currentText(node, "payload")) && node.payloadType !== "date") {
        input.val("payload");
        typeField.val("msg");
      } else if (isBlank(node.payloadType)) {
        typeField.val(typeof node.payload === "string" ? "str" : "json");
        if (typeof node.payload !== "string") input.val(JSON.stringify(node.payload));
      }
      const types = ["msg", "str", "flow", "global", "jsonata", "json", "num", "bin", "env", "date"];
      (input as JQuery & { typedInput(options: object): void }).typedInput({ types, typeField });
      typeField.trigger("change");
      enrich(node, form, "designWrite");
    },
  }),
);
