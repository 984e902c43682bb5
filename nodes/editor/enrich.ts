import { toError } from "../../lib/input/errors";
import type * as Designers from "../designers/designers";
import { html } from "./dom";
import { type EditorNode, packageName, shared } from "./red";

/** Adds the parts of a form that need the emulator, which is loaded when the first such form opens. */
export function enrich(node: EditorNode, form: JQuery, designer: keyof typeof Designers): void {
  const address = new URL(`resources/${packageName}/designers.js`, document.baseURI).href;
  (import(address) as Promise<typeof Designers>)
    .then((designers) => {
      if (form.get(0)?.isConnected) designers[designer](node, form);
    })
    .catch((error: unknown) => {
      form.prepend(html("p", { class: "hd44780-problem" }, `${shared("form.notLoaded")} ${toError(error).message}`));
    });
}
