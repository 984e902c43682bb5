import { area, Markup } from "../editor/markup";

const markup = new Markup("glyph");

export const FORM = markup.actionForm(
  [markup.text("glyph", "code"), area("dot-editor"), markup.lines("payload", "th", 4), markup.note("pasteHint")],
  [markup.text("frameMs", "film"), markup.text("slot", "thumb-tack")],
);
