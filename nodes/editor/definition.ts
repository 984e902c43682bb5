// What the five flow nodes' editor definitions have in common.
import { toError } from "../../lib/input/errors";
import { isBlank } from "../../lib/input/values";
import { ENVIRONMENT_VARIABLE, FORMAT_VERSION } from "../shared/saved-settings";
import type { Definition, EditorNode, Property } from "./red";

export function isVariable(value: unknown): boolean {
  return typeof value === "string" && ENVIRONMENT_VARIABLE.test(value);
}

/** A setting that may be blank or an environment variable. Otherwise `check`, the runtime's own parser, judges it. */
export function setting(check?: (value: unknown, node: EditorNode) => unknown): Property {
  return {
    value: "",
    // Node-RED shows the returned text only if the function declares both parameters.
    validate(value, _options) {
      try {
        if (!isBlank(value) && !isVariable(value)) check?.(value, this);
        return true;
      } catch (error) {
        return toError(error).message;
      }
    },
  };
}

export const COMMON_DEFAULTS = { name: { value: "" }, formatVersion: { value: FORMAT_VERSION } };

/** A node's setting as its form has it while that is open, and otherwise as it was saved. */
export function current(node: EditorNode, name: string): unknown {
  const input = $(`.hd44780-form[data-node="${CSS.escape(node.id)}"]`).find(
    `#node-input-${name}, #node-config-input-${name}`,
  );
  if (input.length === 0) return node[name];
  return input.is(":checkbox") ? input.prop("checked") : input.val();
}

/** Marks the open form as `node`'s, and keeps saved values that its lists do not offer, such as an environment variable. */
export function prepareForm(node: EditorNode, prefix: string): JQuery {
  const form = $(`#${prefix}-name`).closest(".hd44780-form").attr("data-node", node.id);
  for (const list of form.find("select").toArray()) {
    const saved = node[list.id.slice(prefix.length + 1)] as string | number | boolean | object | undefined;
    if (isBlank(saved) || typeof saved === "object" || list.id.endsWith("-display")) continue;
    const text = String(saved);
    if (!Array.from(list.options).some((option) => option.value === text)) list.add(new Option(text, text));
    $(list).val(text);
  }
  return form;
}

interface Particulars {
  readonly settings: Record<string, Property>;
  /** What follows the node's kind in its label. */
  detail?(node: EditorNode): unknown;
  prepare?(node: EditorNode, form: JQuery): void;
  save?(node: EditorNode): void;
}

export function actionDefinition(kind: string, particulars: Particulars): Definition {
  return {
    category: "LCD",
    color: "#b9d66b",
    icon: `hd44780-${kind}.svg`,
    inputs: 1,
    outputs: 1,
    paletteLabel: `lcd ${kind}`,
    defaults: {
      ...COMMON_DEFAULTS,
      display: { value: "", type: "hd44780-display", required: true },
      ...particulars.settings,
    },
    label() {
      const detail = particulars.detail?.(this);
      return this.name || `lcd ${kind}${typeof detail === "string" && detail ? `: ${detail}` : ""}`;
    },
    labelStyle() {
      return this.name ? "node_label_italic" : "";
    },
    oneditprepare() {
      const form = prepareForm(this, "node-input");
      particulars.prepare?.(this, form);
    },
    oneditsave() {
      particulars.save?.(this);
    },
  };
}
