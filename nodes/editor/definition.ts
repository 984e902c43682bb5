// What the five flow nodes' editor definitions have in common.
import { toError } from "../../lib/input/errors";
import { isBlank } from "../../lib/input/values";
import { ENVIRONMENT_VARIABLE, FORMAT_VERSION } from "../shared/saved-settings";
import { prepareForm } from "./open-form";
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

interface Particulars {
  readonly settings: Record<string, Property>;
  /** What follows the node's kind in its label. */
  detail?(node: EditorNode): unknown;
  prepare?(node: EditorNode, form: JQuery): void;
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
      preview: setting(),
    },
    label() {
      const detail = particulars.detail?.(this);
      return this.name || `lcd ${kind}${typeof detail === "string" && detail ? `: ${detail}` : ""}`;
    },
    labelStyle() {
      return this.name ? "node_label_italic" : "";
    },
    oneditprepare() {
      const form = prepareForm(this);
      particulars.prepare?.(this, form);
    },
  };
}
