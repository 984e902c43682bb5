import { Markup } from "../editor/markup";

const markup = new Markup("init");

export const FORM = markup.actionForm([
  markup.onOff("cursor", "i-cursor"),
  markup.onOff("blink", "square"),
  markup.onOff("backlight", "lightbulb-o"),
]);
