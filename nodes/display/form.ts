import { GEOMETRY_NAMES } from "../../lib/catalog/geometries";
import { LOOKS } from "../../lib/catalog/looks";
import { MODULES } from "../../lib/catalog/modules";
import { ROM_NAMES } from "../../lib/catalog/roms";
import { WIRING_NAMES } from "../../lib/catalog/wirings";
import { area, group, Markup, type When } from "../editor/markup";

const markup = new Markup("display", "node-config-input");

// A wiring from an environment variable may be either.
const GPIO: When = ["wiring", "|gpio.|[$].*"];
const BACKPACK: When = ["wiring", "(?!gpio.$).+"];

export const FORM = markup.form(
  area("modules"),
  markup.list("module", "microchip", Object.keys(MODULES), true),
  group(
    ["module", "|generic|[$].*"],
    markup.list("geometry", "th", GEOMETRY_NAMES, true),
    markup.list("colour", "tint", Object.keys(LOOKS), true),
  ),
  markup.list("rom", "font", ROM_NAMES),
  markup.list("target", "bullseye", ["simulator", "hardware"]),
  markup.list("wiring", "plug", WIRING_NAMES),
  group(GPIO, area("pins"), markup.text("pins", "ellipsis-v")),
  group(BACKPACK, markup.several("i2c", "sitemap", ["bus", "address"]), area("finder")),
  area("diagram"),
  area("tester"),
  markup.more(
    "display.behaviour",
    markup.text("rotate", "files-o"),
    markup.text("backlightTimeout", "lightbulb-o"),
    markup.list("onStop", "stop", ["keep", "blank", "text"]),
    group(["onStop", "|text|[$].*"], markup.text("goodbye", "hand-paper-o")),
    markup.text("refresh", "refresh"),
  ),
  markup.more(
    "display.busTitle",
    markup.list("timing", "clock-o", ["safe", "typical"]),
    markup.onOff("reads", "eye"),
    group(GPIO, markup.note("readWarning")),
    markup.onOff("poll", "hourglass-half"),
    group(GPIO, markup.text("chip", "microchip")),
    group(BACKPACK, markup.text("busSpeed", "tachometer"), markup.onOff("singleByte", "step-forward")),
    markup.list("font", "text-height", ["5x8", "5x10"], true),
    markup.text("oscillator", "heartbeat"),
  ),
);
