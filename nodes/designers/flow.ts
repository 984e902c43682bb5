// What the flow in the editor says about a display, deployed or not.
import { type Panel, resolvePanel } from "../../lib/catalog/panel";
import { ROM_NAMES } from "../../lib/catalog/roms";
import type { Screen } from "../../lib/display/screen";
import { findChoice } from "../../lib/input/values";
import { isVariable } from "../editor/definition";
import { current } from "../editor/open-form";
import type { EditorNode } from "../editor/red";

/** Only the runtime knows the value of an environment variable, so the default stands in for it. */
export function known<Name extends string>(
  node: EditorNode | undefined,
  names: readonly Name[],
): Record<Name, unknown> {
  const values = names.map((name) => [name, node && current(node, name)] as const);
  return Object.fromEntries(values.map(([name, value]) => [name, isVariable(value) ? "" : value])) as Record<
    Name,
    unknown
  >;
}

/** A ROM file is on the runtime's disk, so the module's own ROM stands in for it. */
export function panelOf(display: EditorNode | undefined): Panel {
  const settings = known(display, ["module", "geometry", "rom", "font", "colour"]);
  return resolvePanel({ ...settings, rom: findChoice(settings.rom, ROM_NAMES) });
}

/** The other nodes of a kind that use the same display. */
export function neighbours(node: EditorNode, kind: string): EditorNode[] {
  const display = current(node, "display");
  return RED.nodes
    .filterNodes({ type: `hd44780-${kind}` })
    .filter((other) => other.id !== node.id && other.display === display && !other.d);
}

/** Another node's mistakes are for its own form to show. */
export function unlessWrong<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function defineGlyphs(screen: Screen, node: EditorNode): void {
  for (const glyph of neighbours(node, "glyph")) {
    unlessWrong(() => screen.defining(glyph.glyph, glyph.payload, known(glyph, ["frameMs"]))());
  }
}
