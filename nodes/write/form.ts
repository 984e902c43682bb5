import { ALIGNMENTS, OVERFLOWS } from "../../lib/text/layout";
import { area, group, Markup } from "../editor/markup";

const markup = new Markup("write");

export const FORM = markup.actionForm(
  [
    area("designer"),
    markup.text("payload", "font", '<input type="hidden" id="node-input-payloadType">'),
    group(["payloadType", "(?!str$).*"], markup.text("sample", "flask")),
    markup.several("field", "crop", ["row", "column", "width", "height"]),
    markup.list("style", "bar-chart", ["text", "bar", "sparkline", "big"]),
    group(["style", "bar|sparkline"], markup.several("range", "arrows-h", ["min", "max"])),
    markup.several("format", "thermometer-half", ["label", "decimals", "unit"]),
    group(["style", "|text|big"], markup.list("align", "align-left", ALIGNMENTS)),
    group(["style", "|text"], markup.list("overflow", "ellipsis-h", OVERFLOWS)),
    group(["overflow", "scroll"], markup.text("speed", "forward")),
    markup.note("fromMessage"),
  ],
  [
    markup.several("pageTitle", "files-o", ["page", "priority", "timeout"]),
    markup.onOff("literal", "code"),
    markup.onOff("wake", "lightbulb-o"),
    markup.list("dialect", "exchange", ["prefix", "topic"]),
  ],
);
