import { parseInteger } from "../../lib/input/values";
import { parseFrames } from "../../lib/text/glyph-rows";
import { parseFrameMs, parseGlyphName } from "../../lib/text/glyphs";
import { actionDefinition, setting } from "../editor/definition";
import { enrich } from "../editor/enrich";
import { displayOf } from "../editor/geometry";

RED.nodes.registerType(
  "hd44780-glyph",
  actionDefinition("glyph", {
    settings: {
      glyph: setting(parseGlyphName),
      payload: setting((value, node) => parseFrames(value, displayOf(node)?.font === "5x10" ? 11 : 8)),
      slot: setting((value) => parseInteger("slot", value, 0, 7)),
      frameMs: setting(parseFrameMs),
    },
    detail: (node) => node.glyph,
    prepare: (node, form) => enrich(node, form, "designGlyph"),
  }),
);
