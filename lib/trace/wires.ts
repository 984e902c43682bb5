// Which wire of a capture is which line of the module.
import { type LineName, LINES } from "../catalog/lines";
import { keysOf, listOf } from "../input/values";
import { TraceError, type Wire } from "./capture";

const REQUIRED: LineName[] = ["RS", "E", "D4", "D5", "D6", "D7"];

export function matchWires(wires: readonly Wire[]): number[] {
  const names = wires.map(({ name }) => name.toUpperCase().replace(/^E1$/, "E"));
  const missing = REQUIRED.filter((line) => !names.includes(line));
  if (missing.length > 0) throw new TraceError(`it has no wire named ${listOf(missing)}`);
  return names.map((name) => keysOf(LINES).reduce((bit, line) => (line === name ? LINES[line] : bit), 0));
}
