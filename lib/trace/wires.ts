// Which wire of a capture is which line of the module.
import { type LineName, LINES } from "../catalog/lines";
import { keysOf, listOf } from "../input/values";
import { TraceError, type Wire } from "./capture";

const REQUIRED: LineName[] = ["rs", "e", "d4", "d5", "d6", "d7"];

export function matchWires(wires: readonly Wire[]): number[] {
  const names = wires.map(({ name }) => name.toLowerCase().replace(/^e1$/, "e").replace(/^bl$/, "backlight"));
  const missing = REQUIRED.filter((line) => !names.includes(line));
  if (missing.length > 0) throw new TraceError(`it has no wire named ${listOf(missing)}`);
  return names.map((name) => keysOf(LINES).reduce((bit, line) => (line === name ? LINES[line] : bit), 0));
}
