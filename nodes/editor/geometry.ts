import { type Geometry, GEOMETRY_NAMES, geometryNamed } from "../../lib/catalog/geometries";
import { MODULES } from "../../lib/catalog/modules";
import { findChoice, keysOf } from "../../lib/input/values";
import { current, isVariable } from "./definition";
import type { EditorNode } from "./red";

export function displayOf(node: EditorNode): EditorNode | undefined {
  return RED.nodes.node(String(current(node, "display")));
}

/** The geometry of a node's display, or the largest if only the runtime can know it. */
export function geometryOf(node: EditorNode): Geometry {
  const display = displayOf(node);
  if (!display || isVariable(display.module) || isVariable(display.geometry)) return geometryNamed("40x4");
  const module = MODULES[findChoice(display.module, keysOf(MODULES)) ?? "generic"];
  return geometryNamed(module.geometry ?? findChoice(display.geometry, GEOMETRY_NAMES) ?? "16x2");
}
